"""Grids, as yearbooks and ARPAV print them: a row a day, and a column a month or an hour."""

import re
from collections.abc import Iterable, Iterator

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.columns import Row, at_row
from assessments.exchange.weather.names import plain
from assessments.exchange.weather.stamps import month_in, ordinal, stamp_in
from assessments.services.problems import InvalidInput

_MONTHS = list(range(1, 13))
_HOUR = re.compile(r"(?:h|or[ae])? ?(\d\d?)(?:[:.]00?)?(?::00)?")


def hours_in(cells: list[str]) -> list[int]:
    """The hours that head the columns after the first, from 0 or from 1. Else none."""
    if len(cells) < 25:
        return []
    hours = [int(match[1]) for cell in cells[1:25] if (match := _HOUR.fullmatch(plain(cell)))]
    return hours if hours in (list(range(24)), list(range(1, 25))) else []


def as_hourly_series(rows: Iterable[Row]) -> Iterator[Row]:
    hours: list[int] = []
    for number, cells in rows:
        if hours and cells and stamp_in(cells[0]):
            for hour, cell in zip(hours, cells[1:], strict=False):
                yield number, [cells[0], f"{hour}:00", cell]
        elif named := hours_in(cells):
            hours = named
            yield number, ["Data", "Ora", "Valore"]
        else:
            yield number, cells


def names_months(cells: list[str]) -> bool:
    return len(cells) > len(_MONTHS) and [month_in(plain(c)) for c in cells[1:13]] == _MONTHS


def as_series(rows: Iterable[Row], source: str) -> Iterator[Row]:
    """The same rows, with each such grid as a table of dates. The year is the last one named."""
    year, is_grid = 0, False
    for number, cells in rows:
        day = number_in(cells[0]) if is_grid and cells else None
        if day is not None and day in range(1, 32):
            for month, cell in zip(_MONTHS, cells[1:], strict=False):
                if ordinal(year, month, int(day)):
                    yield number, [f"{year}-{month:02}-{day:02.0f}", cell]
            continue
        if years := re.findall(r"(?<![\d.,])(?:19|20)\d\d(?![.,]?\d)", " ".join(cells)):
            text = plain(" ".join(cells))
            year = int(years[0]) if re.search(r"\b(anno|year|dal)\b", text) or not year else year
        if names_months(cells):
            if not year:
                raise InvalidInput(at_row(source, number, "weather_year"))
            is_grid, cells = True, ["Data", "Valore"]
        yield number, cells
