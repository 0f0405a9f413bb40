"""What each cell of a workbook is, which its value does not tell: 80 % is 0.8, an error empty."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from io import BytesIO
from itertools import product
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from assessments.exchange.archives import unzip
from assessments.services.problems import InvalidDossier, Problem

Kind = Literal["text", "number", "percent", "number_or_percent", "error"]
Kinds = dict[tuple[int, int], Kind]  # By row and column, from 0. An empty cell has none.
COLUMNS = 200
_PARTS = 300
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


def refusal(place: str, code: str) -> InvalidDossier:
    return InvalidDossier(Problem((place,) if place else (), code))


def kinds_in(content: bytes, bounds: Bounds, skipped: Collection[str] = ()) -> dict[str, Kinds]:
    """By the sheet's name."""
    parts = unzip(content, max_members=_PARTS, max_bytes=bounds.unpacked_bytes)
    if "content.xml" not in parts and "xl/workbook.xml" not in parts:
        raise refusal("", "no_table")
    found: dict[str, Kinds] = {}
    try:
        cells = _ods(parts, skipped, bounds) if "content.xml" in parts else _xlsx(parts, skipped)
        for count, (name, row, column, kind) in enumerate(cells):
            if count > bounds.cells or row >= bounds.rows or column >= COLUMNS:
                raise refusal(name, "too_many_cells")
            found.setdefault(name, {})[row, column] = kind
    except InvalidDossier:
        raise
    except (ParseError, LookupError, ValueError):
        raise refusal("", "workbook") from None
    return found


def _checked(part: bytes) -> bytes:
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # No spreadsheet declares entities.
        raise ParseError
    return part


def _all(part: bytes, path: str) -> list[Element]:
    return fromstring(_checked(part)).findall(path)  # noqa: S314


@lru_cache(maxsize=500)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _xlsx(parts: dict[str, bytes], skipped: Collection[str]) -> _Found:
    links = _all(parts["xl/_rels/workbook.xml.rels"], "*")
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    percent = _percent_styles(parts.get("xl/styles.xml", b"<none/>"))
    for sheet in map(_attributes, _all(parts["xl/workbook.xml"], "{*}sheets/*")):
        target, row = targets.pop(sheet["id"]), -1
        if sheet["name"] in skipped:
            continue
        part = parts[target[1:] if target.startswith("/") else f"xl/{target}"]
        for _event, line in iterparse(BytesIO(_checked(part))):  # noqa: S314
            if not line.tag.endswith("}row"):
                continue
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
            line.clear()


def _column(name: str) -> int:
    letters = reversed(name.rstrip("0123456789")[:4])
    return sum((ord(letter) - 64) * 26**at for at, letter in enumerate(letters)) - 1


def _percent_styles(styles: bytes) -> set[int]:
    formats = {*_PERCENT_FORMATS} | {
        each.attrib["numFmtId"]
        for each in _all(styles, "{*}numFmts/*")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", each.get("formatCode", ""))  # Not a mere sign.
    }
    used = enumerate(_all(styles, "{*}cellXfs/*"))
    return {index for index, style in used if style.get("numFmtId") in formats}


def _ods(parts: dict[str, bytes], skipped: Collection[str], bounds: Bounds) -> _Found:
    name, row = "", 0
    stream = BytesIO(_checked(parts["content.xml"]))
    for event, line in iterparse(stream, ("start", "end")):  # noqa: S314
        if event == "start" and line.tag.endswith("}table"):
            name, row = _attributes(line).get("name", ""), 0
        elif event == "end" and line.tag.endswith("}table-row"):
            rows, column = int(_attributes(line).get("number-rows-repeated", 1)), 0
            for cell in map(_attributes, line if name not in skipped else ()):
                columns = int(cell.get("number-columns-repeated", 1))
                if "value-type" in cell:
                    kind = _OF_ODS.get(cell["value-type"], "number")
                    spans = range(min(rows, bounds.rows)), range(min(columns, COLUMNS))
                    for down, right in product(*spans):
                        yield name, row + down, column + right, kind
                column += columns
            row += rows
            line.clear()
