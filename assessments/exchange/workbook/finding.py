"""Finding a sheet's columns by their headings, wherever they stand and in whatever order."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches

from assessments.exchange.spreadsheets.grids import Cell, Grid
from assessments.exchange.workbook.layout import ITEM, UNIT, VALUE, Sheet
from assessments.exchange.workbook.vocabulary import Words, plain
from assessments.presentation.writer import Writer
from assessments.services.problems import Problem
from polveri.language import LANGUAGES

_HEADINGS_WITHIN = 100


@dataclass
class Found:
    """`at` has each field's column. In a form it has its row, and `rows` the column of values."""

    words: Words
    grid: Grid
    language: str
    at: dict[str, int] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    unread: list[Cell] = field(default_factory=list)  # The headings of other columns with values.

    @property
    def sheet(self) -> Sheet:
        return self.words.versions[self.language]

    def cell(self, row: int, key: str) -> Cell:
        return self.grid.cell(*self._position(row, self.at[key]))

    def cells(self, row: int) -> Iterator[tuple[str, Cell]]:
        """Those that hold something."""
        for key, at in self.at.items():
            if self.holds(row, at):
                yield key, self.cell(row, key)

    def holds(self, row: int, at: int) -> bool:
        row, at = self._position(row, at)
        texts = self.grid.rows[row]
        is_error = (self.grid.kinds or {}).get((row, at)) == "error"
        return is_error or (at < len(texts) and bool(texts[at].strip()))

    def place(self, row: int, key: str) -> str:
        """Pasted rows have no sheet, and no letters to their columns."""
        heading = self.sheet.fields[key].heading
        if not self.grid.name:
            return Writer(self.language).gettext(
                "Row {row} · {column}", row=row + 1, column=heading
            )
        if key in self.at:
            return f"{self.cell(row, key).place} · {heading}"
        return self.grid.name + f"!{row + 1}:{row + 1}" * (not self.sheet.is_form) + f" · {heading}"

    def _position(self, row: int, at: int) -> tuple[int, int]:
        return (at, row) if self.sheet.is_form else (row, at)


def found_in(grid: Grid, words: Words, problems: list[Problem]) -> Found | None:
    """None if the grid does not have this sheet's headings."""
    found = Found(words, grid, LANGUAGES[0])
    headings = _form(found) if found.sheet.is_form else _table(found)
    if headings is None:
        return None
    texts = {plain(cell.text) for cell in headings.values()}
    found.language = max(
        LANGUAGES,
        key=lambda one: sum(plain(f.label) in texts for f in words.versions[one].fields.values()),
    )
    keys = _keys(found, headings)
    for at, cell in headings.items():
        if (key := keys[at]) is None:
            found.unread += [cell] * any(found.holds(row, at) for row in found.rows)
        elif (first := found.at.setdefault(key, at)) != at:
            problems.append(Problem((cell.place,), "sheet_twice", {"cell": headings[first].place}))
    problems += _near_misses(found)
    if found.sheet.is_form:
        problems += _other_units(found)
    else:
        rows, own = found.rows, found.at.values()
        found.rows = [r for r in rows if any(found.holds(r, at) for at in own)]
        found.rows = [r for r in found.rows if not _repeats_headings(found, r)]
    return found


def _keys(found: Found, headings: dict[int, Cell]) -> dict[int, str | None]:
    """“Note” is also the file's name for a text. Beside that text's heading, it is the user's."""
    words, fields = found.words, found.sheet.fields
    headed = {at: words.headings.value_of(cell.text.strip()) for at, cell in headings.items()}
    texts = {key for key in headed.values() if key and fields[key].column.type == "text"}
    keys = {at: words.column_of(cell.text.strip()) for at, cell in headings.items()}
    return {at: None if key in texts and not headed[at] else key for at, key in keys.items()}


def _table(found: Found) -> dict[int, Cell] | None:
    grid, column_of = found.grid, found.words.column_of
    counts = [
        len({column_of(text.strip()) for text in texts if text} - {None})
        for texts in grid.rows[:_HEADINGS_WITHIN]
    ]
    if max(counts, default=0) < 2:
        return None
    top = counts.index(max(counts))
    found.rows = list(range(top + 1, len(grid.rows)))
    return {at: grid.cell(top, at) for at in range(max(map(len, grid.rows)))}


def _repeats_headings(found: Found, row: int) -> bool:
    texts, column_of = found.grid.rows[row], found.words.column_of
    cells = ((key, "".join(texts[at : at + 1]).strip()) for key, at in found.at.items())
    return all(column_of(text) == key for key, text in cells)


def _headed(texts: list[str], heading: str) -> int | None:
    names = {plain(Writer(language).gettext(heading)) for language in LANGUAGES}
    return next((at for at, text in enumerate(texts) if plain(text) in names), None)


def _form(found: Found) -> dict[int, Cell] | None:
    grid = found.grid
    for top, texts in enumerate(grid.rows[:_HEADINGS_WITHIN]):
        labels, values = _headed(texts, ITEM), _headed(texts, VALUE)
        if labels is not None and values is not None:
            found.rows = [values]
            below = (row for row in range(top + 1, len(grid.rows)) if grid.rows[row] != texts)
            return {row: grid.cell(row, labels) for row in below}
    return None


def _other_units(found: Found) -> Iterator[Problem]:
    """A form states its units beside its values, and they cannot be changed there."""
    columns = (_headed(texts, UNIT) for texts in found.grid.rows[:_HEADINGS_WITHIN])
    if (at := next((each for each in columns if each is not None), None)) is None:
        return
    for key, row in found.at.items():
        units = [sheet.fields[key].unit for sheet in found.words.versions.values()]
        cell = found.grid.cell(row, at)
        if units[0] and plain(cell.text) not in ("", *map(plain, units)):
            yield Problem((cell.place,), "sheet_unit", {"unit": found.sheet.fields[key].unit})


def _near_misses(found: Found) -> Iterator[Problem]:
    """A slip in a heading, or another unit, must not turn a column into an ignored one."""
    absent = {plain(f.label): f for key, f in found.sheet.fields.items() if key not in found.at}
    for cell in found.unread:
        stem = plain(cell.text.replace("[", "(").partition("(")[0])
        if near := get_close_matches(stem, absent, 1, 0.85):
            params = {"value": cell.text, "heading": absent[near[0]].heading}
            yield Problem((cell.place,), "sheet_heading", params)
