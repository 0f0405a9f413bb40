"""The cells of a CSV or of a workbook's sheets, each with the name that a spreadsheet gives it.

A refusal has one of the codes `workbook`, `no_table`, `too_many_cells` and `open_quote`.
"""

import csv
import re
from collections.abc import Collection
from io import StringIO
from typing import NamedTuple

from assessments.exchange.archives import ZIP_MARK
from assessments.exchange.isolation import Stopped, TooMuchOutput
from assessments.exchange.spreadsheets import converter
from assessments.exchange.spreadsheets.kinds import COLUMNS, Bounds, Kind, kinds_in, refusal

SEPARATORS = ";,\t|"
_STORED_NUMBER = re.compile(r"-?\d+\.\d+|-?[\d.]+e[-+]\d+")


class Cell(NamedTuple):
    text: str
    place: str
    kind: Kind = "text"


class Grid(NamedTuple):
    name: str
    rows: list[list[str]]
    kinds: dict[tuple[int, int], Kind] | None  # None where the format does not tell them.

    def cell(self, row: int, column: int) -> Cell:
        text = "".join(self.rows[row][column : column + 1])
        high, low = divmod(column, 26)
        place = f"{chr(64 + high) if high else ''}{chr(65 + low)}{row + 1}"
        if self.kinds is None:
            kind: Kind = "number_or_percent" if _STORED_NUMBER.fullmatch(text) else "text"
        else:
            kind = self.kinds.get((row, column), "text")
        return Cell(text, f"{self.name}!{place}" if self.name else place, kind)


def grid_of_text(text: str, separator: str, bounds: Bounds) -> Grid:
    rows: list[list[str]] = []
    try:
        for row in csv.reader(StringIO(text, newline=""), delimiter=separator):
            rows.append(row)
            if len(rows) > bounds.rows:
                break
    except csv.Error:
        raise refusal(f"A{len(rows) + 1}", "open_quote") from None
    return _bounded(Grid("", rows, {}), bounds)


def grids_of_workbook(content: bytes, bounds: Bounds, skipped: Collection[str] = ()) -> list[Grid]:
    kinds = kinds_in(content, bounds, skipped) if content.startswith(ZIP_MARK) else None
    found: list[Grid] = []
    shift = 0
    for row in _converted(content, bounds.text_bytes, skipped):
        if row[:1] == [converter.SHEET_MARK]:
            name = row[1] or next(iter(kinds or ()), "")  # A lone sheet comes without its name.
            own = None if kinds is None else kinds.get(name, {})
            found.append(Grid(name, [], own))
            shift = min((column for _row, column in own or ()), default=0)
        else:  # The rows come without the empty columns on the left.
            found[-1].rows.append([""] * shift + row)
    return [_bounded(grid, bounds) for grid in found]


def _converted(content: bytes, most_bytes: int, skipped: Collection[str]) -> list[list[str]]:
    try:
        with converter.converting(content, most_bytes, skipped) as batches:
            text = b"".join(batches).decode()
        return list(csv.reader(StringIO(text, newline="")))
    except TooMuchOutput:
        raise refusal("", "too_many_cells") from None
    except (Stopped, csv.Error):
        raise refusal("", "workbook") from None


def _bounded(grid: Grid, bounds: Bounds) -> Grid:
    if len(grid.rows) > bounds.rows or any(any(row[COLUMNS:]) for row in grid.rows):
        raise refusal(grid.name, "too_many_cells")
    return grid._replace(rows=[row[:COLUMNS] for row in grid.rows])
