"""A comparison's two ratios, as sums over its areas."""

from collections.abc import Iterable
from typing import NamedTuple

from assessments.services.comparison import Comparison
from assessments.services.thresholds import Verdict, verdict_of, worst
from factors.edition import Edition


class Weight(NamedTuple):
    """What one g/h of an area adds to each ratio."""

    lower: float
    upper: float


def weights_of(
    comparison: Comparison, edition: Edition, day_band: int | None = None
) -> dict[str, Weight]:
    """By area. With `day_band`, as if every area's days lay in that band."""
    weights: dict[str, Weight] = {}
    for term in comparison.terms:
        band = edition.day_bands[term.cell.day_band if day_band is None else day_band]
        threshold, area = band.thresholds[term.cell.distance_band], term.area.area.id
        share = term.emission.value / term.area.total.pm10_g_h
        lower, upper = weights.get(area, (0, 0))
        weights[area] = Weight(lower + share / threshold.lower, upper + share / threshold.upper)
    return weights


def verdict_with(comparison: Comparison, emissions: Iterable[tuple[float, Weight]]) -> Verdict:
    lower = upper = 0.0
    for pm10_g_h, weight in emissions:
        lower += pm10_g_h * weight.lower
        upper += pm10_g_h * weight.upper
    return verdict_of(lower, upper, surrounded=comparison.surrounded)


def is_worse(verdict: Verdict, than: Verdict) -> bool:
    return verdict != than and worst([verdict, than]) == verdict
