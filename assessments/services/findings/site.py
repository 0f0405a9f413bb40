"""Findings about how far the site is from what the thresholds assume."""

from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check
from assessments.services.schema.wind import WindSpeed
from assessments.services.sources.pile_handling import PileHandlingSource


@check("warning", "area", step=3)
def area_too_large(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.area_side_m")
    for result in figures.areas:
        area = result.area
        whole = area.geometry and result.emits and not area.split
        if whole and (size := figures.drawing.size(area)) > limit:
            yield area.id, {"value": size, "limit": limit, "field": "split"}


@check("warning", "area", step=2)
def hours_over_10(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.hours_per_day")
    for result in figures.areas:
        if result.schedule.hours_per_day > limit:
            area, hours = result.area, result.schedule.hours_per_day
            owner = ("areas", area.id) if area.schedule and area.schedule.hours_per_day else ()
            key = (*owner, "schedule", "hours_per_day")
            yield area.id, {"value": hours, "limit": limit, "key": key}


@check("warning", "site", step=11)
def no_receptor(figures: Figures) -> Hits:
    if not figures.dossier.receptors:
        edges = [band.up_to_m for band in figures.edition.distance_bands if band.up_to_m]
        case = "stacks" if figures.dossier.has_only_stacks else "farthest" if edges else "only"
        yield None, {"case": case, "limit": max(edges, default=0), "field": "receptors"}


@check("warning", "site", step=11)
def terrain_not_flat(figures: Figures) -> Hits:
    if figures.dossier.site.terrain == "complex":
        yield None, {"field": "site.terrain"}


@check("warning", "site", step=11)
def background_high(figures: Figures) -> Hits:
    limit = figures.edition.number("limit.background_ug_m3")
    if (value := figures.dossier.site.background_pm10_ug_m3 or 0) > limit:
        yield None, {"value": value, "limit": limit, "field": "site.background_pm10_ug_m3"}


@check("note", "site", step=7)
def mean_wind_speed(figures: Figures) -> Hits:
    piles = (isinstance(source, PileHandlingSource) for source in figures.dossier.sources)
    if isinstance(figures.dossier.wind, WindSpeed) and any(piles):
        yield None, {"field": "wind.speed_m_s"}
