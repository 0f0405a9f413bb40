"""Findings about receptors and their comparisons."""

from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by
from assessments.services.working import settled


@check("warning", "receptor", step=11)
def surrounded(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.view_angle_deg")
    for each in figures.comparisons:
        if each.receptor and each.surrounded:
            case = {"value": each.view_angle_deg, "limit": limit, "field": "view_angle_deg"}
            yield each.receptor.id, case


@check("warning", "receptor", step=11)
def distance_differs(figures: Figures) -> Hits:
    metres, percent = (figures.edition.number(f"check.distance_{unit}") for unit in ("m", "pct"))
    for receptor in figures.dossier.receptors:
        for area in figures.dossier.areas:
            if area.id in receptor.distances_m and figures.drawing.has(receptor, area):
                given, drawn = (
                    receptor.distances_m[area.id],
                    figures.drawing.distance(receptor, area),
                )
                if settled(abs(given - drawn)) > metres and off_by(given, drawn, percent, drawn):
                    yield receptor.id, {"area": area.name, "given": given, "computed": drawn}


@check("warning", "receptor", step=11)
def threshold_erratum(figures: Figures) -> Hits:
    for each in figures.comparisons:
        for term in each.terms:
            if term.cell.erratum:
                lower, upper = term.cell.lower.value, term.cell.upper.value
                subject = each.receptor.id if each.receptor else None
                yield subject, {"lower": lower, "upper": upper, "half": upper / 2}


@check("note", "receptor", step=11)
def angle_unverified(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.view_angle_deg")
    for each in figures.comparisons:
        if each.receptor and len(each.emitting) > 1 and each.view_angle_deg is None:
            yield each.receptor.id, {"limit": limit, "field": "view_angle_deg"}


@check("note", "receptor", step=11)
def band_boundary(figures: Figures) -> Hits:
    margin = figures.edition.number("check.band_margin_m")
    bands = figures.edition.distance_bands
    for each in figures.comparisons:
        for term in each.terms:
            if each.receptor and term.distance_m and term.cell.distance_band:
                edge = bands[term.cell.distance_band - 1].up_to_m
                if edge is not None and term.distance_m <= edge + margin:
                    case = {"area": term.area.area.name, "value": term.distance_m, "limit": edge}
                    yield each.receptor.id, case
