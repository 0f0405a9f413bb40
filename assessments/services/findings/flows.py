"""Findings about the mass flows."""

from assessments.services.activity import mass_flow
from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by
from assessments.services.keys import Key, names_of
from assessments.services.schema.dossier import Flow


def _keyed(figures: Figures) -> list[tuple[Key, Flow]]:
    flows = figures.dossier.flows
    names = names_of("flows", ({"from": flow.from_, "to": flow.to} for flow in flows))
    return [(("flows", name), flow) for name, flow in zip(names, flows, strict=True)]


@check("warning", "source", step=4)
def mass_imbalance(figures: Figures) -> Hits:
    tolerance = figures.edition.number("check.mass_pct")
    leaving: dict[str | None, Key] = {}  # The first flow out of each source.
    for source in figures.dossier.sources:
        enters, leaves = figures.balance.mass_in(source.id), figures.balance.mass_out(source.id)
        if enters is None or leaves is None:
            continue
        if off_by(enters, leaves, tolerance, max(enters, leaves)):
            leaving = leaving or {flow.from_: key for key, flow in reversed(_keyed(figures))}
            key = (*leaving[source.id], "mass_Mg_h")
            yield source.id, {"enters": enters, "leaves": leaves, "key": key}


@check("warning", "source")
def rate_differs_from_flows(figures: Figures) -> Hits:
    tolerance = figures.edition.number("check.mass_pct")
    schedules = {result.area.id: result.schedule for result in figures.areas}
    for source in figures.dossier.sources:
        if source.rate is None or (enters := figures.balance.mass_in(source.id)) is None:
            continue
        rate = mass_flow(source.rate, source.density_Mg_m3, schedules[source.area], figures.edition)
        if rate is not None and off_by(rate, enters, tolerance, max(rate, enters)):
            yield source.id, {"rate": rate, "enters": enters, "field": "rate.value"}


@check("warning", "source", step=4)
def haul_missing(figures: Figures) -> Hits:
    not_roads = {source.id for source in figures.dossier.sources if not source.is_road}
    keyed: list[tuple[Key, Flow]] = []
    for index, flow in enumerate(figures.dossier.flows):
        if flow.transport == "truck" and flow.from_ in not_roads and flow.to in not_roads:
            keyed = keyed or _keyed(figures)
            yield flow.to, {"origin": flow.from_, "key": (*keyed[index][0], "transport")}
