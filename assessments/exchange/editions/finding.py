"""Finding the tables in a file by their headings, in either language and in any order."""

from dataclasses import dataclass, field
from functools import cache

from assessments.exchange.editions.faults import Fault, fault
from assessments.exchange.editions.layout import DESCRIPTION, TABLES, heading
from assessments.exchange.spreadsheets.grids import Cell, Grid
from assessments.exchange.spreadsheets.words import bare
from assessments.presentation.writer import Writer
from polveri.language import LANGUAGES

Row = dict[str, Cell]
_BY_FIRST_COLUMN = {table.columns[0]: name for name, table in TABLES.items()}


@dataclass
class Found:
    place: str
    language: str
    columns: dict[str, int]
    rows: list[Row] = field(default_factory=list)

    def lacks(self, name: str) -> list[str]:
        return [c for c in TABLES[name].columns if c not in self.columns and c != DESCRIPTION]


@cache
def _headings(language: str) -> dict[str, str]:
    writer = Writer(language)
    return {bare(heading(c, writer)): c for table in TABLES.values() for c in table.columns}


@cache
def _titles() -> set[str]:
    return {bare(Writer(one).gettext(t.title)) for one in LANGUAGES for t in TABLES.values()}


def tables_in(grids: list[Grid], faults: list[Fault]) -> dict[str, Found]:
    """A table that lacks a column is a fault, and is given without rows."""
    found: dict[str, Found] = {}
    for grid in grids:
        before, name = len(found) + len(faults), ""
        for number, texts in enumerate(grid.rows):
            words = {at: bare(text) for at, text in enumerate(texts) if text.strip()}
            if (opened := _open(grid, number, words, found, faults)) is not None:
                name = opened
            elif name:
                row = {c: grid.cell(number, at) for c, at in found[name].columns.items()}
                if not _is_note([cell.text for cell in row.values() if cell.text.strip()]):
                    found[name].rows.append(row)
        if before == len(found) + len(faults) and bare(grid.name) in _titles():
            faults.append(fault(grid.cell(0, 0).place, "no_headings"))
    return found


def _is_note(texts: list[str]) -> bool:
    """A title or a sentence, alone in its row. An empty row is one too."""
    return len(texts) < 2 and all(" " in t.strip() or bare(t) in _titles() for t in texts)


def _open(
    grid: Grid, number: int, words: dict[int, str], found: dict[str, Found], faults: list[Fault]
) -> str | None:
    """The table that this row heads: empty if it cannot be read, and None for any other row."""
    language = max(LANGUAGES, key=lambda one: sum(w in _headings(one) for w in words.values()))
    known = {at: c for at, word in words.items() if (c := _headings(language).get(word))}
    first = next((at for at, column in known.items() if column in _BY_FIRST_COLUMN), None)
    if first is None:
        if len(set(known.values()) & {"unit", "reference", DESCRIPTION, "text"}) < 2:
            return None
        faults.append(fault(grid.cell(number, min(words)).place, "no_headings"))
        return ""
    name, place = _BY_FIRST_COLUMN[known[first]], grid.cell(number, first).place
    if name in found:
        faults.append(fault(place, "repeated", cell=found[name].place))
        return ""
    table = found[name] = Found(place, language, {})
    for at, column in known.items():
        is_read = column != DESCRIPTION and column in TABLES[name].columns
        if is_read and (other := table.columns.setdefault(column, at)) != at:
            here, there = grid.cell(number, at), grid.cell(number, other)
            faults.append(fault(here.place, "repeated", cell=there.place))
    faults += [fault(place, "missing_column", heading=column) for column in table.lacks(name)]
    return "" if table.lacks(name) else name
