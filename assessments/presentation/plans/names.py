"""What plans, measures and trades are called."""

from assessments.services.text import gettext_noop as _

TITLES = {
    "mitigation": _("Mitigation only"),
    "throughput": _("A lower throughput"),
    "days": _("Fewer working days"),
    "shorter_road": _("Shorter roads"),
    "paving": _("Paved roads"),
    "distance": _("A greater distance"),
    "combined": _("Several changes together"),
}
MEASURE_NAMES = {
    "watering": _("Road watering"),
    "suppressant": _("Dust suppressant"),
    "controlled": _("Factor with abatement"),
    "enclosure": _("Enclosure"),
}
NAMES = MEASURE_NAMES | TITLES
