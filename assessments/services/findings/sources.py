"""Findings about a source's own data."""

from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by
from assessments.services.keys import Key
from assessments.services.schema.fields import is_blank
from assessments.services.schema.mitigation import DeclaredMeasure
from assessments.services.slips import Inquiry
from assessments.services.sources.base import Source
from assessments.services.sources.road import RoadSource
from assessments.services.working import settled


@check("error", "source")
def missing_justification(figures: Figures) -> Hits:
    for source in figures.dossier.sources:
        if is_blank(source.justification):
            if source.needs_justification:
                yield source.id, {"case": source.kind, "field": "justification"}
            elif not is_blank(source.stands_for):
                yield source.id, {"case": "borrowed", "field": "justification"}
        for index, measure in enumerate(source.mitigations):
            if isinstance(measure, DeclaredMeasure) and is_blank(measure.justification):
                field = f"mitigations.{index}.justification"
                yield source.id, {"case": "measure", "measure": measure.measure, "field": field}


def _typed_at(source: Source, field: str) -> Key:
    """The wind is the site's, and a mean weight that is not given follows from the empty one."""
    if field == "speed_m_s":
        return ("wind", field)
    return ("sources", source.id, "empty_Mg" if getattr(source, field) is None else field)


@check("warning", "source")
def out_of_range(figures: Figures) -> Hits:
    by_kind: dict[str, list[str]] = {}
    for key in figures.edition.ranges:
        kind, field = key.split(".")
        by_kind.setdefault(kind, []).append(field)
    for emission in figures.emissions:
        source = emission.source
        for field in by_kind.get(source.kind, ()):
            derived = dict(emission.basis.ranged).get(field) if emission.basis else None
            value = derived.value if derived else getattr(source, field, None)
            valid = figures.edition.ranges[f"{source.kind}.{field}"]
            if value is not None and not valid.holds(settled(value)):
                case = {"kind": source.kind, "field": field, "value": value, "range": valid}
                yield source.id, case | {"key": _typed_at(source, field)}


@check("warning", "source")
def mean_weight_differs(figures: Figures) -> Hits:
    tolerance = figures.edition.number("check.weight_pct")
    for emission in figures.emissions:
        road, weight = emission.source, emission.basis and emission.basis.computed_weight
        if weight and isinstance(road, RoadSource) and road.mean_weight_Mg is not None:
            given, computed = road.mean_weight_Mg, weight.value
            if off_by(given, computed, tolerance, computed):
                yield road.id, {"given": given, "computed": computed, "field": "mean_weight_Mg"}


@check("warning", "source")
def declared_differs(figures: Figures) -> Hits:
    grams, percent = (figures.edition.number(f"check.declared_{unit}") for unit in ("g_h", "pct"))
    for emission in figures.emissions:
        if (given := emission.source.declared_pm10_g_h) is None:
            continue
        computed = emission.pm10_g_h
        if settled(abs(given - computed)) > grams and off_by(given, computed, percent, computed):
            case = {"given": given, "computed": computed, "field": "declared_pm10_g_h"}
            yield emission.source.id, case | {"inquiry": Inquiry(figures, emission, given)}
