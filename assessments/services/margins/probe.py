"""The verdict with some sources replaced. Only those are computed again, the ordinary way."""

from collections.abc import Iterable
from typing import NamedTuple

from assessments.services.emission import Emission, emission_of
from assessments.services.figures import Figures, calculate
from assessments.services.margins.ratios import weights_of
from assessments.services.sources.base import Setting, Source
from assessments.services.thresholds import Verdict, verdict_of, worst
from assessments.services.wind import wind_term
from assessments.services.working import Coefficients, Working


class Probed(NamedTuple):
    """`ratio` is the highest of all comparisons' ratios to the lower threshold."""

    verdict: Verdict
    ratio: float
    pm10_g_h: float


class Probe:
    def __init__(self, figures: Figures) -> None:
        import numpy as np

        self._figures, edition = figures, figures.edition
        self._coefficients = Coefficients(edition)
        self._now = {each.source.id: each.pm10_g_h for each in figures.emissions}
        self._areas = {each.area.id: each for each in figures.areas}
        self._wind = wind_term(figures.dossier.wind, Working(self._coefficients))
        comparisons = figures.comparisons
        self._is_surrounded = any(each.surrounded for each in comparisons)
        ratios = [(each.lower.value, each.upper.value) for each in comparisons]
        self._ratios = np.array(ratios or [(0.0, 0.0)])  # A draft may have no comparison yet.
        self._weights = {area: np.zeros_like(self._ratios) for area in self._areas}
        for index, each in enumerate(comparisons):
            for area, weight in weights_of(each, edition).items():
                self._weights[area][index] = weight
        self.present = self.outcome(())

    def emission(self, source: Source) -> Emission:
        figures, schedule = self._figures, self._areas[source.area].schedule
        time = schedule.given("hours_per_day"), schedule.given("days_per_year")
        return emission_of(
            source,
            Setting(figures.edition, schedule, time, self._wind),
            figures.balance.inflows.get(source.id, []),
            figures.dossier.site.given("rain_days"),
            Working(self._coefficients),
        )

    def outcome(self, sources: Iterable[Source]) -> Probed:
        replaced, added = {each.id: each for each in sources}, dict[str, float]()
        for each in replaced.values():
            more = self.emission(each).pm10_g_h - self._now[each.id]
            added[each.area] = added.get(each.area, 0) + more
        if any(more and not self._areas[area].emits for area, more in added.items()):
            return self._computed_anew(replaced)
        ratios = sum((more * self._weights[area] for area, more in added.items()), self._ratios)
        lower, upper = map(float, ratios.max(axis=0))
        verdict = verdict_of(lower, upper, surrounded=self._is_surrounded)
        return Probed(verdict, lower, self._figures.total.pm10_g_h + sum(added.values()))

    def _computed_anew(self, replaced: dict[str, Source]) -> Probed:
        """An area that starts to emit joins the comparisons: at 0 m, if it has no distance."""
        dossier, nearest = self._figures.dossier, dict.fromkeys(self._areas, 0.0)
        changed = {
            "sources": [replaced.get(each.id, each) for each in dossier.sources],
            "receptors": [
                each.model_copy(update={"distances_m": nearest | each.distances_m})
                for each in dossier.receptors
            ],
        }
        figures = calculate(dossier.model_copy(update=changed), self._figures.edition)
        return Probed(
            worst([each.verdict for each in figures.comparisons]),
            max(each.lower.value for each in figures.comparisons),
            figures.total.pm10_g_h,
        )
