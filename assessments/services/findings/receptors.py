"""Findings about receptors and their comparisons."""

from assessments.services.comparison import Term
from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check, off_by
from assessments.services.keys import Key
from assessments.services.schema.dossier import Receptor
from assessments.services.working import settled


def _distance_key(receptor: Receptor | None, term: Term) -> Key:
    """Where a term's distance comes from."""
    if receptor is None:
        return ("receptors",)
    field = ("geometry",) if term.drawn else ("distances_m", term.area.area.id)
    return ("receptors", receptor.id, *field)


@check("warning", "receptor", step=11)
def surrounded(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.view_angle_deg")
    for each in figures.comparisons:
        if each.receptor and each.surrounded:
            field = "geometry" if all(term.drawn for term in each.terms) else "view_angle_deg"
            yield each.receptor.id, {"value": each.view_angle_deg, "limit": limit, "field": field}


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
                    case = {"area": area.name, "given": given, "computed": drawn}
                    key = ("receptors", receptor.id, "distances_m", area.id)
                    yield receptor.id, case | {"key": key}


@check("warning", "receptor", step=11)
def threshold_erratum(figures: Figures) -> Hits:
    for each in figures.comparisons:
        for term in each.terms:
            if term.cell.erratum:
                lower, upper = term.cell.lower.value, term.cell.upper.value
                subject = each.receptor.id if each.receptor else None
                case = {"lower": lower, "upper": upper, "half": upper / 2}
                where = {"table": term.cell.lower.reference}
                yield subject, case | where | {"key": _distance_key(each.receptor, term)}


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
                    yield each.receptor.id, case | {"key": _distance_key(each.receptor, term)}
