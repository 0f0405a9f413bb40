"""Findings about the measures."""

from collections.abc import Iterator

from assessments.services.emission import Emission
from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by
from assessments.services.schema.fields import is_blank
from assessments.services.schema.mitigation import DeclaredMeasure, Mitigation, Watering
from assessments.services.sources.factor import FactorSource
from assessments.services.working import settled


def _measures(figures: Figures) -> Iterator[tuple[Emission, Mitigation, float, str]]:
    """Each measure, with its source's emission, its efficiency and its path."""
    for emission in figures.emissions:
        for index, measure in enumerate(emission.source.mitigations):
            yield emission, measure, emission.efficiencies[index].value, f"mitigations.{index}"


@check("error", "source")
def missing_data_sheet(figures: Figures) -> Hits:
    for emission, measure, _, path in _measures(figures):
        match measure:
            case DeclaredMeasure(measure="suppressant") if is_blank(measure.data_sheet):
                yield emission.source.id, {"field": f"{path}.data_sheet"}


@check("warning", "source")
def watering_too_weak(figures: Figures) -> Hits:
    least = figures.edition.number("limit.watering_pct")
    for emission, measure, efficiency, path in _measures(figures):
        if isinstance(measure, Watering) and settled(efficiency) <= least:
            case = {"value": efficiency, "limit": least, "field": f"{path}.litres_m2"}
            yield emission.source.id, case


@check("warning", "source")
def efficiency_unusual(figures: Figures) -> Hits:
    most = figures.edition.number("check.efficiency_pct")
    for emission, measure, efficiency, path in _measures(figures):
        if settled(efficiency) > most:
            field = "interval_h" if isinstance(measure, Watering) else "efficiency_pct"
            case = {"value": efficiency, "limit": most, "field": f"{path}.{field}"}
            yield emission.source.id, case


@check("warning", "source")
def double_mitigation(figures: Figures) -> Hits:
    for source in figures.dossier.sources:
        wet = [index for index, each in enumerate(source.mitigations) if each.uses_water]
        uses = len(wet)
        if uses and isinstance(source, FactorSource) and source.controlled:
            uses += figures.edition.factors[source.factor].control != "filter"
        if uses > 1:
            yield source.id, {"field": f"mitigations.{wet[-1]}.measure"}


@check("warning", "source")
def traffic_understated(figures: Figures) -> Hits:
    tolerance = figures.edition.number("check.traffic_pct")
    for emission, measure, _, path in _measures(figures):
        passes = emission.basis and emission.basis.passes
        if passes and isinstance(measure, Watering) and measure.traffic_per_h is not None:
            given, computed = measure.traffic_per_h, passes.value
            if given < computed and off_by(given, computed, tolerance, computed):
                case = {"given": given, "computed": computed, "field": f"{path}.traffic_per_h"}
                yield emission.source.id, case
