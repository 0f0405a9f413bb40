"""What each cell of a workbook is, which its value does not tell: 80 % is 0.8, an error empty."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from io import BytesIO
from itertools import product
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element, ParseError, iterparse

from assessments.exchange.archives import unzip
from assessments.services.problems import InvalidInput, Problem

Kind = Literal["text", "number", "percent", "number_or_percent", "error"]
Kinds = dict[tuple[int, int], Kind]  # By row and column, from 0. An empty cell has none.
COLUMNS = 200
_PARTS, _STYLES = 300, 70_000
# For each cell that is allowed: elements of XML, and places in the rectangles that sheets span.
_ELEMENTS_A_CELL, _PLACES_A_CELL = 5, 10
_ELEMENT_BYTES, _DEEPEST = 4 * 1024**2, 40
_PERCENT_FORMATS = ("9", "10")
_OF_XLSX: dict[str, Kind] = {"e": "error", "n": "number", "d": "number"}
_OF_ODS: dict[str, Kind] = {"error": "error", "percentage": "percent", "string": "text"}
_Found = Iterator[tuple[str, int, int, Kind]]


class Bounds(NamedTuple):
    """`rows` is for one sheet, and the others for the file. `text_bytes` is its cells as a CSV."""

    rows: int
    cells: int
    unpacked_bytes: int
    text_bytes: int


def refusal(place: str, code: str) -> InvalidInput:
    return InvalidInput(Problem((place,) if place else (), code))


def kinds_in(content: bytes, bounds: Bounds, skipped: Collection[str] = ()) -> dict[str, Kinds]:
    """By the sheet's name."""
    parts = unzip(content, max_members=_PARTS, max_bytes=bounds.unpacked_bytes)
    if "content.xml" not in parts and "xl/workbook.xml" not in parts:
        raise refusal("", "no_table")
    tags = sum(part.count(b"<") - part.count(b"</") for part in parts.values())
    if tags > _ELEMENTS_A_CELL * bounds.cells:
        raise refusal("", "too_many_cells")
    found: dict[str, Kinds] = {}
    try:
        cells = _ods(parts, skipped, bounds) if "content.xml" in parts else _xlsx(parts, skipped)
        for count, (name, row, column, kind) in enumerate(cells):
            if count >= bounds.cells or row >= bounds.rows or column >= COLUMNS:
                raise refusal(name, "too_many_cells")
            found.setdefault(name, {})[row, column] = kind
    except InvalidInput:
        raise
    except _TooLarge:
        raise refusal("", "too_many_cells") from None
    except (ParseError, LookupError, ValueError):
        raise refusal("", "workbook") from None
    if sum(map(_spanned, found.values())) > _PLACES_A_CELL * bounds.cells:
        raise refusal(max(found, key=lambda name: _spanned(found[name])), "too_many_cells")
    return found


def _spanned(kinds: Kinds) -> int:
    """The converter lays out every place between a sheet's farthest cells."""
    return (1 + max(row for row, _ in kinds)) * (1 + max(column for _, column in kinds))


def _all(part: bytes, parent: str, name: str, most: int) -> Iterator[dict[str, str]]:
    """The attributes of each."""
    found = (
        e for around, e in _elements(part, name) if around and _local(around[-1].tag) == parent
    )
    for count, element in enumerate(found):
        if count >= most:
            raise _TooLarge
        yield _attributes(element)


@lru_cache(maxsize=500)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _xlsx(parts: dict[str, bytes], skipped: Collection[str]) -> _Found:
    links = _all(parts["xl/_rels/workbook.xml.rels"], "Relationships", "Relationship", _PARTS)
    targets = {link.get("Id"): link["Target"] for link in links}
    percent = _percent_styles(parts.get("xl/styles.xml", b"<none/>"))
    for sheet in _all(parts["xl/workbook.xml"], "sheets", "sheet", _PARTS):
        target, row = targets.pop(sheet["id"]), -1
        if sheet["name"] in skipped:
            continue
        part = parts.pop(target[1:] if target.startswith("/") else f"xl/{target}")
        for _around, line in _elements(part, "row"):
            row, column = int(line.get("r", row + 2)) - 1, -1
            for cell in line:
                column = _column(cell.get("r", "")) if "r" in cell.attrib else column + 1
                kind = _OF_XLSX.get(cell.get("t", "n"), "text")
                held = {_local(each.tag): each.text for each in cell}
                if held.get("v") or "is" in held:
                    is_percent = kind == "number" and int(cell.get("s", 0)) in percent
                    yield sheet["name"], row, column, "percent" if is_percent else kind
                elif kind != "text" and "f" in held:
                    yield sheet["name"], row, column, "error"


def _column(name: str) -> int:
    letters = reversed(name.rstrip("0123456789")[:4])
    return sum((ord(letter) - 64) * 26**at for at, letter in enumerate(letters)) - 1


def _percent_styles(styles: bytes) -> set[int]:
    formats = {*_PERCENT_FORMATS} | {
        each["numFmtId"]
        for each in _all(styles, "numFmts", "numFmt", _STYLES)
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", each.get("formatCode", ""))  # Not a mere sign.
    }
    used = enumerate(_all(styles, "cellXfs", "xf", _STYLES))
    return {index for index, style in used if style.get("numFmtId") in formats}


def _ods(parts: dict[str, bytes], skipped: Collection[str], bounds: Bounds) -> _Found:
    table, name, row = None, "", 0
    for around, line in _elements(parts["content.xml"], "table-row"):
        if (own := next((e for e in around if _local(e.tag) == "table"), None)) is None:
            continue
        if own is not table:
            table, name, row = own, _attributes(own).get("name", ""), 0
        rows, column = int(_attributes(line).get("number-rows-repeated", 1)), 0
        for cell in map(_attributes, line if name not in skipped else ()):
            columns = int(cell.get("number-columns-repeated", 1))
            if "value-type" in cell:
                kind = _OF_ODS.get(cell["value-type"], "number")
                spans = range(min(rows, bounds.rows + 1)), range(min(columns, COLUMNS + 1))
                for down, right in product(*spans):
                    yield name, row + down, column + right, kind
            column += columns
        row += rows


class _TooLarge(Exception):
    pass


class _Metered(BytesIO):
    """`kept_from` is where the parser was when its tree was last emptied."""

    kept_from = 0

    def read(self, size: int | None = -1) -> bytes:
        if self.tell() - self.kept_from > _ELEMENT_BYTES:
            raise _TooLarge
        return super().read(size)


def _elements(part: bytes, name: str) -> Iterator[tuple[list[Element], Element]]:
    """Each whole element of that name, after those around it, which keep only their attributes.

    The memory that this takes does not grow with the file.
    """
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # No spreadsheet declares entities.
        raise ParseError
    stream, ending = _Metered(part), "}" + name
    around: list[Element] = []
    wanted = None
    for event, element in iterparse(stream, ("start", "end")):  # noqa: S314
        if wanted is not None and element is not wanted:
            continue
        if event == "start":
            if element.tag == name or element.tag.endswith(ending):
                wanted = element
            around.append(element)
            if len(around) > _DEEPEST:
                raise _TooLarge
            continue
        around.pop()
        if wanted is not None:
            yield around, element
        wanted, stream.kept_from = None, stream.tell()
        if around:
            del around[-1][:]
