"""What only a whole column of times can settle: the order of dates, and what a bare hour is."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from assessments.exchange.weather.columns import Stamps
from assessments.exchange.weather.names import plain
from assessments.exchange.weather.stamps import DAY_S, open_date, ordinal
from assessments.services.problems import InvalidInput, Problem

Whole = NDArray[np.int64]
DATE_ORDERS = {"dmy": (2, 1, 0), "mdy": (2, 0, 1), "ymd": (0, 1, 2)}  # Where year, month, day are.
_DECLARED = {"dmy": r"(gg|dd).mm", "mdy": r"(?<!yy.)(?<!aa.)mm.(gg|dd)"}
_MUCH_LONGER = 3


@dataclass
class Days:
    ordinals: Whole
    assumed: Problem | None = None


def days_of(stamps: Stamps, order: str) -> Days:
    codes, firsts, where = np.unique(stamps.days, return_index=True, return_inverse=True)
    declared = (key for key, text in _DECLARED.items() if re.search(text, plain(stamps.heading)))
    order = order or next(declared, "")
    readings = {
        each: np.array([_ordinal(code, each) for code in codes.tolist()], dtype=np.int64)
        for each in ([order] if order else DATE_ORDERS)
    }

    def first_of(chosen: NDArray[np.bool_], code: str, **params: str) -> Problem:
        index = int(firsts[chosen].min())
        value = "{:02}/{:02}/{:02}".format(*open_date(stamps.days[index]))
        return stamps.problem(index, code, value=value, **params)

    possible = {each: days for each, days in readings.items() if days.all()}
    if not possible:
        nearest = max(readings.values(), key=np.count_nonzero)
        raise InvalidInput(first_of(nearest == 0, "weather_date"))
    best, *others = sorted(possible, key=lambda each: int(np.ptp(possible[each])))
    days = possible[best]
    rivals = [possible[each] for each in others if (possible[each] != days).any()]
    if not rivals:
        return Days(days[where])
    # The days follow one another in only one of the orders. But a row a month looks like that too.
    is_plain = all(np.ptp(rival) > _MUCH_LONGER * np.ptp(days) for rival in rivals)
    may_be_monthly = best == "mdy" and len(codes) == len(where)
    if len(codes) > 1 and (may_be_monthly or not is_plain):
        raise InvalidInput(first_of(rivals[0] != days, "weather_date_order"))
    return Days(days[where], first_of(rivals[0] != days, f"weather_took_{best}"))


def _ordinal(code: int, order: str) -> int:
    if code > 0:
        return code
    written = open_date(code)
    return ordinal(*(written[at] for at in DATE_ORDERS[order])) or 0


def seconds_of(stamps: Stamps) -> Whole:
    """A bare number is an hour, an hour with minutes (730, 7.30), or Excel's part of a day."""
    seconds = np.array(stamps.clocks)
    if (is_bare := seconds < 0).any():
        numbers = -1 - seconds[is_bare]
        whole, part = np.divmod(numbers, 100 if numbers.max() >= 100 else 1)
        if numbers.max() >= 100:
            minutes = np.where(part < 60, whole * 60 + part, np.inf)
        elif numbers.max() <= 1 and part.any():
            minutes = numbers * 1440
        else:
            minutes = whole * 60 + part * (100 if part.max() < 0.6 else 60)
        seconds[is_bare] = np.round(minutes) * 60
        if (late := np.flatnonzero(seconds > DAY_S)).size:
            value = f"{-1 - stamps.clocks[late[0]]:g}"
            raise InvalidInput(stamps.problem(int(late[0]), "weather_time", value=value))
    return seconds.astype(np.int64)


def overlap(one: Stamps, other: Stamps) -> bool:
    """Whether two tables mostly tell of the same times, and do not just meet at their ends."""
    if one is other:
        return True
    if one.distinct_days.isdisjoint(other.distinct_days):
        return False
    times = (
        np.array(s.days, dtype=np.float64) * 2 * DAY_S + np.array(s.clocks) for s in (one, other)
    )
    return 2 * len(np.intersect1d(*times)) > max(2, min(len(one.days), len(other.days)))
