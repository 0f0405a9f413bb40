"""From a station's measurements to the wind of eq. 3 and the rain days of eq. 8."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from math import ceil, floor, fsum
from statistics import fmean

from assessments.services.schema.wind import YEAR_DAYS
from assessments.services.wind import ONE_SPEED
from assessments.services.working import Coefficients, Given, settled
from factors.edition import Edition

# The classes of the guideline's Table 6, each up to and with its edge. They change no figure.
CLASS_EDGES_M_S = (0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)
LEAST_COVERAGE_PCT = 75


@dataclass(frozen=True)
class Hours:
    """From `start`:00 to the minute before `end`:00, across midnight if `end` is not later."""

    start: int = 0
    end: int = 24

    def __len__(self) -> int:
        return (self.end - self.start) % 24 or 24

    def __contains__(self, hour: int) -> bool:
        return (hour - self.start) % 24 < len(self)


def working_hours(hours_per_day: float, start_hour: float | None, *, by_night: bool) -> Hours:
    """Each clock hour that work touches. With no start, work centres on noon or on midnight."""
    if start_hour is None:
        start_hour = floor((24 if by_night else 12) - hours_per_day / 2)
    start, end = floor(start_hour), ceil(settled(start_hour + hours_per_day))
    return Hours() if end - start >= 24 else Hours(start % 24, end % 24 or 24)


@dataclass(frozen=True)
class Coverage:
    """`valid` of the `expected` hours or days have a value, between `first` and `last`."""

    first: date
    last: date
    valid: int
    expected: int
    typical_year_days: int | None = None  # Where the months come from different years.

    @property
    def days(self) -> int:
        return self.typical_year_days or (self.last - self.first).days + 1

    @property
    def share_pct(self) -> float:
        return min(100, 100 * self.valid / self.expected)

    @property
    def is_short(self) -> bool:
        return self.days < YEAR_DAYS

    @property
    def has_gaps(self) -> bool:
        return settled(self.share_pct) < LEAST_COVERAGE_PCT


@dataclass(frozen=True)
class SpeedClass:
    """`speed_m_s` gives the same term as the class's own hours, so binning loses nothing."""

    index: int
    hours: int
    share_pct: float
    speed_m_s: float


@dataclass(frozen=True)
class WindFigures:
    """Daily means have no term and no classes: they would understate both."""

    mean_speed_m_s: float
    hours: int = 0
    term: float | None = None
    classes: tuple[SpeedClass, ...] = ()


@dataclass(frozen=True)
class RainFigures:
    days: int
    rain_days: int
    rain_days_a_year: float


def hourly_means(speeds: Iterable[tuple[int, int, float]], hours: Hours) -> list[float]:
    """Each speed comes with its hour, counted from a midnight, and its clock's offset from UTC.

    The offset tells apart the two hours that share a name when summer time ends.
    """
    kept = {hour for hour in range(24) if hour in hours}
    groups: dict[tuple[int, int], list[float]] = defaultdict(list)
    for hour, offset, speed in speeds:
        if hour % 24 in kept:
            groups[hour, offset].append(speed)
    return [fsum(group) / len(group) for group in groups.values()]


def hourly_wind(speeds: Sequence[float], edition: Edition) -> WindFigures:
    coefficients = Coefficients(edition)[ONE_SPEED, None]
    terms: dict[int, list[float]] = defaultdict(list)
    for speed in speeds:
        term = ONE_SPEED.compute(*coefficients, Given(speed, "m/s", "speed_m_s"))
        terms[bisect_left(CLASS_EDGES_M_S, settled(speed))].append(term)
    u_0, p, count = edition.number("wind.u_0"), edition.number("wind.p"), len(speeds)
    classes = tuple(
        SpeedClass(index, len(own), 100 * len(own) / count, u_0 * fmean(own) ** (1 / p))
        for index, own in sorted(terms.items())
    )
    return WindFigures(fmean(speeds), count, fsum(map(fsum, terms.values())) / count, classes)


def daily_wind(speeds: Sequence[float]) -> WindFigures:
    return WindFigures(fmean(speeds))


def rain_figures(amounts: Iterable[tuple[int, float]], edition: Edition) -> RainFigures:
    """Each amount, in mm, comes with its day. Days without data are taken to be like the rest."""
    totals: dict[int, float] = defaultdict(float)
    for day, amount in amounts:
        totals[day] += amount
    least = edition.number("limit.rain_day_mm")
    wet = sum(settled(total) >= least for total in totals.values())
    return RainFigures(len(totals), wet, wet / len(totals) * edition.number("annual_with_rain.g_0"))


@dataclass(frozen=True)
class Measured:
    """What was understood of one column of a file."""

    column: str
    station: str
    unit: str
    step_s: int
    is_daily: bool
    coverage: Coverage


@dataclass(frozen=True)
class MeasuredSpeeds(Measured):
    hours: Hours
    stamps_end: bool
    figures: WindFigures


@dataclass(frozen=True)
class MeasuredRain(Measured):
    figures: RainFigures
