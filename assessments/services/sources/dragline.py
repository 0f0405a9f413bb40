"""Overburden removal by dragline or excavator (§1.2, Table 4)."""

from typing import Annotated, Literal

from assessments.services.formula import Formula
from assessments.services.schema.fields import Amount, Param
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.sources.material import Moisture
from assessments.services.sources.shares import TSP_FROM_PM10, from_pm10
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Working

FACTOR = Formula(
    "dragline", "EF = k * (H / H_0)**p / M**q", _("Emission factor"), unit="kg/m3", given="H M"
)


class DraglineSource(Source):
    title = _("Overburden removal by excavator or dragline")
    keywords = "scavo sbancamento benna escavatore"
    scc = ("3-05-010-36",)
    home_step = 6
    formulas = (FACTOR, TSP_FROM_PM10)
    measure = "m3"

    kind: Literal["dragline"]
    drop_height_m: Annotated[Amount, Param(_("Drop height"), "m", "H")]
    moisture_pct: Moisture

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        inputs = self.given("drop_height_m"), self.given("moisture_pct")
        return Basis(activity, from_pm10(working.apply(FACTOR, *inputs, of="pm10"), working))
