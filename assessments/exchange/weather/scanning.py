"""Finding the tables among a sheet's rows, between titles, legends and totals."""

import re
from collections.abc import Iterable

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.columns import Column, Row, at_row
from assessments.exchange.weather.header import header_of
from assessments.exchange.weather.names import is_time, plain
from assessments.exchange.weather.stamps import Stamp
from assessments.exchange.weather.table import Context, WeatherTable
from assessments.services.problems import InvalidInput

_TEXT_ROWS, _TEXT_CELLS, _BATCH = 500, 300, 200
_SUMMARY = re.compile(r"#|tot|somma|sum|medi|mean|av[eg]|m[ai][xsn]|giorni|valor|n(um)?\b")
_DATE_LIKE = re.compile(r"\d+[-/.]\w+[-/.]\d+|\d{8}")


class Scanner:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.tables: list[WeatherTable] = []
        self.between: list[Row] = []  # The rows since the last one of data.
        self.previous: list[str] = []

    def scan(self, rows: Iterable[Row]) -> list[Column]:
        for count, (number, cells) in enumerate(rows, 1):
            if count % _BATCH == 0:
                self._store()
            if self.tables and not self.between and (stamp := self._stamp(cells)):
                self._add(number, stamp, cells)
            elif "".join(cells).strip(" \t\xa0\x00\x1a"):
                self._other(number, cells)
                if len(self.between) > _TEXT_ROWS:
                    break
        self._check(self.between, is_enclosed=len(self.between) > _TEXT_ROWS)
        return [column for table in self.tables for column in table.columns()]

    def _store(self) -> None:
        self.context.allowance.spend("rows", _BATCH)
        for table in self.tables[-1:]:
            self.context.allowance.spend("values", _BATCH * len(table.kept))
            table.store()

    def _stamp(self, cells: list[str]) -> Stamp | None:
        header = self.tables[-1].header
        layout, lacking = header.layout, len(header.names) - len(cells)
        if lacking > 0:
            cells += [""] * lacking
        stamp = layout.read(cells)
        if stamp is None and layout.clock is not None and self.previous:
            blank = [at for at in layout.date if not cells[at].strip()]
            if blank and cells[layout.clock].strip():  # The date stands on a day's first row only.
                cells[:] = [self.previous[at] if at in blank else c for at, c in enumerate(cells)]
                return layout.read(cells)
        return stamp

    def _add(self, number: int, stamp: Stamp, cells: list[str]) -> None:
        table, separator = self.tables[-1], self.context.separator
        width = len(table.header.names)
        # A decimal comma among commas, or a gap among spaces, would shift the values in silence.
        shifted = (
            len(cells) > width and separator in (",", " ") and number_in(cells[width]) is not None
        )
        if shifted or (separator == " " and "" in cells):
            raise InvalidInput(at_row(self.context.source, number, "weather_cells"))
        if (at := table.header.second_date) and cells[at].strip() not in (
            "",
            cells[table.header.layout.date[0]].strip(),
        ):
            raise InvalidInput(at_row(self.context.source, number, "weather_side_by_side"))
        table.add(number, stamp, cells)
        self.previous = cells

    def _other(self, number: int, cells: list[str]) -> None:
        """A row that opens a table, goes on with one after some text, or is text itself."""
        self.context.allowance.spend("text_cells", len(cells[:_TEXT_CELLS]) - 1)
        above = [text for _number, text in self.between]
        header = header_of(above, cells[:_TEXT_CELLS])
        if header and (not self.tables or any(map(is_time, header.names))):
            self._check(self.between[: len(header.titles)], is_enclosed=False)
            for table in self.tables[-1:]:
                table.store()
            self.tables.append(WeatherTable(header, self.context))
            self._check(self.between[len(header.titles) + 1 :], is_enclosed=True)
            self.between, self.previous = [], []
            if not (stamp := self._stamp(cells)):
                raise self._bad_time(number, cells)
        elif self.tables and (stamp := self._stamp(cells)):
            self._check(self.between, is_enclosed=True)
            self.between = []
        else:
            self.between.append(
                (number, [" ".join(cell[:300].split()) for cell in cells[:_TEXT_CELLS]])
            )
            return
        self._add(number, stamp, cells)

    def _check(self, rows: list[Row], *, is_enclosed: bool) -> None:
        """A row of data with a faulty time is never passed over as if it were a remark."""
        if not self.tables:
            return
        table = self.tables[-1]
        layout, width = table.header.layout, len(table.header.names)
        for number, cells in rows:
            cells = cells + [""] * (width - len(cells))
            first = cells[layout.date[0]]
            has_value = any(number_in(cells[at]) is not None for at in table.measures)
            is_dated = _DATE_LIKE.match(first) or (len(layout.date) > 1 and number_in(first))
            is_summary = _SUMMARY.match(plain(next(filter(None, cells), "")))
            if (has_value and (is_dated or (is_enclosed and not is_summary))) or (
                is_dated and is_enclosed
            ):
                raise self._bad_time(number, cells)

    def _bad_time(self, number: int, cells: list[str]) -> InvalidInput:
        value = " ".join(cells[at] for at in self.tables[-1].header.layout.columns).strip()
        return InvalidInput(at_row(self.context.source, number, "weather_time", value=value))
