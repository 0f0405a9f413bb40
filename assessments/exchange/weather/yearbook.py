"""A year as the hydrological yearbooks and ARPAV print it: a row a day, a column a month."""

import re
from collections.abc import Iterable, Iterator

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.columns import Row, at_row
from assessments.exchange.weather.names import plain
from assessments.exchange.weather.stamps import month_in, ordinal
from assessments.services.problems import InvalidDossier

_MONTHS = list(range(1, 13))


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
                raise InvalidDossier(at_row(source, number, "weather_year"))
            is_grid, cells = True, ["Data", "Valore"]
        yield number, cells
