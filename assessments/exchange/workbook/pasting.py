"""Rows copied from any spreadsheet, taken into one list of a dossier."""

import csv
import json
from collections.abc import Iterator
from io import StringIO
from typing import Any

from assessments.exchange.dossier_file import document_bytes
from assessments.exchange.spreadsheets.grids import Grid
from assessments.exchange.workbook.checking import checked
from assessments.exchange.workbook.filling import Filling
from assessments.exchange.workbook.finding import Found, found_in
from assessments.exchange.workbook.places import Places
from assessments.exchange.workbook.reading import Reading
from assessments.exchange.workbook.reshaping import spread
from assessments.exchange.workbook.rows import holder_of
from assessments.exchange.workbook.stamp import Stamp
from assessments.exchange.workbook.vocabulary import Words, vocabulary
from assessments.services.problems import InvalidInput, Problem
from assessments.services.sources import KINDS
from factors.edition import Edition

_ROWS, _COLUMNS = 11_000, 200
_ENDS = ("from", "to")
_KEPT = ("id", "name", "area", "kind", "transport")  # An empty cell does not take these away.
Item = dict[str, Any]


def pasted(
    text: str,
    name: str,
    document: dict[str, Any],
    edition: Edition,
    language: str,
    new_codes: Iterator[str],
) -> Reading:
    """A copy of the dossier with these rows in its list `name`: sources or flows.

    A row changes the pasted columns of the item that it names, or else is a new item.
    `InvalidInput` lists all that is wrong, by row and column.
    """
    words, problems = vocabulary(edition, Stamp()), list[Problem]()
    found = _found(_grid(text), words[name], language, problems)
    places = Places({key: each.versions[language] for key, each in words.items()})
    filling = Filling(spread(json.loads(document_bytes(document))), places, problems)
    rows = [(row, filling.values(found, row)) for row in found.rows]
    items = filling.document.setdefault(name, [])
    waiting: dict[object, list[int]] = {}
    for at, item in enumerate(items):
        waiting.setdefault(_identity(item), []).append(at)
    for _row, values in rows:
        if "id" in values:
            values["id"] = filling.code_of(name, values["id"], by_name=False) or values["id"]
    given = {values.get("id") for _row, values in rows}
    codes = (code for code in new_codes if code not in given)
    for row, values in rows:
        if same := waiting.get(_identity(values)):
            at = same.pop(0)
            _clear(items[at], found, values)
        else:
            at = len(items)
            items.append(_new_source(values, found, document, codes) if name == "sources" else {})
        filling.fill(items[at], found, values)
        places.add((name, at), found, row)
    unread = [cell.text.strip() or cell.place for cell in found.unread]
    return Reading(checked(filling, edition, complete=False), {}, unread)


def _grid(text: str) -> Grid:
    """Spreadsheets part cells by tabs, and quote only one that has a tab or a line break."""
    separator, rows = "\t" if "\t" in text else ";", list[list[str]]()
    try:
        for row in csv.reader(StringIO(text, newline=""), delimiter=separator, strict=True):
            rows.append(row)
            if len(rows) > _ROWS:
                break
    except csv.Error:
        if separator == ";":
            raise InvalidInput(Problem((str(len(rows) + 1),), "sheet_open_quote")) from None
        rows = [line.split("\t") for line in text.splitlines()[: _ROWS + 1]]
    if len(rows) > _ROWS or any(any(row[_COLUMNS:]) for row in rows):
        raise InvalidInput(Problem((), "sheet_large"))
    return Grid("", [row[:_COLUMNS] for row in rows], {})


def _found(grid: Grid, words: Words, language: str, problems: list[Problem]) -> Found:
    """Without headings, the columns are in the order of the workbook's."""
    if (found := found_in(grid, words, problems)) is None:
        keys, width = list(words.versions[language].fields), max(map(len, grid.rows), default=0)
        found = Found(words, grid, language, dict(zip(keys, range(width), strict=False)))
        found.rows = [at for at, row in enumerate(grid.rows) if "".join(row).strip()]
        if any("".join(row[len(keys) :]).strip() for row in grid.rows):
            raise InvalidInput(Problem((), "sheet_too_wide"))
    found.language = language  # Numbers are typed as on the page, whatever the headings say.
    if not found.rows:
        raise InvalidInput(Problem((), "sheet_no_rows"))
    ends = _ENDS if found.sheet.key == "flows" else ()
    if absent := [found.sheet.fields[key].heading for key in ends if key not in found.at]:
        raise InvalidInput(*(Problem((heading,), "sheet_column_needed") for heading in absent))
    return found


def _identity(item: Item) -> tuple[str | None, ...]:
    return tuple(item.get(key) for key in ("id", *_ENDS))


def _clear(item: Item, found: Found, values: Item) -> None:
    """The pasted columns, and what only the source's former kind had."""
    kind = values.get("kind", item.get("kind"))
    kind = kind if kind in KINDS else "factor"
    for key, field in found.sheet.fields.items():
        path, kinds = field.column.path, field.column.kinds
        if kinds and kind not in kinds:
            item.pop(path[0], None)
        elif key in found.at and key not in _KEPT:
            holder_of(item, path).pop(path[-1], None)
            if item.get(path[0]) == {}:
                del item[path[0]]


def _new_source(values: Item, found: Found, document: Item, codes: Iterator[str]) -> Item:
    """What a row may leave out: its code, its name, and the area where there is only one."""
    source = {"id": values.get("id") or next(codes)}
    if len(areas := document["areas"]) == 1:
        source["area"] = areas[0]["id"]
    return source | {"name": found.sheet.fields["kind"].choices.get(values.get("kind"), "-")}
