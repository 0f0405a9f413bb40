"""Bulldozing of overburden, per machine hour (§1.2, Table 4)."""

from typing import Literal

from assessments.services.formula import Formula
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.sources.material import Moisture, Sieving, Silt
from assessments.services.sources.shares import TSP_FROM_PM10, from_pm10
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Working

FACTOR = Formula(
    "bulldozing", "EF = k * s**p / M**q", _("Emission factor"), unit="kg/h", given="s M"
)


class BulldozingSource(Source):
    title = _("Bulldozing")
    keywords = "ruspa apripista dozer spianamento"
    scc = ("3-05-010-45",)
    home_step = 6
    formulas = (FACTOR, TSP_FROM_PM10)
    measure = "h"

    kind: Literal["bulldozing"]
    sieve_analysis: Sieving = None
    silt_pct: Silt
    moisture_pct: Moisture

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        inputs = self.given("silt_pct"), self.given("moisture_pct")
        return Basis(activity, from_pm10(working.apply(FACTOR, *inputs, of="pm10"), working))
