"""The efficiency of each measure, and what remains after all of them (§1.3.1, §1.5.1)."""

from assessments.services.formula import Formula
from assessments.services.schema.mitigation import Mitigation, Watering
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Step, Working
from factors.edition import Edition

WATERING = Formula(
    "watering",
    "C = max(0, 100 - c * P * trh * tau / I)",
    _("Efficiency of road watering"),
    unit="%",
    given="P trh tau I",
)
ABATEMENT = Formula(
    "abatement",
    "C = 100 - 100 * EF / EF_0",
    _("Efficiency of the abatement in the factor"),
    unit="%",
    given="EF EF_0",
)
REMAINING = Formula(
    "remaining", "r = prod(1 - C / 100)", _("Share that remains after mitigation"), each="C"
)


def efficiency(
    measure: Mitigation, passes: Step | None, edition: Edition, working: Working
) -> Figure:
    if not isinstance(measure, Watering):
        return measure.given("efficiency_pct")
    assert passes is not None, "only roads are watered"
    default = edition.constants["default.evaporation_mm_h"]
    return working.apply(
        WATERING,
        default if measure.evaporation_mm_h is None else measure.given("evaporation_mm_h"),
        passes if measure.traffic_per_h is None else measure.given("traffic_per_h"),
        measure.given("interval_h"),
        measure.given("litres_m2"),
    )
