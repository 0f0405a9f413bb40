"""Findings about the mass flows."""

from assessments.services.activity import mass_flow
from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by


@check("warning", "source", step=4)
def mass_imbalance(figures: Figures) -> Hits:
    tolerance = figures.edition.number("check.mass_pct")
    for source in figures.dossier.sources:
        enters, leaves = figures.balance.mass_in(source.id), figures.balance.mass_out(source.id)
        if enters is None or leaves is None:
            continue
        if off_by(enters, leaves, tolerance, max(enters, leaves)):
            yield source.id, {"enters": enters, "leaves": leaves}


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
    for flow in figures.dossier.flows:
        if flow.transport == "truck" and flow.from_ in not_roads and flow.to in not_roads:
            yield flow.to, {"origin": flow.from_}
