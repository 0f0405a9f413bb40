"""The edits that the formulas cannot follow, each with a formula that notices it.

The formulas were derived for these rows, these choices and these filled cells. Each row of this
sheet sums some of that up, beside what it came to when the workbook was written.
"""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from assessments.exchange.workbook.cells import shown
from assessments.exchange.workbook.columns import Column
from assessments.exchange.workbook.out.inputs import FIRST_ROW, Written
from assessments.exchange.workbook.out.page import Live, Page
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

STRUCTURE, EDITION, STACKS = 3, 4, 5  # The kinds of alarm, by their columns.
_NOW, _THEN = 1, 2  # The columns of a summary's formula, and of its value when it was written.
_BLOCK = 50  # So many rows of numbers share one alarm.
_LONGEST_TEXT = 500  # Of a longer one, only the length is watched.
_LAST_ROW = 300_000
_NUMBERS = ("number", "whole")


class Probe(NamedTuple):
    """A part of a formula, and what it gives while nothing has changed."""

    formula: str
    value: object


class Watch:
    def __init__(self, page: Page, writer: Writer) -> None:
        self.page, self._writer = page, writer
        gettext = writer.gettext
        page.note(gettext("A 1 marks a change since the workbook was written."))
        names = [_("What is watched"), _("Now"), _("When it was written")]
        names += _("Structure changed"), _("Edition changed"), _("Stacks changed")
        page.headings(list(zip(map(gettext, names), (46, 62, 62, 13, 13, 13), strict=True)))
        any_alarm = f"=SUM($D{FIRST_ROW + 1}:$F{FIRST_ROW + 1})>0"
        page.mark((FIRST_ROW, 0, _LAST_ROW, STACKS), any_alarm, "alarm")

    def changed(self, alarm: int) -> str:
        """A test, to be asked for when all is watched."""
        return f"SUM({self.page.span(FIRST_ROW, alarm, self.page.row - 1)})>0"

    def expect(self, what: str, formula: str, value: float | str, alarm: int = STRUCTURE) -> None:
        """Add a row that raises the alarm once the formula no longer gives the value."""
        now, then = self.page.at(self.page.row, _NOW), self.page.at(self.page.row, _THEN)
        if isinstance(value, str):
            same = f"EXACT({now},{then})"
        else:
            same = f"ABS({now}-{then})<=ABS({then})*2E-14"
        row = self.page.add([what, Live(formula, value), value], "left")
        self.page.put(row, alarm, Live(f"IF(IFERROR({same},FALSE),0,1)", 0))

    def numbers(
        self, page: Page, first: int, column: int, values: Sequence[float | None], alarm: int
    ) -> None:
        """Cells whose very values must stay. Their sum is weighted, so that a swap shows too."""
        for start in range(0, len(values), _BLOCK):
            block, top = values[start : start + _BLOCK], first + start
            span = page.span(top, column, top + len(block) - 1)
            total = math.fsum(weight * (each or 0) for weight, each in enumerate(block, 1))
            formula = f"SUMPRODUCT({span},ROW({span})-ROW({page.at(top, column)})+1)"
            self.expect(span.replace("$", ""), formula, total, alarm)

    def sheet(self, written: Written, optional: set[str]) -> None:
        """Watch what may enter a figure. `optional` are the cells that may be filled or emptied."""
        columns = written.sheet.computed_with
        if written.sheet.is_form:
            for column in columns:
                what = f"{written.page.title} · {written.sheet.fields[column.key].label}"
                self._expect_all(what, _probes(written, [0], [column], optional))
            return
        self._row_count(written, columns)
        coordinates = [column for column in columns if _is_coordinate(written, column)]
        for column in coordinates:  # No formula follows a drawing.
            values = [row.values.get(column.key) for row in written.rows]
            self.numbers(written.page, FIRST_ROW, written.order[column.key], values, STRUCTURE)
        self._rows(written, [column for column in columns if column not in coordinates], optional)

    def _row_count(self, written: Written, columns: list[Column]) -> None:
        """Counted in a column that every row must fill."""
        if counted := next((c for c in columns if c.required and not c.nullable), None):
            what = self._writer.gettext("{sheet} · number of rows", sheet=written.page.title)
            filled = sum(counted.key in row.values for row in written.rows)
            self.expect(what, f"COUNTA({written.span(counted.key, -1, _LAST_ROW)})-1", filled)

    def _rows(self, written: Written, columns: list[Column], optional: set[str]) -> None:
        """An alarm for each row, or for each block of vertices, which are many."""
        rows = range(len(written.rows))
        size = _BLOCK if "geometry" in written.sheet.table.path else 1
        for start in rows[::size]:
            what = self._writer.gettext(
                "{sheet} · row {row}", sheet=written.page.title, row=FIRST_ROW + start + 1
            )
            self._expect_all(what, _probes(written, rows[start : start + size], columns, optional))

    def _expect_all(self, what: str, probes: list[Probe]) -> None:
        """One alarm for them all: their results are joined into a text."""
        if probes:
            formula = "&".join(f'{probe.formula}&"|"' for probe in probes)
            self.expect(what, formula, "".join(f"{probe.value}|" for probe in probes))


def _is_coordinate(written: Written, column: Column) -> bool:
    return column.type in _NUMBERS and "geometry" in (*written.sheet.table.path, *column.path)


def _probes(
    written: Written, rows: Sequence[int], columns: list[Column], optional: set[str]
) -> list[Probe]:
    """Words must stay as they read. A number may change, but not come, go or become a text."""
    probes: list[Probe] = []
    filled: list[str] = []
    empty: list[str] = []
    for row, column in product(rows, columns):
        cell, field = written.at(row, column.key), written.sheet.fields[column.key]
        value = written.rows[row].values.get(column.key)
        if column.type not in _NUMBERS or column.is_list:
            probes.append(_same_words(cell, "" if value is None else str(shown(field, value))))
            continue
        if cell in optional:
            probes.append(_holds_no_text(cell))
        else:
            (empty if value is None else filled).append(cell)
        if field.unit == "%" and (value is not None or cell in optional):
            probes.append(_has_no_percent_format(cell))
    if filled:
        probes.append(Probe(f"COUNT({','.join(filled)})", len(filled)))
    if empty:
        probes.append(Probe(f"COUNTA({','.join(empty)})", 0))
    return probes


def _same_words(cell: str, text: str) -> Probe:
    return Probe(cell, text) if len(text) <= _LONGEST_TEXT else Probe(f"LEN({cell})", len(text))


def _holds_no_text(cell: str) -> Probe:
    return Probe(f"(COUNTA({cell})-COUNT({cell}))", 0)


def _has_no_percent_format(cell: str) -> Probe:
    """Typed with its sign, 80 % is stored as 0.8."""
    return Probe(f'IFERROR(IF(LEFT(CELL("format",{cell}))="P","%",0),0)', 0)
