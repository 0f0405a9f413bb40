"""Vehicles on an unpaved road (§1.5, eq. 6)."""

from typing import Literal

from assessments.services.formula import Formula
from assessments.services.sources.material import Sieving, Silt
from assessments.services.sources.road import TRAFFIC, RoadSource
from assessments.services.text import gettext_noop as _

FACTOR = Formula(
    "unpaved_road",
    "EF = k * (s / s_0)**a * (W / W_0)**b",
    _("Emission factor"),
    unit="kg/km",
    given="s W",
)


class UnpavedRoadSource(RoadSource):
    title = _("Traffic on an unpaved road")
    keywords = "pista sterrata strada camion dumper trasporto haul"
    formulas = (FACTOR, *TRAFFIC)
    caveat = _("The formula holds for mean speeds under {speed}.")
    factor_formula = FACTOR
    surface_field = "silt_pct"
    lowered_by_rain = True

    kind: Literal["unpaved_road"]
    sieve_analysis: Sieving = None
    silt_pct: Silt
