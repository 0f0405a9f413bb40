"""The traffic that unpaved and paved roads have in common (§1.5)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from assessments.services import limits
from assessments.services.formula import Formula
from assessments.services.problems import Problem
from assessments.services.schema.fields import Amount, Param
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Figure, Working
from factors.edition import Edition

TRIPS = Formula("trips", "n = Q / W_c", _("Trips an hour"), unit="n/h", given="Q W_c")
PASSES = {
    True: Formula(
        "passes_round_trip", "trh = 2 * n", _("Passes, there and back"), unit="1/h", given="n"
    ),
    False: Formula("passes_one_way", "trh = n", _("Passes, one way"), unit="1/h", given="n"),
}
WEIGHT = {
    True: Formula(
        "weight_round_trip",
        "W = W_v + W_c / 2",
        _("Mean weight, loaded and empty"),
        unit="Mg",
        given="W_v W_c",
    ),
    False: Formula(
        "weight_one_way", "W = W_v + W_c", _("Weight, loaded"), unit="Mg", given="W_v W_c"
    ),
}
KILOMETRES = Formula(
    "road_km", "kmh = trh * L / 1000", _("Distance driven in an hour"), unit="km/h", given="trh L"
)
TRAFFIC = (TRIPS, *PASSES.values(), *WEIGHT.values(), KILOMETRES)


class RoadSource(Source):
    home_step = 9
    counted = _("trip"), _("trips")
    is_road = True
    factor_formula: ClassVar[Formula]
    surface_field: ClassVar[str]

    length_m: Annotated[Amount, Param(_("Length, one way"), "m", "L")]
    empty_Mg: Annotated[Amount, Param(_("Empty weight of the vehicle"), "Mg", "W_v")]
    payload_Mg: Annotated[
        Amount, Param(_("Payload"), "Mg", "W_c", _("It can be 0 only if the quantity is in trips."))
    ]
    round_trip: Annotated[bool, Param(_("The vehicle returns empty on the same road"))] = True
    mean_weight_Mg: Annotated[
        Amount | None,
        Param(
            _("Mean weight of the vehicle"),
            "Mg",
            "W",
            _("Leave it empty to have it computed from the empty weight and the payload."),
        ),
    ] = None

    def activity_measure(self, edition: Edition) -> str:
        return "n" if self.rate and self.rate.measure == "n" else "Mg"

    def problems(self, edition: Edition) -> Iterator[Problem]:
        if self.activity_measure(edition) == "Mg" and self.payload_Mg < limits.SMALLEST_DIVISOR:
            yield Problem(("payload_Mg",), "greater_than", {"limit": 0})

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        payload = self.given("payload_Mg")
        trips = activity if activity.unit == "n/h" else working.apply(TRIPS, activity, payload)
        passes = working.apply(PASSES[self.round_trip], trips)
        driven = working.apply(KILOMETRES, passes, self.given("length_m"))
        computed = working.apply(WEIGHT[self.round_trip], self.given("empty_Mg"), payload)
        weight = computed if self.mean_weight_Mg is None else self.given("mean_weight_Mg")
        surface = self.given(self.surface_field)
        return Basis(
            driven,
            {of: working.apply(self.factor_formula, surface, weight, of=of) for of in POLLUTANTS},
            ranged=(("mean_weight_Mg", weight),),
            passes=passes,
            computed_weight=computed,
        )
