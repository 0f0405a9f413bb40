"""A comparison's verdict at every number of days, and at every distance."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from assessments.services.comparison import AreaResult, Comparison
from assessments.services.margins.ratios import verdict_with, weights_of
from assessments.services.margins.response import Response, is_per_year
from assessments.services.thresholds import Thresholds, Verdict, verdict_of
from assessments.services.working import settled
from factors.edition import Edition

MOST_DAYS = 366


class Span(NamedTuple):
    first: float
    last: float


Scan = Iterator[tuple[Span, Verdict]]


def longest_days(comparison: Comparison) -> float:
    return max(area.schedule.days_per_year for area in comparison.emitting)


def nearest_m(comparison: Comparison) -> float | None:
    return min((t.distance_m for t in comparison.terms if t.distance_m is not None), default=None)


class Seasons:
    """A quantity given per year is spread over the days, so fewer days can be worse."""

    def __init__(self, edition: Edition) -> None:
        self._edition, self._thresholds = edition, Thresholds(edition)
        self._years: dict[tuple[str, float], list[tuple[float, int]]] = {}

    def scan(self, comparison: Comparison) -> Scan:
        """By the days of the area that works longest. The others gain or lose as many."""
        longest, bands = longest_days(comparison), range(len(self._edition.day_bands))
        years = {each.area.id: self._year(each, longest) for each in comparison.emitting}
        weights = [weights_of(comparison, self._edition, band) for band in bands]
        for at in range(MOST_DAYS):
            emissions = ((year[at][0], weights[year[at][1]][area]) for area, year in years.items())
            yield Span(at + 1, at + 1), verdict_with(comparison, emissions)

    def _year(self, area: AreaResult, longest: float) -> list[tuple[float, int]]:
        """The area's PM10 and its band of days, as the longest season goes from one day up."""
        if (key := (area.area.id, longest)) not in self._years:
            now = area.schedule.days_per_year
            response = Response(area, is_per_year, with_stated_traffic=False)
            seasons = (max(1, settled(days - (longest - now))) for days in range(1, MOST_DAYS + 1))
            self._years[key] = [
                (response.pm10_g_h(now / days), self._thresholds.at(None, days).day_band)
                for days in seasons
            ]
        return self._years[key]


def scan_distances(comparison: Comparison, edition: Edition) -> Scan:
    """By the distance to the nearest area. The others, and their parts, move by as many metres.

    A span runs from just over `first`, which is minus infinity for the one that includes 0 m.
    With no receptor, all areas are at the one distance.
    """
    edges = [band.up_to_m for band in edition.distance_bands if band.up_to_m is not None]
    nearest, lower, upper = nearest_m(comparison) or 0, 0.0, 0.0
    # What the two ratios gain just past each distance at which a term enters another band.
    gains: dict[float, list[tuple[float, float]]] = defaultdict(list)
    for term in comparison.terms:
        emission, behind = term.emission.value, (term.distance_m or 0) - nearest
        row = edition.day_bands[term.cell.day_band].thresholds
        lower, upper = lower + emission / row[0].lower, upper + emission / row[0].upper
        for edge, near, far in zip(edges, row, row[1:], strict=False):
            gain = (
                emission / far.lower - emission / near.lower,
                emission / far.upper - emission / near.upper,
            )
            gains[settled(edge - behind)].append(gain)
    first = -math.inf
    for last in [*sorted(gains), math.inf]:
        if last >= 0:
            yield Span(first, last), verdict_of(lower, upper, surrounded=comparison.surrounded)
            first = last
        for to_lower, to_upper in gains[last]:
            lower, upper = lower + to_lower, upper + to_upper
