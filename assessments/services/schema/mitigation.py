"""The measures that lower a source's emission."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services.schema.fields import (
    NO_FIGURE,
    Amount,
    Line,
    Model,
    Param,
    Percent,
    Positive,
    Prose,
)
from assessments.services.text import gettext_noop as _

MEASURES = (
    ("wetting", _("Wetting")),
    ("suppressant", _("Dust suppressant")),
    ("enclosure", _("Enclosure")),
    ("cover", _("Cover")),
    ("barrier", _("Windbreak")),
    ("filter", _("Filter")),
    ("speed_limit", _("Speed limit")),
    ("sweeping", _("Sweeping")),
    ("other", _("Other measure")),
)
Measure = Literal[
    "wetting",
    "suppressant",
    "enclosure",
    "cover",
    "barrier",
    "filter",
    "speed_limit",
    "sweeping",
    "other",
]
Verification = Annotated[
    Prose | None,
    Param(
        _("How the treatment will be shown to have been done"),
        help=_("For example a water meter, or a log kept on site."),
    ),
    NO_FIGURE,
]


class Watering(Model):
    kind: Literal["watering"]
    litres_m2: Annotated[Positive, Param(_("Water for each application"), "l/m2", "I")]
    interval_h: Annotated[Amount, Param(_("Time between applications"), "h", "tau")]
    evaporation_mm_h: Annotated[
        Amount | None,
        Param(_("Potential evaporation"), "mm/h", "P", default="default.evaporation_mm_h"),
    ] = None
    traffic_per_h: Annotated[
        Amount | None,
        Param(
            _("Traffic on the road"),
            "1/h",
            "trh",
            _("Passes in both directions. Leave it empty unless other vehicles use this road."),
        ),
    ] = None
    verification: Verification = None

    @property
    def uses_water(self) -> bool:
        return True


class DeclaredMeasure(Model):
    kind: Literal["declared"]
    measure: Annotated[Measure, Param(_("Measure"), choices=MEASURES)]
    efficiency_pct: Annotated[Percent, Param(_("Efficiency"), "%", "C")]
    justification: Annotated[
        Prose | None, Param(_("Justification of the efficiency")), NO_FIGURE
    ] = None
    dosage: Annotated[
        Line | None, Param(_("Dosage"), help=_("How much is applied, and how often.")), NO_FIGURE
    ] = None
    verification: Verification = None
    data_sheet: Annotated[Line | None, Param(_("Data sheet")), NO_FIGURE] = None

    @property
    def uses_water(self) -> bool:
        return self.measure == "wetting"


Mitigation = Annotated[Watering | DeclaredMeasure, Field(discriminator="kind")]
