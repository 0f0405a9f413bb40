"""One series as wind or as rain: its figures, its coverage, and what to beware of."""

import re
from datetime import date

import numpy as np

from assessments.exchange.weather import totals
from assessments.exchange.weather.choices import Choices
from assessments.exchange.weather.columns import refusal
from assessments.exchange.weather.names import RAIN_UNITS, SPEED_UNITS, kind_of
from assessments.exchange.weather.series import Series
from assessments.exchange.weather.stamps import DAY_S
from assessments.exchange.weather.timeline import Whole
from assessments.services import weather
from assessments.services.problems import Problem
from assessments.services.weather import Coverage, Hours, MeasuredRain, MeasuredSpeeds
from factors.edition import Edition

# No mean speed, no rain of one step and no year's running total is plausible beyond these.
_MOST_M_S, _MOST_MM, _MOST_TOTAL_MM = 75, 950, 8_000
_DOUBTFUL_MEAN_M_S = 12
_SPEED_MARKS = (99.9, 99.99)  # In km/h or in knots they would pass for a gale.


def wind_of(series: Series, choices: Choices, edition: Edition) -> MeasuredSpeeds | None:
    column = series.column
    if (unit := choices.unit or column.unit) not in SPEED_UNITS:
        raise refusal("weather_unit", column=column.label)
    series.kept = series.kept[~np.isin(series.values[series.kept], _SPEED_MARKS)]
    series.keep_possible(SPEED_UNITS[unit], _MOST_M_S)
    series.put_in_order()
    if not (kept := series.kept).size:
        return None
    speeds, hours, ends = series.values[kept] * SPEED_UNITS[unit], choices.hours, False
    if series.is_daily:
        hours, figures = Hours(), weather.daily_wind(speeds.tolist())
        coverage = _daily_coverage(series)
        series.notes.append(Problem((), "weather_daily"))
    else:
        ends = choices.stamps == "end" if choices.stamps else _stamps_end(series)
        clock = (series.times - ends) // 3600
        rows = zip(
            clock[kept].tolist(), series.offsets[kept].tolist(), speeds.tolist(), strict=True
        )
        if not (means := weather.hourly_means(rows, hours)):
            raise refusal("weather_no_hours")
        figures = weather.hourly_wind(means, edition)
        coverage = _hourly_coverage(series, len(means), clock, hours)
        if len(hours) < 24 and _is_utc(series):
            series.notes.append(Problem((), "weather_utc"))
    if kind_of(column.name) == "gust":
        series.notes.append(Problem((), "weather_gust", {"column": column.label}))
    if figures.mean_speed_m_s > _DOUBTFUL_MEAN_M_S:
        series.notes.append(Problem((), "weather_strong"))
    series.notes += _warnings(coverage, "wind")
    known = column.name, column.station, unit, series.step_s, series.is_daily, coverage
    return MeasuredSpeeds(*known, hours, ends, figures)


def _stamps_end(series: Series) -> bool:
    """A day that runs to 24:00, and has no 00:00, is written in the ends of its steps."""
    closing, opening = ((series.seconds == second).sum() for second in (DAY_S, 0))
    return bool(closing > opening) or series.column.parts[0].stamps.ends


def _is_utc(series: Series) -> bool:
    heading = series.column.parts[0].stamps.heading
    return bool(re.search(r"(utc|gmt)(?! ?\+)", heading.lower())) or not series.offsets.any()


def rain_of(series: Series, choices: Choices, edition: Edition) -> MeasuredRain | None:
    column = series.column
    if not (unit := choices.rain_unit or column.unit):
        unit = "mm"
        series.notes.append(Problem((), "weather_took_mm", {"column": column.label}))
    if unit not in RAIN_UNITS:
        raise refusal("weather_rain_unit", column=column.label)
    factor = RAIN_UNITS[unit] * (series.step_s / 3600 if unit == "mm/h" else 1)
    series.keep_possible(factor, _MOST_TOTAL_MM)
    series.put_in_order()
    if not choices.rain_values:
        totals.drop_repeats(series)
    if choices.rain_values == "running" or (
        not choices.rain_values and totals.is_running_total(series)
    ):
        series.notes.append(Problem((), "weather_running", {"column": column.label}))
        amounts = totals.steps_of(series.values[series.kept])
    else:
        series.keep_possible(factor, _MOST_MM)
        amounts = series.values[series.kept]
    if not amounts.size:
        return None
    days = series.days[series.kept].tolist()
    figures = weather.rain_figures(zip(days, (amounts * factor).tolist(), strict=True), edition)
    coverage = _daily_coverage(series)
    series.notes += _warnings(coverage, "rain")
    known = column.name, column.station, unit, series.step_s, series.is_daily, coverage
    return MeasuredRain(*known, figures)


def _daily_coverage(series: Series) -> Coverage:
    days = series.days[series.kept]
    typical = _typical_days(series)
    expected = typical or int(np.ptp(series.days)) + 1
    return Coverage(*_ends(days), len(np.unique(days)), expected, typical)


def _hourly_coverage(series: Series, valid: int, clock: Whole, hours: Hours) -> Coverage:
    """Hours are expected from the file's first row to its last, with or without values."""
    if typical := _typical_days(series):
        expected = typical * len(hours)
    else:
        first, last = int(clock.min()), int(clock.max())
        expected = sum(
            len(range(first + (h - first) % 24, last + 1, 24)) for h in range(24) if h in hours
        )
    return Coverage(*_ends(clock[series.kept] // 24), valid, expected, typical)


def _typical_days(series: Series) -> int | None:
    if not series.column.parts[0].stamps.typical:
        return None
    days = np.unique(series.days)
    return len(days) if np.diff(days).max(initial=0) > 28 else None


def _ends(days: Whole) -> tuple[date, date]:
    return date.fromordinal(days.min()), date.fromordinal(days.max())


def _warnings(coverage: Coverage, quantity: str) -> list[Problem]:
    found = {
        f"weather_short_{quantity}": (coverage.is_short, coverage.days),
        f"weather_gaps_{quantity}": (coverage.has_gaps, coverage.expected - coverage.valid),
    }
    return [
        Problem((), code, {"count": count, "expected": coverage.expected})
        for code, (applies, count) in found.items()
        if applies
    ]
