"""One change of a plan, as an instruction."""

from collections.abc import Iterable, Iterator

from assessments.presentation.writer import Writer
from assessments.services.plans.changes import Change
from assessments.services.schema.dossier import Dossier
from assessments.services.text import gettext_noop as _

_MOST_LISTED = 8
_TEXTS = {
    "watering": _(
        "Water with {litres_m2} every {interval_h}: efficiency {efficiency_pct} by eq. 9."
    ),
    "interval": _("With less traffic, watering every {interval_h} is enough."),
    "suppressant": _(
        "Apply a dust suppressant every two to four weeks: reference efficiency {efficiency_pct}."
    ),
    "enclosure": _("Enclose it: reference efficiency {efficiency_pct}."),
    "throughput": _("Reduce quantities and mass flows to {share_pct} of the present ones."),
    "days": _("Work at most {days_per_year} a year, instead of {was}."),
    "shorter_road": _("Shorten the road from {was} m to {length_m}."),
    "paving": _("Pave the road, and keep its silt loading within {silt_loading_g_m2}."),
    "distance": _("Keep the work at least {distance_m} from {receptors}."),
}
_CONTROLS = {
    "wetting": _("Keep the material wet, and use the factor with abatement ({efficiency_pct})."),
    "cover_or_wetting": _(
        "Cover it or wet the material, and use the factor with abatement ({efficiency_pct})."
    ),
    "filter": _(
        "Duct the air to a bag filter, and use the factor with abatement ({efficiency_pct})."
    ),
    None: _("Use the factor with abatement ({efficiency_pct})."),
}
_UNITS = {
    "litres_m2": "l/m2",
    "interval_h": "h",
    "share_pct": "%",
    "days_per_year": "day",
    "was": "",
    "length_m": "m",
    "distance_m": "m",
    "silt_loading_g_m2": "g/m2",
}


def change_text(change: Change, dossier: Dossier, writer: Writer) -> str:
    values = change.values
    params = {key: writer.exact(values[key], unit) for key, unit in _UNITS.items() if key in values}
    if "efficiency_pct" in values:
        params["efficiency_pct"] = writer.amount(values["efficiency_pct"], "%")
    if seen_from := values.get("receptors"):
        named = [f"[{each.id}] {each.name}" for each in dossier.receptors if each.id in seen_from]
        params["receptors"] = listed(named, writer)
    text = _CONTROLS[values["control"]] if change.kind == "controlled" else _TEXTS[change.kind]
    return " ".join([writer.gettext(text, **params), *_details(change, dossier, writer)])


def _details(change: Change, dossier: Dossier, writer: Writer) -> Iterator[str]:
    _, values = writer.gettext, change.values
    if values.get("replaces"):
        yield _("This takes the place of the present treatment.")
    if 0 < len(areas := values.get("areas", ())) < len(dossier.areas):
        named = [f"[{each.id}] {each.name}" for each in dossier.areas if each.id in areas]
        yield _("Only in these areas: {areas}.", areas=listed(named, writer))
    if fixed := values.get("fixed"):
        sources = listed([f"[{each}]" for each in fixed], writer)
        yield _("Own factors by the hour stay as they are: {sources}.", sources=sources)
    if change.kind == "days":
        yield _("The activity in each hour stays the same, so the year’s production falls.")
    if "lost_pct" in values:
        lost = writer.amount(values["lost_pct"], "%", 2)
        yield _("The drawn area is cut back, and loses {share} of its surface.", share=lost)


def listed(names: list[str], writer: Writer) -> str:
    shown, more = ", ".join(names[:_MOST_LISTED]), len(names) - _MOST_LISTED
    return (
        writer.gettext("{names} and {count} more", names=shown, count=more) if more > 0 else shown
    )


def water_m3_day(changes: Iterable[Change], width_m: float) -> float:
    return width_m * sum(float(each.values.get("water_m3_day_m", 0)) for each in changes)


def water_text(changes: list[Change], width_m: float | None, writer: Writer) -> str:
    """No width is assumed: without one, the figure is for each metre of it."""
    if not any(each.kind == "watering" for each in changes):
        return ""
    _, volume = writer.gettext, writer.amount(water_m3_day(changes, width_m or 1), "m3", 2)
    if width_m:
        width = writer.exact(width_m, "m")
        return _("Water: {volume} a day, for a width of {width}.", volume=volume, width=width)
    return _("Water: {volume} a day for each metre of the road’s width.", volume=volume)
