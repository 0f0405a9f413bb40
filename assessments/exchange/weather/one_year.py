"""One calendar year out of a station's files: the wind of each hour, and the rain days."""

from dataclasses import replace
from datetime import date
from math import ceil

import numpy as np

from assessments.exchange.weather.choices import Choices
from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.measuring import rain_of, wind_of
from assessments.exchange.weather.names import SPEED_UNITS
from assessments.exchange.weather.reading import read_weather
from assessments.exchange.weather.series import Series
from assessments.services import weather
from assessments.services.inventory.periods import days_in
from assessments.services.schema.wind import YEAR_DAYS
from assessments.services.weather import Coverage, Hours, MeasuredRain, MeasuredSpeeds
from factors.edition import Edition

# These speak of the whole file. The year's own coverage is checked instead.
_WHOLE_FILE = ("weather_short_", "weather_gaps_")
_DECIMALS = 6


class OneYear:
    """Each quantity must cover three quarters of the year, or of the part of it up to `today`."""

    def __init__(
        self, columns: list[Column], choices: Choices, edition: Edition, year: int, today: date
    ) -> None:
        self.year, self._first = year, date(year, 1, 1)
        self._last = min(today, date(year, 12, 31))
        self._days = (self._last - self._first).days + 1
        self.speeds: list[float | None] | None = None
        self.rain_days: int | None = None
        all_day = replace(choices, hours=Hours())
        self.reading = read_weather(columns, all_day, edition, self._wind, self._rain)
        self.reading.notes = [n for n in self.reading.notes if not n.code.startswith(_WHOLE_FILE)]

    def _wind(self, series: Series, choices: Choices, edition: Edition) -> MeasuredSpeeds | None:
        if not (found := wind_of(series, choices, edition)):
            return None
        if found.is_daily:
            raise refusal("weather_year_daily")
        count = 24 * days_in(self.year)
        hours = (series.times[series.kept] - found.stamps_end) // 3600
        hours -= 24 * self._first.toordinal()
        inside = (hours >= 0) & (hours < count)
        values = series.values[series.kept][inside] * SPEED_UNITS[found.unit]
        sums, rows = (np.bincount(hours[inside], each, count) for each in (values, None))
        expected = ceil(24 * self._days / max(1, found.step_s / 3600))
        coverage = self._covered(int(np.count_nonzero(rows)), expected, "wind")
        self.speeds = [
            round(total / n, _DECIMALS) if n else None
            for total, n in zip(sums.tolist(), rows.tolist(), strict=True)
        ]
        figures = weather.hourly_wind([u for u in self.speeds if u is not None], edition)
        return replace(found, coverage=coverage, figures=figures)

    def _rain(self, series: Series, choices: Choices, edition: Edition) -> MeasuredRain | None:
        if not series.kept.size:
            return None
        days = series.days[series.kept] - self._first.toordinal()
        series.kept = series.kept[(days >= 0) & (days < days_in(self.year))]
        found = rain_of(series, choices, edition) if series.kept.size else None
        coverage = self._covered(found.figures.days if found else 0, self._days, "rain")
        assert found
        wet = found.figures.rain_days / found.figures.days
        self.rain_days = min(YEAR_DAYS, round(wet * days_in(self.year)))
        return replace(found, coverage=coverage)

    def _covered(self, valid: int, expected: int, quantity: str) -> Coverage:
        coverage = Coverage(self._first, self._last, valid, expected)
        if coverage.has_gaps:
            code = f"weather_year_{quantity}"
            raise refusal(code, year=str(self.year), count=valid, expected=expected)
        return coverage
