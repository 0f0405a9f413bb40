"""A cell as a date or a time of day.

What only the whole column can settle is kept as a negative code, for `timeline.py`: a date whose
order of day and month is open, and a bare number that stands for a time.
"""

import re
from datetime import date
from functools import lru_cache

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.names import plain

Clock = tuple[float, int]  # Seconds from midnight, and the offset from UTC in minutes.
Stamp = tuple[int, Clock]
DAY_S, NO_OFFSET = 86_400, -9999
MIDNIGHT: Clock = (0, NO_OFFSET)

_EXCEL_EPOCH, _UNIX_EPOCH = date(1899, 12, 30).toordinal(), date(1970, 1, 1).toordinal()
_MONTHS = "gen|jan feb mar apr mag|may giu|jun lug|jul ago|aug set|sep ott|oct nov dic|dec"
_DATE = re.compile(
    r"(?<![\d:])(?:(\d{1,4})[-/. ]+(\d\d?|[a-z]{3,9})[-/. ]+(\d{4}|\d\d?)"
    r"|([a-z]{3,9})\.? (\d\d?),? (\d{4}))(?![\d:])"
)
_WEEKDAY = re.compile(r"^(lun|mar|mer|gio|ven|sab|dom|mon|tue|wed|thu|fri|sat|sun)[a-z']*\.?,? ?$")
_CLOCK = re.compile(
    r"(?:(1) day, )?(\d\d?)(?:[:.,h](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.?m\.?)? ?"
    r"(z|utc|gmt|cet|cest)? ?(?:([+-])(\d\d?):?(\d\d)?(?: utc)?)?"
)
_UNTIL = re.compile(r"(?<=:\d\d) ?(?:[-–/]|al?) ?(?:\d+[-/.]\d+[-/.]\d+[ t])?\d\d?:\d\d(:\d\d)?$")
_INTERVAL = re.compile(r"(\d\d?(?:[:.]\d\d)?) ?[-–] ?\d\d?(?:[:.]\d\d)?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[ t:]?(\d\d):?(\d\d)?(?::?\d\d)?z?)?(?:\.0)?")
_YEARS, _LONGEST = range(1850, 2200), 80
_ZONES = {"cet": 60, "cest": 120}


def month_in(text: str) -> int | None:
    found = (n for n, names in enumerate(_MONTHS.split(), 1) if text[:3] in names.split("|"))
    return next(found, None)


def full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year < 50 else 1900)


def ordinal(year: int, month: int, day: int) -> int | None:
    try:
        return date(full_year(year), month, day).toordinal() if full_year(year) in _YEARS else None
    except (ValueError, OverflowError):
        return None


def open_date(code: int) -> tuple[int, int, int]:
    """The three numbers of a date whose order is open, as they were written."""
    return -code // 1_000_000, -code // 10_000 % 100, -code % 10_000


@lru_cache(4096)
def _day(text: str) -> int | None:
    if not (match := _DATE.fullmatch(text)):
        return None
    first, middle, last = match.group(1, 2, 3) if match[1] else match.group(5, 4, 6)
    month = int(middle) if middle.isdigit() else month_in(middle)
    if month is None or len(first) == 3:
        return None
    if len(first) == 4:
        return ordinal(int(first), month, int(last))
    if not middle.isdigit():
        return ordinal(int(last), month, int(first))
    return -(int(first) * 1_000_000 + month * 10_000 + int(last)) or None


@lru_cache(4096)
def _clock(text: str) -> Clock | None:
    if not (match := _CLOCK.fullmatch(text.lower())):
        return None
    next_day, hours, minutes, seconds, half, zone, sign, zone_hours, zone_minutes = match.groups()
    hour = int(hours) % 12 + 12 * (half == "p") if half else int(hours) + 24 * bool(next_day)
    exact = float((seconds or "0").replace(",", "."))
    # Times that a spreadsheet filled in drift by fractions of a second a row.
    rounded = round(exact / 60) * 60 if exact % 1 else int(exact)
    total = hour * 3600 + int(minutes or 0) * 60 + rounded
    offset = _ZONES.get(zone, 0) if zone else NO_OFFSET
    if sign and (sign == "+" or seconds or zone):  # 07:00-07:30 is an interval.
        offset = int(f"{sign}1") * (int(zone_hours) * 60 + int(zone_minutes or 0))
    return (total, offset) if total <= DAY_S and int(minutes or 0) < 60 else None


def stamp_in(text: str, *, numbers: bool = False) -> Stamp | None:
    """A date, with or without a time. `numbers` also takes Excel's serials and Unix times."""
    # Most rows are read by these lines, from the two caches.
    first, _, second = text.partition("T" if text[10:11] == "T" else " ")
    if second and len(text) <= _LONGEST:
        if ":" in first:
            first, second = second, first
        if (day := _day(first)) and (clock := _clock(second)):
            if clock[0] == DAY_S and second.startswith("23") and day > 0:
                return day + 1, (0, clock[1])  # Rounded up to midnight, which is no hour 24.
            return day, clock
    return _any_stamp(text[: _LONGEST + 1], numbers)


@lru_cache(4096)
def _any_stamp(text: str, numbers: bool) -> Stamp | None:
    if len(text) > _LONGEST:
        return None
    if numbers and (stamp := _numeric(text)):
        return stamp
    text = _UNTIL.sub("", plain(text).lstrip("'"))  # Of an interval, the start.
    if not (match := _DATE.search(text, _time_first(text))) or not (day := _day(match[0])):
        return None
    rest = f"{_WEEKDAY.sub('', text[: match.start()])} {text[match.end() :]}"
    rest = re.sub(r"^(t|alle ore|alle|ore|h) ?", "", rest.strip(" ,-"))
    clock = _clock(re.sub(r"^(\d\d)(\d\d)$", r"\1:\2", rest)) if rest else MIDNIGHT
    return (day, clock) if clock else None


def _time_first(text: str) -> int:
    match = re.match(r"\d\d?([:.]\d\d){1,2} (?=\d+[-/])", text)
    return match.end() if match else 0


def _numeric(text: str) -> Stamp | None:
    if match := _COMPACT.fullmatch(text.strip().lower()):
        year, month, day, hour, minute = (int(part or 0) for part in match.groups())
        found, clock = ordinal(year, month, day), _clock(f"{hour}:{minute:02}")
        return (found, clock) if found and clock else None
    number = number_in(text) or 0
    if 10_000 <= number < 80_000:  # A serial's last digits are rounded, so minutes are too.
        days, minutes = divmod(round(number * 1440), 1440)
        return _EXCEL_EPOCH + days, (minutes * 60, NO_OFFSET)
    if 1e8 <= number < 4e9 or 1e11 <= number < 4e12:
        days, seconds = divmod(round(number if number < 4e9 else number / 1000), DAY_S)
        return _UNIX_EPOCH + days, (seconds, 0)
    return None


@lru_cache(4096)
def clock_in(text: str) -> Clock | None:
    """The cell of a column of times. Of an interval, such as `07-08`, it is the start."""
    text = plain(text).lstrip("'")
    if (number := number_in(text)) is not None:
        return (-1 - number, NO_OFFSET) if 0 <= number <= 2400 else None
    if (interval := _INTERVAL.fullmatch(text)) and not text.startswith("-"):
        text = interval[1]
    if text in ("1900-01-01", "1900-01-01 00:00:00"):  # A spreadsheet's 24:00.
        return DAY_S, NO_OFFSET
    return _clock(re.sub(r"^(1899-12-3\d|3\d/12/1899) ", "", text))
