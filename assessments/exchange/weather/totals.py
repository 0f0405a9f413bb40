"""Rain that a gauge writes as a running total, and not step by step."""

import re
from datetime import date

import numpy as np

from assessments.exchange.weather.names import words
from assessments.exchange.weather.series import Series, Values
from assessments.exchange.weather.timeline import Whole

_RUNNING = re.compile(r"cumul|progress|running|since|da inizio|da mezzanotte")
_PER_STEP = re.compile(r"orari|hourly|\d ?(h|or[ae]|min[a-z]*)\b|valore cumulato")
_PER_DAY = re.compile(r"giornal|daily")


def _row_a_day(series: Series) -> Whole | None:
    """The first row of each day, if no value changes within a day."""
    kept = series.kept
    opens = np.diff(series.days[kept], prepend=0) != 0
    changes = np.diff(series.values[kept]) != 0
    return None if (changes & ~opens[1:]).any() else kept[opens]


def drop_repeats(series: Series) -> None:
    """A day's sum that stands on each of its rows counts once."""
    if _PER_DAY.search(words(series.column.name)) and (rows := _row_a_day(series)) is not None:
        series.kept = rows


def is_running_total(series: Series) -> bool:
    """“Cumulata” mostly means the sum over one step, so the values decide.

    A running total falls only when it starts again, at a fixed time. Rain falls whenever it stops.
    """
    name, rows = words(series.column.name), _row_a_day(series)
    kept, is_daily = (series.kept, False) if rows is None else (rows, True)
    is_daily_sum = bool(_PER_DAY.search(name))
    if _PER_STEP.search(name) or (is_daily_sum and is_daily):
        return False
    values, days, seconds = series.values[kept], series.days[kept], series.seconds[kept]
    change, was_wet = np.diff(values), values[:-1] > 0
    falls = np.flatnonzero(change < 0)
    rises, holds = (int((was_wet & test).sum()) for test in (change > 0, change == 0))
    if is_daily:
        stray = [at for at in falls if date.fromordinal(days[at + 1]).day != 1]
    else:
        stray = [at for at in falls if days[at] == days[at + 1] and seconds[at] > 0]
        if len(stray) >= 5 and rises and np.ptp(seconds[stray]) == 0 and holds > 3 * len(stray):
            stray = []  # A day that starts at another hour, such as 9:00.
    if len(stray) > (rises + holds) / 200:
        return False
    if _RUNNING.search(name) or is_daily_sum:
        return holds >= 1 and rises + holds >= 3
    return rises >= 5 and holds >= max(48, rises)


def steps_of(totals: Values) -> Values:
    """What fell between rows. What the first total holds fell before the data start."""
    change = np.diff(totals, prepend=totals[:1])
    restarts = totals < -change  # A smaller fall is the gauge's own correction.
    amounts: Values = np.where(change < 0, np.where(restarts, totals, 0), change)
    return amounts
