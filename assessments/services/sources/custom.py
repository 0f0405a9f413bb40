"""A factor of the applicant's own: another FIRE factor, engine exhaust, a known emission."""

from typing import Annotated, Literal

from pydantic import AfterValidator
from pydantic_core import PydanticCustomError

from assessments.services.formula import Formula
from assessments.services.schema.fields import NO_FIGURE, Amount, ChangesWith, Name, Param
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.sources.shares import Pm10Share, from_tsp
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Given, Working
from factors.edition import Edition

# Definitions of the units, not numbers of the method.
KG_IN = {"kg": 1.0, "g": 0.001, "lb": 0.45359237}
METRIC_OF = {
    "Mg": ("Mg", 1.0),
    "ton": ("Mg", 0.90718474),
    "m3": ("m3", 1.0),
    "yd3": ("m3", 0.764554858),
    "km": ("km", 1.0),
    "mi": ("km", 1.609344),
    "h": ("h", 1.0),
    "n": ("n", 1.0),
}
FACTOR_UNITS = tuple(f"{mass}/{per}" for mass in KG_IN for per in METRIC_OF)
OWN = Formula("own_factor", "EF = F", _("Own factor"), given="F")
CONVERTED = Formula(
    "own_factor", "EF = F * c_m / c_a", _("Own factor, in metric units"), given="F c_m c_a"
)


def _factor_unit(unit: str) -> str:
    if unit not in FACTOR_UNITS:
        raise PydanticCustomError("choice", "unknown unit", {"choices": FACTOR_UNITS})
    return unit


class CustomSource(Source):
    title = _("Own emission factor")
    keywords = "FIRE AP-42 altro motori scarico other exhaust"
    formulas = (CONVERTED,)
    measure = ""  # It follows from the unit of the factor.
    needs_justification = True

    kind: Literal["custom"]
    factor_value: Annotated[Amount, Param(_("Emission factor"), symbol="F")]
    factor_unit: Annotated[
        str,
        AfterValidator(_factor_unit),
        Param(
            _("Unit of the factor"),
            help=_(
                "“ton” is the short ton of AP-42 and FIRE, “Mg” the metric tonne, and “n” one "
                "event."
            ),
            choices=tuple((unit, unit.replace("3", "³")) for unit in FACTOR_UNITS),
        ),
        ChangesWith(("factor_value", "rate", "density_Mg_m3")),
    ]
    pollutant: Annotated[
        Literal["pm10", "tsp"],
        Param(_("The factor is for"), choices=(("pm10", _("PM10")), ("tsp", _("TSP")))),
        ChangesWith(("factor_value", "pm10_share_pct")),
    ]
    reference: Annotated[
        Name,
        Param(_("Where the factor comes from"), help=_("The SCC code, or document and table.")),
        NO_FIGURE,
    ]
    pm10_share_pct: Pm10Share = None

    def activity_measure(self, edition: Edition) -> str:
        return METRIC_OF[self.factor_unit.partition("/")[2]][0]

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        mass, per = self.factor_unit.split("/")
        metric, size = METRIC_OF[per]
        unit = f"kg/{metric}"
        inputs = [Given(self.factor_value, self.factor_unit, "factor_value")]
        if unit != self.factor_unit:
            inputs += [Given(KG_IN[mass], f"kg/{mass}", mass), Given(size, f"{metric}/{per}", per)]
        formula = OWN if unit == self.factor_unit else CONVERTED
        factor = working.apply(
            formula, *inputs, of=self.pollutant, unit=unit, reference=self.reference
        )
        if self.pollutant == "pm10":
            return Basis(activity, {"pm10": factor})
        return Basis(activity, from_tsp(factor, self.pm10_share_pct, setting.edition, working))
