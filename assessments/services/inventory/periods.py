"""When a permit is in force. Both ends of a span count."""

from calendar import isleap
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby, zip_longest


def days_in(year: int) -> int:
    return 366 if isleap(year) else 365


@dataclass(frozen=True)
class Span:
    """It is empty if it ends before it starts."""

    first: date
    last: date

    @property
    def days(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    @property
    def years(self) -> range:
        return range(self.first.year, self.last.year + 1) if self.days else range(0)

    @property
    def share(self) -> float:
        """Of its year, if it lies within one."""
        return self.days / days_in(self.first.year)

    def within(self, year: int) -> "Span":
        return Span(max(self.first, date(year, 1, 1)), min(self.last, date(year, 12, 31)))

    def runs(self, without: Collection[int] = ()) -> Iterator[tuple[int, int, float]]:
        """The first and last of consecutive years of which it takes the same share, and that."""
        shares = {y: None if y in without else self.within(y).share for y in self.years}
        for share, run in groupby(shares, shares.get):
            if share:
                years = list(run)
                yield years[0], years[-1], share


def in_force(granted: Sequence[Span]) -> list[Span]:
    """One site's permits, in order. A change or a renewal replaces the last from its own day."""
    return [
        Span(own.first, min(own.last, later.first - timedelta(1))) if later else own
        for own, later in zip_longest(granted, granted[1:])
    ]
