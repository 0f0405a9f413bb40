"""Which columns of a table tell the time, and how a row's time is read from them."""

import re
from dataclasses import dataclass
from functools import lru_cache

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.names import is_time, kind_of, plain, words
from assessments.exchange.weather.stamps import (
    MIDNIGHT,
    Clock,
    Stamp,
    clock_in,
    month_in,
    ordinal,
    stamp_in,
)

_END = re.compile(r"\b(fine|finale|end|ending)\b")
_CLOCK = re.compile(r"#? ?(ora|ore|orario|hour|hh?|hr|time|zeit|uhrzeit)(\b|mm|utc|solare)")
_MINUTE = re.compile(r"(minut[oie]s?|mi|mn)$")
_YEAR_MONTH_DAY = ("anno|year|yyyy|aaaa|aa|yy|yr", "mese|month|mm|mo", "giorno|day|gg|dd|dy")
_YEAR_DAY = (_YEAR_MONTH_DAY[0], "doy|giorno giuliano|giorno dell'anno|julian day|day of year")


@dataclass(frozen=True)
class Layout:
    date: tuple[int, ...]  # One column; the year and its day; or the year, the month and the day.
    clock: int | None
    minute: int | None
    ends: bool

    @property
    def columns(self) -> list[int]:
        return [at for at in (*self.date, self.clock, self.minute) if at is not None]

    def read(self, cells: list[str]) -> Stamp | None:
        if len(self.date) == 1:
            stamp = stamp_in(cells[self.date[0]], numbers=True)
        elif len(self.date) == 2:
            stamp = _from_day_of_year(*(cells[at] for at in self.date))
        else:
            stamp = _from_parts(*(cells[at] for at in self.date))
        if stamp is None or self.clock is None:
            return stamp
        if self.minute is None:
            clock = clock_in(cells[self.clock])
        else:
            clock = _from_hour(cells[self.clock], cells[self.minute])
        return (stamp[0], clock) if clock else None


def layout_of(names: list[str], cells: list[str]) -> Layout | None:
    """The layout, if `cells` can be the first row of data under these headings."""
    said = [words(name) for name in names]
    dates = [
        at
        for at, (name, cell) in enumerate(zip(names, cells, strict=True))
        if kind_of(name) in ("unknown", "other")
        and stamp_in(cell, numbers=is_time(name))
        and not clock_in(cell)  # A database writes a bare time on the last day of 1899.
    ]
    # A start is better than an end, and a date with its time better than one without.
    dates.sort(
        key=lambda at: (not is_time(names[at]), bool(_END.search(said[at])), ":" not in cells[at])
    )
    date = tuple(dates[:1]) or _parts(said, _YEAR_DAY) or _parts(said, _YEAR_MONTH_DAY)
    if not date or not (stamp := Layout(date, None, None, False).read(cells)):
        return None
    clocks = [
        at
        for at, name in enumerate(names)
        if at not in date
        and kind_of(name) == "unknown"
        and (_CLOCK.match(said[at]) or (at == date[-1] + 1 and ":" in cells[at]))
        and (not stamp_in(cells[at]) or clock_in(cells[at]))
    ]
    has_time = stamp[1][0] or (":" in cells[date[0]] and not clocks)
    clock = (
        None if has_time else min(clocks, key=lambda a: bool(_END.search(said[a])), default=None)
    )
    minute = None
    if clock is not None and number_in(cells[clock]) is not None:
        following = said[clock + 1 : clock + 2]
        minute = (
            clock + 1
            if following and (_MINUTE.match(following[0]) or following[0] in ("mm", "min"))
            else None
        )
    ends = bool(_END.search(said[date[0] if clock is None else clock]))
    return Layout(date, clock, minute, ends)


def _parts(said: list[str], parts: tuple[str, ...]) -> tuple[int, ...]:
    found = (
        next((at for at, name in enumerate(said) if re.match(rf"#? ?({part})\b", name)), None)
        for part in parts
    )
    columns = tuple(at for at in found if at is not None)
    return columns if len(columns) == len(parts) else ()


@lru_cache(64)
def _from_parts(year: str, month: str, day: str) -> Stamp | None:
    numbers = number_in(year), number_in(month) or month_in(plain(month)), number_in(day)
    whole = [int(number) for number in numbers if number is not None and number == int(number)]
    found = ordinal(*whole) if len(whole) == len(numbers) else None
    return (found, MIDNIGHT) if found else None


@lru_cache(64)
def _from_day_of_year(year: str, day: str) -> Stamp | None:
    first, last, count = _from_parts(year, "1", "1"), _from_parts(year, "12", "31"), number_in(day)
    if not (first and last and count and count in range(1, last[0] - first[0] + 2)):
        return None
    return first[0] + int(count) - 1, MIDNIGHT


@lru_cache(2048)
def _from_hour(hour: str, minute: str) -> Clock | None:
    hours, minutes = number_in(hour), number_in(minute)
    return None if hours is None or minutes is None else clock_in(f"{hours:.0f}:{minutes:02.0f}")
