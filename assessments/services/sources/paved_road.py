"""Vehicles on a paved road (AP-42 13.2.1; the guideline has no formula for it)."""

from typing import Annotated, Literal

from assessments.services.formula import Formula
from assessments.services.schema.fields import Param, Positive
from assessments.services.sources.road import RoadSource
from assessments.services.text import gettext_noop as _

FACTOR = Formula(
    "paved_road",
    "EF = k / 1000 * sL**a * (W / W_0)**b",
    _("Emission factor"),
    unit="kg/km",
    given="sL W",
)


class PavedRoadSource(RoadSource):
    title = _("Traffic on a paved road")
    keywords = "asfalto pavimentata camion trasporto"
    formulas = (FACTOR,)
    caveat = _(
        "This formula is not in the guideline, which lets paved roads be left out if they are "
        "cleaned regularly. Its coefficients come from secondary sources."
    )
    factor_formula = FACTOR
    surface_field = "silt_loading_g_m2"

    kind: Literal["paved_road"]
    silt_loading_g_m2: Annotated[Positive, Param(_("Silt loading of the surface"), "g/m2", "sL")]
