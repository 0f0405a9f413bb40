"""Wind erosion of a conical pile, each time it is disturbed (§1.4, eq. 5, Table 7)."""

from collections.abc import Iterator
from typing import Annotated, Literal

from assessments.services import limits
from assessments.services.formula import Formula
from assessments.services.problems import Problem
from assessments.services.schema.fields import Amount, ChangesWith, Param, Percent, Positive
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Figure, Working
from factors.edition import Edition

DIAMETER = Formula(
    "cone_diameter",
    "D = 2 * sqrt(3 * V / (pi * H))",
    _("Diameter of the base"),
    unit="m",
    given="V H",
)
SIDE = Formula(
    "cone_side",
    "S = pi * (D / 2) * sqrt((D / 2)**2 + H**2)",
    _("Side of the cone"),
    unit="m2",
    given="D H",
)
SHARE = Formula("disturbed_share", "a = S * f / 100", _("Disturbed area"), unit="m2", given="S f")
PER_HOUR = Formula(
    "disturbed_per_hour",
    "a_h = a * movh",
    _("Area disturbed in an hour"),
    unit="m2/h",
    given="a movh",
)
SHAPE = Formula("pile_shape", "x = H / D", _("Height over diameter"), given="H D", settled=True)
FACTOR = Formula(
    "pile_erosion",
    "EF = EF_A if x > x_0 else EF_B",
    _("Factor of a high (A) or low (B) pile"),
    unit="kg/m2",
    given="x",
)


class PileErosionSource(Source):
    title = _("Wind erosion of piles")
    keywords = "cumulo vento stockpile"
    home_step = 8
    formulas = (FACTOR, SHAPE, DIAMETER, SIDE, SHARE, PER_HOUR)
    measure = "n"
    counted = _("disturbance"), _("disturbances")

    kind: Literal["pile_erosion"]
    height_m: Annotated[
        Amount, Param(_("Height of the pile"), "m", "H", _("For a flat top, its mean height."))
    ]
    diameter_m: Annotated[
        Positive | None,
        Param(_("Diameter of the base"), "m", "D", _("Give either this or the volume.")),
        ChangesWith(("volume_m3",)),
    ] = None
    volume_m3: Annotated[Positive | None, Param(_("Volume of the pile"), "m3", "V")] = None
    disturbed_m2: Annotated[
        Amount | None,
        Param(_("Disturbed area"), "m2", "a", _("Give either this or the share of the side.")),
        ChangesWith(("disturbed_pct",)),
    ] = None
    disturbed_pct: Annotated[
        Percent | None,
        Param(
            _("Disturbed share of the side"),
            "%",
            "f",
            _("With neither, the whole side counts."),
        ),
    ] = None

    def problems(self, edition: Edition) -> Iterator[Problem]:
        if self.diameter_m is None and self.volume_m3 is None:
            yield Problem(("diameter_m",), "one_of", {"other_field": "volume_m3"})
        if self.diameter_m is not None and self.volume_m3 is not None:
            yield Problem(("diameter_m",), "not_both", {"other_field": "volume_m3"})
        if self.disturbed_m2 is not None and self.disturbed_pct is not None:
            yield Problem(("disturbed_m2",), "not_both", {"other_field": "disturbed_pct"})
        if self.volume_m3 is not None and self.height_m < limits.SMALLEST_DIVISOR:
            yield Problem(("height_m",), "greater_than", {"limit": 0})

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        height = self.given("height_m")
        diameter: Figure = self.given("diameter_m")
        if self.diameter_m is None:
            diameter = working.apply(DIAMETER, self.given("volume_m3"), height)
        disturbed: Figure = self.given("disturbed_m2")
        if self.disturbed_m2 is None:
            disturbed = working.apply(SIDE, diameter, height)
            if self.disturbed_pct is not None:
                disturbed = working.apply(SHARE, disturbed, self.given("disturbed_pct"))
        per_hour = working.apply(PER_HOUR, disturbed, activity)
        shape = working.apply(SHAPE, height, diameter)
        return Basis(per_hour, {of: working.apply(FACTOR, shape, of=of) for of in POLLUTANTS})
