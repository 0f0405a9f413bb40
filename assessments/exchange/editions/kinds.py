"""A cell's kind, which its value does not tell: 80 % is 0.8, and an error is empty."""

import re
from collections.abc import Iterator
from itertools import product
from typing import Literal
from xml.etree.ElementTree import Element, ParseError, fromstring

from assessments.exchange.archives import unzip
from assessments.exchange.editions.faults import BadEdition, fault

Kind = Literal["text", "number", "percent", "number_or_percent", "error"]
Kinds = dict[tuple[int, int], Kind]  # By row and column, from 0. An empty cell has none.
ROWS, COLUMNS = 5000, 200
_PARTS, _UNPACKED_BYTES, _CELLS = 300, 10 * 1024**2, 200_000
_PERCENT_FORMATS = ("9", "10")
_OF_XLSX: dict[str, Kind] = {"e": "error", "n": "number", "d": "number"}
_OF_ODS: dict[str, Kind] = {"error": "error", "percentage": "percent", "string": "text"}
_Found = Iterator[tuple[str, int, int, Kind]]


def kinds_in(content: bytes) -> dict[str, Kinds]:
    """By the sheet's name."""
    parts = unzip(content, max_members=_PARTS, max_bytes=_UNPACKED_BYTES)
    if "content.xml" not in parts and "xl/workbook.xml" not in parts:
        raise BadEdition(fault("", "no_table"))
    found: dict[str, Kinds] = {}
    try:
        cells = _ods(parts) if "content.xml" in parts else _xlsx(parts)
        for count, (name, row, column, kind) in enumerate(cells):
            if count > _CELLS or row >= ROWS or column >= COLUMNS:
                raise BadEdition(fault(name, "too_many_cells"))
            found.setdefault(name, {})[row, column] = kind
    except BadEdition:
        raise
    except (ParseError, LookupError, ValueError):
        raise BadEdition(fault("", "workbook")) from None
    return found


def _all(part: bytes, path: str) -> list[Element]:
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # No spreadsheet declares entities.
        raise ParseError
    return fromstring(part).findall(path)  # noqa: S314


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _xlsx(parts: dict[str, bytes]) -> _Found:
    links = _all(parts["xl/_rels/workbook.xml.rels"], "*")
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    percent = _percent_styles(parts.get("xl/styles.xml", b"<none/>"))
    for sheet in map(_attributes, _all(parts["xl/workbook.xml"], "{*}sheets/*")):
        target = targets.pop(sheet["id"])
        part = parts[target[1:] if target.startswith("/") else f"xl/{target}"]
        row = -1
        for line in _all(part, "{*}sheetData/*"):
            row, column = int(line.get("r", row + 2)) - 1, -1
            for cell in line:
                column = _column(cell.get("r", "")) if "r" in cell.attrib else column + 1
                kind = _OF_XLSX.get(cell.get("t", "n"), "text")
                if cell.findtext("{*}v") or cell.find("{*}is") is not None:
                    is_percent = kind == "number" and int(cell.get("s", 0)) in percent
                    yield sheet["name"], row, column, "percent" if is_percent else kind
                elif kind != "text" and cell.find("{*}f") is not None:
                    yield sheet["name"], row, column, "error"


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


def _ods(parts: dict[str, bytes]) -> _Found:
    for table in _all(parts["content.xml"], ".//{*}spreadsheet/{*}table"):
        name, row = _attributes(table)["name"], 0
        for line in table.iterfind(".//{*}table-row"):
            rows, column = int(_attributes(line).get("number-rows-repeated", 1)), 0
            for cell in map(_attributes, line):
                columns = int(cell.get("number-columns-repeated", 1))
                if "value-type" in cell:
                    for down, right in product(
                        range(min(rows, ROWS)), range(min(columns, COLUMNS))
                    ):
                        kind = _OF_ODS.get(cell["value-type"], "number")
                        yield name, row + down, column + right, kind
                column += columns
            row += rows
