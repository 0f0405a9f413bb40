"""Checks between the fields of a parsed dossier, and against its edition."""

import math
from collections.abc import Iterator

from assessments.services.activity import activity_problem
from assessments.services.problems import Path, Problem
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.mitigation import Watering
from assessments.services.schema.wind import (
    SHARE_TOLERANCE_PCT,
    MeasuredWind,
    Wind,
    WindDistribution,
)
from assessments.services.sources.base import Source
from assessments.services.stacks.consistency import stack_problems
from assessments.services.supplements import misnamed
from assessments.services.working import settled
from factors.edition import Edition


def inconsistencies(dossier: Dossier, edition: Edition) -> Iterator[Problem]:
    yield from misnamed(vars(dossier), edition)
    yield from _duplicates(dossier)
    yield from (problem.under("wind") for problem in _wind(dossier.wind))
    areas = dict.fromkeys(area.id for area in dossier.areas)
    fed = {flow.to for flow in dossier.flows}
    for index, source in enumerate(dossier.sources):
        yield from _known(source.area, areas, "unknown_area", ("sources", index, "area"))
        for problem in _source(source, edition, source.id in fed):
            yield problem.under("sources", index)
    yield from _flows(dossier)
    for index, receptor in enumerate(dossier.receptors):
        for area in receptor.distances_m:
            yield from _known(
                area, areas, "unknown_area", ("receptors", index, "distances_m", area)
            )
    yield from _groups(dossier, areas)
    for index, stack in enumerate(dossier.stacks):
        yield from (p.under("stacks", index) for p in stack_problems(stack, edition.stack_rules))


def _known(value: str, known: dict[str, None], code: str, path: Path) -> Iterator[Problem]:
    if value not in known:
        yield Problem(path, code, {"value": value, "choices": known})


def _duplicates(dossier: Dossier) -> Iterator[Problem]:
    keyed = ("areas", "id"), ("sources", "id"), ("receptors", "id"), ("groups", "id")
    for name, key in (*keyed, ("stacks", "id"), ("attachments", "name")):
        seen = set()
        for index, item in enumerate(getattr(dossier, name)):
            if (value := getattr(item, key)) in seen:
                yield Problem((name, index, key), "duplicate", {"value": value})
            seen.add(value)


def _wind(wind: Wind) -> Iterator[Problem]:
    if isinstance(wind, WindDistribution):
        total = math.fsum(each.share_pct for each in wind.classes)
        if settled(abs(total - 100)) > SHARE_TOLERANCE_PCT:
            yield Problem(("classes",), "shares_not_100", {"value": total})
    match wind:
        case MeasuredWind(period_from=str(first), period_to=str(last)) if first > last:
            yield Problem(("period_to",), "ends_before_start")


def _source(source: Source, edition: Edition, has_inflows: bool) -> Iterator[Problem]:
    yield from source.problems(edition)
    wanted = source.activity_measure(edition)
    if wanted and (problem := activity_problem(source, wanted, has_inflows)):
        yield problem
    for index, measure in enumerate(source.mitigations):
        if isinstance(measure, Watering) and not source.is_road:
            yield Problem(("mitigations", index, "kind"), "watering_needs_road")
    for name in source.origins:
        if name not in (known := source.values_with_origin()):
            yield Problem(("origins", name), "unknown_field", {"value": name, "choices": known})


def _flows(dossier: Dossier) -> Iterator[Problem]:
    sources = dict.fromkeys(source.id for source in dossier.sources)
    for index, flow in enumerate(dossier.flows):
        for name, end in (("from", flow.from_), ("to", flow.to)):
            if end is not None:
                yield from _known(end, sources, "unknown_source", ("flows", index, name))
        if flow.from_ is None and flow.to is None:
            yield Problem(("flows", index, "to"), "flow_outside")
        match flow.size_mm:
            case [float(smallest), float(largest)] if smallest > largest:
                yield Problem(("flows", index, "size_mm"), "size_reversed")


def _groups(dossier: Dossier, areas: dict[str, None]) -> Iterator[Problem]:
    for index, group in enumerate(dossier.groups):
        for place, area in enumerate(group.areas):
            path = ("groups", index, "areas", place)
            yield from _known(area, areas, "unknown_area", path)
            if area in group.areas[:place]:
                yield Problem(path, "duplicate", {"value": area})
    grouped = {area for group in dossier.effective_groups() for area in group.areas}
    for area in areas:
        if area not in grouped:
            yield Problem(("groups",), "area_in_no_group", {"area": area})
