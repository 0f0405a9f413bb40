"""For one comparison: the production, the days and the distance that give each verdict."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from itertools import groupby

from assessments.services.comparison import Comparison
from assessments.services.figures import Figures
from assessments.services.margins.ratios import is_worse, verdict_with, weights_of
from assessments.services.margins.response import Response, follows_production
from assessments.services.margins.scans import Seasons, Span, scan_distances
from assessments.services.sources.base import Source
from assessments.services.thresholds import Verdict
from assessments.services.working import Step, settled

MOST_GROWTH = 100
_STEPS = 1000  # Production is tried in thousandths of the present one.


@dataclass
class Limit:
    """What keeps the verdict at `verdict` or better, each changed alone.

    `production` is the largest multiple of the present one: None if there is none, and infinite
    from `MOST_GROWTH`. By then the watering of the roads in `dried` would have become too weak.
    `days` and `distances` are as in `scans`.
    """

    verdict: Verdict
    production: float | None
    dried: list[Source]
    days: list[Span]
    distances: list[Span]


class Headroom:
    """It serves one assessment, and keeps what its comparisons have in common."""

    def __init__(self, figures: Figures) -> None:
        self._edition, self._seasons = figures.edition, Seasons(figures.edition)
        self._responses = {
            each.area.id: Response(each, follows_production, with_stated_traffic=True)
            for each in figures.areas
        }

    def limits(self, comparison: Comparison) -> list[Limit]:
        """From the best verdict that the comparison can have. Empty if nothing emits."""
        if not comparison.terms:
            return []
        verdicts = [Verdict.NO_ACTION, Verdict.MONITORING]
        if comparison.surrounded:
            verdicts = [Verdict.MODELLING_REQUIRED]
        days = list(self._seasons.scan(comparison))
        distances = list(scan_distances(comparison, self._edition))
        found = []
        for verdict in verdicts:
            production = self._production(comparison, verdict)
            spans = _within(days, verdict), _within(distances, verdict)
            found.append(Limit(verdict, production, self._dried(comparison, production), *spans))
        return found

    def _production(self, comparison: Comparison, verdict: Verdict) -> float | None:
        weights = weights_of(comparison, self._edition).items()

        def fails(steps: int) -> bool:
            emissions = ((self._responses[a].pm10_g_h(steps / _STEPS), w) for a, w in weights)
            return is_worse(verdict_with(comparison, emissions), verdict)

        tried = range(1, MOST_GROWTH * _STEPS + 1)
        passing = bisect_left(tried, True, key=fails)
        return math.inf if passing == len(tried) else passing / _STEPS or None

    def _dried(self, comparison: Comparison, factor: float | None) -> list[Source]:
        if factor is None or factor == math.inf:
            return []
        least = self._edition.number("limit.watering_pct")
        return [
            road.source
            for response in (self._responses[each.area.id] for each in comparison.emitting)
            for road in response.watered
            if any(
                settled(response.efficiency(now, factor).value) <= least < settled(now.value)
                for now in road.efficiencies
                if isinstance(now, Step)
            )
        ]


def _within(scan: list[tuple[Span, Verdict]], verdict: Verdict) -> list[Span]:
    runs = groupby(scan, lambda each: is_worse(each[1], verdict))
    kept = ([span for span, _verdict in run] for fails, run in runs if not fails)
    return [Span(run[0].first, run[-1].last) for run in kept]
