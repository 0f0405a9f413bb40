"""What people are told of each sheet. A list that has no topic here still gets its sheet."""

from typing import NamedTuple

from assessments.services.text import gettext_noop as _


class Topic(NamedTuple):
    """`first` are the leading columns. `parts` makes it a form, of these fields of the dossier."""

    title: str
    note: str = ""
    first: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()


MAIN = "dossier"  # It also takes the fields that no other form names.
# By the path of the list in the dossier file, in the order of the tabs.
TOPICS = {
    MAIN: Topic(
        _("Dossier"),
        _("Who applies, the site, and its hours of work."),
        parts=("title", "edition", "applicant", "site", "schedule"),
    ),
    "areas": Topic(
        _("Areas"), _("Fill in hours and days only where they differ from the dossier’s.")
    ),
    "sources": Topic(
        _("Sources"),
        _("Choose the activity: the cells that it does not use turn grey."),
        first=("id", "name", "area", "kind", "rate.value", "rate.unit", "controlled"),
    ),
    "sources.mitigations": Topic(
        _("Mitigation measures"), _("A row for each measure. A source may have several.")
    ),
    "flows": Topic(_("Flows"), _("An empty “From” or “To” stands for the outside of the site.")),
    "wind": Topic(
        _("Wind"),
        _("Only pile handling uses it. If it is left empty, the reference wind applies."),
        first=("wind.kind", "wind.speed_m_s"),
        parts=("wind",),
    ),
    "wind.classes": Topic(
        _("Wind classes"), _("Only for a distribution. The shares must add up to 100.")
    ),
    "receptors": Topic(
        _("Receptors"), _("Give the coordinates here, or the distances in their own sheet.")
    ),
    "receptors.distances_m": Topic(
        _("Distances"),
        _("A row for each receptor and emitting area. Where both are drawn, the drawing counts."),
    ),
    "groups": Topic(_("Groups"), _("If there is no row, all the areas count together.")),
    "stacks": Topic(
        _("Stacks"), _("Ducted emissions. They do not enter the diffuse-dust verdict.")
    ),
    "stacks.pollutants": Topic(_("Pollutants"), _("A row for each pollutant of each stack.")),
    "stacks.buildings": Topic(_("Buildings"), _("The buildings and obstacles near each stack.")),
    "stacks.openings": Topic(
        _("Openings"), _("The highest opening of each sensitive building near a stack.")
    ),
    "areas.geometry.vertices": Topic(
        _("Vertices"), _("The outline of each drawn area, in the dossier’s coordinate system.")
    ),
    "sources.sieve_analysis.sieves": Topic(
        _("Sieves"),
        _("The formulas take the silt from the source’s row, which must agree with these masses."),
    ),
    "sources.origins": Topic(_("Origins"), _("Where the values of each source come from.")),
    "statements": Topic(
        _("Statements"),
        _("Good practice, and where the general values come from."),
        parts=("practices", "origins", "skipped_steps"),
    ),
    "answers": Topic(_("Answers"), _("The answers to the findings.")),
    "attachments": Topic(_("Attachments"), _("Only the list: the files stay in Polveri.")),
}
# The sheets that are never read back.
RESULTS = {
    "guide": _("Read me"),
    "outcome": _("Verdict"),
    "summary": _("Summary"),
    "ducted": _("Mass flows of the stacks"),
    "working": _("Calculation"),
    "comparison": _("Comparison"),
    "edition": _("Edition"),
    "thresholds": _("Thresholds"),
    "findings": _("Findings"),
    "watch": _("Structure"),
    "lists": _("Lists"),
}
# The columns that name an item of a list, and what such an item is called.
REFERS = {
    "sources.area": "areas",
    "flows.from": "sources",
    "flows.to": "sources",
    "groups.areas": "areas",
    "receptors.distances_m.@key": "areas",
}
ITEMS = {
    "areas": _("Area"),
    "sources": _("Source"),
    "receptors": _("Receptor"),
    "stacks": _("Stack"),
}
# Label and unit, where the field's own needs its form around it, or a column is no field.
LABELS = {
    "dossier.site.municipality_code": (_("Municipality, by ISTAT code"), ""),
    "wind.wind.kind": (_("Wind data"), ""),
    "sources.rate.value": (_("Quantity"), ""),
    "sources.rate.unit": (_("Unit of the quantity"), ""),
    "sources.step": (_("Step of the wizard"), ""),
    "sources.sieve_analysis.pan_g": (_("Sieve analysis: mass in the pan"), "g"),
    "sources.mitigations.kind": (_("Kind of mitigation"), ""),
    "sources.origins.@key": (_("Parameter"), ""),
    "receptors.distances_m.@key": (_("Area"), ""),
    "receptors.distances_m.value": (_("Distance"), "m"),
}
