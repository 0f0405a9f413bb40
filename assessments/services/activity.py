"""From a quantity as people have it to the mean per working hour that a formula wants."""

from assessments.services.formula import Formula
from assessments.services.problems import Problem
from assessments.services.schema.schedule import Schedule
from assessments.services.sources.base import Rate, Source
from assessments.services.text import gettext_noop as _
from assessments.services.working import Coefficients, Figure, Given, Working
from factors.edition import Edition

FLOWS_IN = Formula("flows_in", "Q = sum(Q)", _("Sum of the flows in"), unit="Mg/h", each="Q")
PER_DAY = Formula("per_day", "Q = Q_g / h", _("Mean per working hour, from a day"), given="Q_g h")
PER_YEAR = Formula(
    "per_year", "Q = Q_a / (h * g)", _("Mean per working hour, from a year"), given="Q_a h g"
)
CONVERSIONS = {
    ("m3", "Mg"): Formula(
        "volume_to_mass", "Q_m = Q * rho", _("From volume to mass"), unit="Mg/h", given="Q rho"
    ),
    ("Mg", "m3"): Formula(
        "mass_to_volume", "Q_v = Q / rho", _("From mass to volume"), unit="m3/h", given="Q rho"
    ),
    ("m", "km"): Formula(
        "metres_to_km", "Q_km = Q / 1000", _("From metres to kilometres"), unit="km/h", given="Q"
    ),
}


def accepted_measures(wanted: str, *, road: bool = False) -> list[str]:
    """The measures in which a rate may be given, the formula's own first."""
    if road:
        return [*accepted_measures("Mg"), "n"]
    return [wanted, *(given for given, to in CONVERSIONS if to == wanted)]


def activity_problem(source: Source, wanted: str, has_inflows: bool) -> Problem | None:
    if source.rate is None and not (has_inflows and "Mg" in accepted_measures(wanted)):
        takes_flows = "Mg" in accepted_measures(wanted)
        return Problem(("rate",), "no_activity" if takes_flows else "missing")
    given = source.rate.measure if source.rate else "Mg"
    if given == wanted:
        return None
    if (given, wanted) not in CONVERSIONS:
        accepted = accepted_measures(wanted, road=source.is_road)
        return Problem(("rate", "unit"), "wrong_measure", {"value": given, "choices": accepted})
    if "rho" in CONVERSIONS[given, wanted].given and source.density_Mg_m3 is None:
        return Problem(("density_Mg_m3",), "needs_density")
    return None


def hourly_activity(
    source: Source, wanted: str, schedule: Schedule, inflows: list[Given], working: Working
) -> Figure:
    if source.rate is None:
        return _in_measure(working.apply(FLOWS_IN, *inflows), wanted, source.density_Mg_m3, working)
    per_hour = _per_hour(source.rate, schedule, working)
    return _in_measure(per_hour, wanted, source.density_Mg_m3, working)


def mass_flow(
    rate: Rate, density: float | None, schedule: Schedule, edition: Edition
) -> float | None:
    """A rate in Mg/h. None if it is no mass, or is a volume with no density."""
    if rate.measure != "Mg" and not (rate.measure == "m3" and density):
        return None
    working = Working(Coefficients(edition))
    return _in_measure(_per_hour(rate, schedule, working), "Mg", density, working).value


def _per_hour(rate: Rate, schedule: Schedule, working: Working) -> Figure:
    figure = Given(rate.value, rate.unit, "rate")
    if rate.unit.endswith("/h"):
        return figure
    hours, days = schedule.given("hours_per_day"), schedule.given("days_per_year")
    formula, time = (PER_DAY, [hours]) if rate.unit.endswith("/day") else (PER_YEAR, [hours, days])
    return working.apply(formula, figure, *time, unit=f"{rate.measure}/h")


def _in_measure(per_hour: Figure, wanted: str, density: float | None, working: Working) -> Figure:
    given = per_hour.unit.removesuffix("/h")
    if given == wanted:
        return per_hour
    formula = CONVERSIONS[given, wanted]
    if "rho" not in formula.given:
        return working.apply(formula, per_hour)
    assert density is not None
    return working.apply(formula, per_hour, Given(density, "Mg/m3", "density_Mg_m3"))
