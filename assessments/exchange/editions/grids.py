"""The cells of a CSV or of a workbook's sheets, each with the name that a spreadsheet gives it."""

import csv
import re
from contextlib import suppress
from io import StringIO
from typing import NamedTuple

from assessments.exchange.archives import ZIP_MARK
from assessments.exchange.editions.faults import BadEdition, fault
from assessments.exchange.editions.kinds import COLUMNS, ROWS, Kind, kinds_in
from assessments.exchange.weather import sheets

SEPARATORS = ";,\t|"
_CONVERTED_BYTES = 2 * 1024**2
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


def grid_of_text(text: str, separator: str) -> Grid:
    rows: list[list[str]] = []
    try:
        for row in csv.reader(StringIO(text, newline=""), delimiter=separator):
            rows.append(row)
            if len(rows) > ROWS:
                break
    except csv.Error:
        raise BadEdition(fault(f"A{len(rows) + 1}", "open_quote")) from None
    return _bounded(Grid("", rows, {}))


def grids_of_workbook(content: bytes) -> list[Grid]:
    kinds = kinds_in(content) if content.startswith(ZIP_MARK) else None
    found: list[Grid] = []
    shift = 0
    for row in _converted(content):
        if row[:1] == [sheets.SHEET_MARK]:
            name = row[1] or next(iter(kinds or ()), "")  # A lone sheet comes without its name.
            own = None if kinds is None else kinds.get(name, {})
            found.append(Grid(name, [], own))
            shift = min((column for _row, column in own or ()), default=0)
        else:  # The rows come without the empty columns on the left.
            found[-1].rows.append([""] * shift + row)
    return [_bounded(grid) for grid in found]


def _converted(content: bytes) -> list[list[str]]:
    with sheets.converting(content) as process:
        assert process.stdout
        if len(output := process.stdout.read(_CONVERTED_BYTES + 1)) > _CONVERTED_BYTES:
            raise BadEdition(fault("", "too_many_cells"))
        if process.wait() == 0:
            with suppress(csv.Error):
                return list(csv.reader(StringIO(output.decode(), newline="")))
    raise BadEdition(fault("", "workbook"))


def _bounded(grid: Grid) -> Grid:
    if len(grid.rows) > ROWS or any(any(row[COLUMNS:]) for row in grid.rows):
        raise BadEdition(fault(grid.name, "too_many_cells"))
    return grid._replace(rows=[row[:COLUMNS] for row in grid.rows])
