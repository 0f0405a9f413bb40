"""Which inputs the figures of an assessment rest on, read from its working."""

from collections.abc import Iterator

from assessments.services.emission import Emission
from assessments.services.figures import Figures
from assessments.services.keys import Key, owners_of
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.wind import WindDistribution
from assessments.services.sources.factor import FactorSource
from assessments.services.sources.pile_erosion import PileErosionSource
from assessments.services.sources.pile_handling import PileHandlingSource
from assessments.services.sources.road import RoadSource
from assessments.services.working import Figure, Step
from factors.edition import Constant

Used = Iterator[tuple[Key, float | bool]]
_WHOLE_PCT = 100.0


def used_values(figures: Figures) -> dict[Key, float | bool]:
    """Each number and switch that can move a figure, with the value that the calculation took.

    That may be a default, a sum of flows or a distance from the drawing. A density that converts
    nothing, or a flow into a source with a quantity of its own, is not among them.
    """
    used = dict(_times(figures)) | dict(_places(figures))
    read: set[str] = set()
    for emission in figures.emissions:
        leaves = set(_leaves(emission.hourly["pm10"]))
        read |= leaves
        for key, value in _of_source(emission, leaves, figures):
            used["sources", emission.source.id, *key] = value
    flows = (key for key in owners_of(figures.dossier, figures.edition) if key[0] == "flows")
    for index, (key, flow) in enumerate(zip(flows, figures.dossier.flows, strict=True)):
        if f"flows[{index}].mass_Mg_h" in read:
            used[*key, "mass_Mg_h"] = flow.mass_Mg_h
    return used | dict(_weather(figures))


def _leaves(figure: Figure) -> Iterator[str]:
    if isinstance(figure, Step):
        for each in figure.inputs:
            yield from _leaves(each)
    else:
        yield figure.key


def _read(model: Model, leaves: set[str], figures: Figures, *under: str | int) -> Used:
    for name, field in declared(type(model)).items():
        if (value := getattr(model, name)) is not None and name in leaves:
            yield (*under, name), value
        elif value is None and field.param.default in leaves:
            default: Constant = figures.edition.constants[field.param.default]
            yield (*under, name), default.value


def _of_source(emission: Emission, leaves: set[str], figures: Figures) -> Used:
    source = emission.source
    if emission.basis is None:
        return
    quantity = source.rate.value if source.rate else figures.balance.mass_in(source.id)
    yield ("rate", "value"), quantity or 0.0
    yield from _read(source, leaves, figures)
    for index, measure in enumerate(source.mitigations):
        yield from _read(measure, leaves, figures, "mitigations", index)
    match source:
        case RoadSource():
            yield ("round_trip",), source.round_trip
        case FactorSource() if figures.edition.factors[source.factor].pm10_controlled is not None:
            yield ("controlled",), source.controlled
        case PileErosionSource(disturbed_m2=None, disturbed_pct=None):
            yield ("disturbed_pct",), _WHOLE_PCT


def _times(figures: Figures) -> Used:
    for result in figures.areas:
        for name in ("hours_per_day", "days_per_year") if result.emits else ():
            is_own = getattr(result.area.schedule, name, None) is not None
            owner: Key = ("areas", result.area.id) if is_own else ()
            yield (*owner, "schedule", name), getattr(result.schedule, name)


def _weather(figures: Figures) -> Used:
    dossier, wind = figures.dossier, figures.dossier.wind
    if any(source.lowered_by_rain for source in dossier.sources):
        yield ("site", "rain_days"), dossier.site.rain_days
    if any(isinstance(source, PileHandlingSource) for source in dossier.sources):
        yield from _read(wind, {"speed_m_s"}, figures, "wind")
        classes = wind.classes if isinstance(wind, WindDistribution) else []
        names = {"speed_m_s", "share_pct"} if len(classes) > 1 else {"speed_m_s"}
        for index, each in enumerate(classes):
            yield from _read(each, names, figures, "wind", "classes", index)


def _places(figures: Figures) -> Used:
    for comparison in figures.comparisons:
        if (receptor := comparison.receptor) is None:
            continue
        areas = [result.area for result in comparison.emitting]
        for area in areas:
            key = ("receptors", receptor.id, "distances_m", area.id)
            if figures.drawing.has(receptor, area):
                yield key, figures.drawing.distance(receptor, area)
                yield ("areas", area.id, "split"), area.split
            else:
                yield key, receptor.distances_m[area.id]
        is_typed = not all(figures.drawing.has(receptor, area) for area in areas)
        if is_typed and receptor.view_angle_deg is not None:
            yield ("receptors", receptor.id, "view_angle_deg"), receptor.view_angle_deg
