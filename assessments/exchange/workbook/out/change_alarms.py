"""The edits that the formulas cannot follow, each with a formula that notices it.

The formulas were derived for these rows, these choices and these filled cells. Each row of this
sheet sums some of that up, beside what it came to when the workbook was written.
"""

import math
from collections.abc import Sequence

from assessments.exchange.workbook.cells import shown
from assessments.exchange.workbook.columns import Column
from assessments.exchange.workbook.out.inputs import FIRST_ROW, Written
from assessments.exchange.workbook.out.page import Live, Page
from assessments.exchange.workbook.topics import DECIDING_TEXTS, NO_FIGURE
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

STRUCTURE, EDITION, STACKS = 3, 4, 5  # The kinds of alarm, by their columns.
_BLOCK, _LONGEST, _LAST_ROW = 50, 500, 300_000


class Watch:
    def __init__(self, page: Page, writer: Writer) -> None:
        self.page, self._writer = page, writer
        gettext = writer.gettext
        page.note(gettext("A 1 marks a change since the workbook was written."))
        names = [_("What is watched"), _("Now"), _("When it was written")]
        names += _("Structure changed"), _("Edition changed"), _("Stacks changed")
        page.headings(list(zip(map(gettext, names), (46, 62, 62, 13, 13, 13), strict=True)))
        page.mark(
            (FIRST_ROW, 0, _LAST_ROW, STACKS),
            f"=SUM($D{FIRST_ROW + 1}:$F{FIRST_ROW + 1})>0",
            "alarm",
        )

    def changed(self, alarm: int) -> str:
        """A test, to be asked for when all is watched."""
        return f"SUM({self.page.span(FIRST_ROW, alarm, self.page.row - 1)})>0"

    def expect(self, what: str, formula: str, value: float | str, alarm: int = STRUCTURE) -> None:
        now, then = (self.page.at(self.page.row, column) for column in (1, 2))
        same = f"ABS({now}-{then})<=ABS({then})*2E-14"
        same = f"EXACT({now},{then})" if isinstance(value, str) else same
        row = self.page.add([what, Live(formula, value), value], "left")
        self.page.put(row, alarm, Live(f"IF(IFERROR({same},FALSE),0,1)", 0))

    def numbers(
        self,
        page: Page,
        first: int,
        column: int,
        values: Sequence[float | None],
        alarm: int,
    ) -> None:
        """Cells whose very values must stay. Their sum is weighted, so that a swap shows too."""
        for start in range(0, len(values), _BLOCK):
            block = values[start : start + _BLOCK]
            span = page.span(first + start, column, first + start + len(block) - 1)
            total = math.fsum(weight * (each or 0) for weight, each in enumerate(block, 1))
            formula = f"SUMPRODUCT({span},ROW({span})-ROW({page.at(first + start, column)})+1)"
            self.expect(span.replace("$", ""), formula, total, alarm)

    def sheet(self, written: Written, optional: set[str]) -> None:
        """`optional` are the cells that may be filled or emptied."""
        sheet, page, rows = written.sheet, written.page, written.rows
        columns = [f.column for f in sheet.fields.values() if NO_FIGURE.isdisjoint(f.column.path)]
        columns = [c for c in columns if c.type not in ("text", "date") or c.key in DECIDING_TEXTS]
        if sheet.is_form:
            for column in columns:
                what = f"{page.title} · {sheet.fields[column.key].label}"
                self._cells(what, written, [0], [column], optional)
            return
        counted = next((c for c in columns if c.required and not c.nullable), None)
        if counted:
            what = self._writer.gettext("{sheet} · number of rows", sheet=page.title)
            filled = sum(counted.key in row.values for row in rows)
            self.expect(what, f"COUNTA({written.span(counted.key, -1, _LAST_ROW)})-1", filled)
        is_drawing = "geometry" in sheet.table.path
        drawn = [
            c
            for c in columns
            if c.type in ("number", "whole") and (is_drawing or "geometry" in c.path)
        ]
        for column in drawn:
            values = [row.values.get(column.key) for row in rows]
            self.numbers(page, FIRST_ROW, written.order[column.key], values, STRUCTURE)
        others, size = [c for c in columns if c not in drawn], _BLOCK if is_drawing else 1
        for start in range(0, len(rows), size):
            numbers = range(start, min(start + size, len(rows)))
            what = self._writer.gettext(
                "{sheet} · row {row}", sheet=page.title, row=FIRST_ROW + start + 1
            )
            self._cells(what, written, numbers, others, optional)

    def _cells(
        self,
        what: str,
        written: Written,
        numbers: Sequence[int],
        columns: list[Column],
        optional: set[str],
    ) -> None:
        """Each choice as it reads; and of the numbers, how many there are where they should be."""
        parts: list[tuple[str, object]] = []
        filled: list[str] = []
        empty: list[str] = []
        for number in numbers:
            for column in columns:
                cell, value = (
                    written.at(number, column.key),
                    written.rows[number].values.get(column.key),
                )
                field = written.sheet.fields[column.key]
                if column.type not in ("number", "whole") or column.is_list:
                    text = "" if value is None else str(shown(field, value))
                    is_short = len(text) <= _LONGEST
                    parts.append((cell, text) if is_short else (f"LEN({cell})", len(text)))
                    continue
                if cell in optional:
                    parts.append((f"(COUNTA({cell})-COUNT({cell}))", 0))
                else:
                    (empty if value is None else filled).append(cell)
                if field.unit == "%" and (value is not None or cell in optional):
                    # Typed with its sign, 80 % is stored as 0.8.
                    parts.append((f'IFERROR(IF(LEFT(CELL("format",{cell}))="P","%",0),0)', 0))
        parts += [(f"COUNT({','.join(filled)})", len(filled))] * bool(filled)
        parts += [(f"COUNTA({','.join(empty)})", 0)] * bool(empty)
        if parts:
            formula = "".join(f'{text}&"|"&' for text, _value in parts).removesuffix("&")
            self.expect(what, formula, "".join(f"{value}|" for _text, value in parts))
