"""One source's emission: factor times activity, less mitigation (eq. 1), by hour and by year."""

from dataclasses import dataclass

from assessments.services.activity import hourly_activity
from assessments.services.formula import Formula
from assessments.services.mitigation import ABATEMENT, REMAINING, efficiency
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Figure, Given, Pollutant, Step, Working

UNMITIGATED = Formula(
    "unmitigated", "E_0 = 1000 * EF * Q", _("Emission without mitigation"), unit="g/h", given="EF Q"
)
EMISSION = Formula("emission", "E = 1000 * EF * Q", _("Hourly emission"), unit="g/h", given="EF Q")
MITIGATED = Formula(
    "mitigated",
    "E = 1000 * EF * Q * r",
    _("Hourly emission, after mitigation"),
    unit="g/h",
    given="EF Q r",
)
NEGLIGIBLE = Formula("negligible", "E = 0", _("Negligible emission"), unit="g/h")
ANNUAL = Formula(
    "annual", "E_a = E * h * g / 10**6", _("Annual emission"), unit="t/year", given="E h g"
)
ANNUAL_WITH_RAIN = Formula(
    "annual_with_rain",
    "E_a = E * h * g / 10**6 * ((g_0 - g_p) / g_0)",
    _("Annual emission, less rain days"),
    unit="t/year",
    given="E h g g_p",
)


@dataclass(slots=True)
class Emission:
    """A source's figures. A pollutant with no factor is absent from `hourly` and `annual`."""

    source: Source
    basis: Basis | None  # None for a source that emits nothing.
    abatement: Step | None  # The efficiency that a controlled factor already includes.
    efficiencies: list[Figure]
    remaining: Step | None
    unmitigated: Step
    hourly: dict[Pollutant, Step]
    annual: dict[Pollutant, Step]
    trace: list[Step]

    @property
    def pm10_g_h(self) -> float:
        return self.hourly["pm10"].value

    def resulting_factor(self) -> Given | None:
        """The PM10 factor after mitigation, as the guideline's summary sheet lists it."""
        if self.basis is None:
            return None
        factor = self.basis.factors["pm10"]
        remaining = self.remaining.value if self.remaining else 1
        return Given(factor.value * remaining, factor.unit, self.source.id)


def emission_of(
    source: Source, setting: Setting, inflows: list[Given], rain_days: Given, working: Working
) -> Emission:
    basis = None
    if wanted := source.activity_measure(setting.edition):
        activity = hourly_activity(source, wanted, setting.schedule, inflows, working)
        basis = source.evaluate(activity, setting, working)
    abatement = None
    if basis and basis.uncontrolled_pm10:
        factors = basis.factors["pm10"], basis.uncontrolled_pm10
        abatement = working.apply(ABATEMENT, *factors, of="pm10")
    passes = basis.passes if basis else None
    efficiencies = [efficiency(m, passes, setting.edition, working) for m in source.mitigations]
    remaining = working.apply(REMAINING, *efficiencies) if basis and efficiencies else None
    unmitigated, hourly = _hourly(basis, remaining, working)

    formula, rain = ANNUAL, []
    if rain_days.value and source.lowered_by_rain:
        formula, rain = ANNUAL_WITH_RAIN, [rain_days]
    annual = {
        of: working.apply(formula, e, *setting.time, *rain, of=of) for of, e in hourly.items()
    }
    return Emission(
        source,
        basis,
        abatement,
        efficiencies,
        remaining,
        unmitigated,
        hourly,
        annual,
        working.steps,
    )


def _hourly(
    basis: Basis | None, remaining: Step | None, working: Working
) -> tuple[Step, dict[Pollutant, Step]]:
    if basis is None:
        nothing = {of: working.apply(NEGLIGIBLE, of=of) for of in POLLUTANTS}
        return nothing["pm10"], nothing
    unmitigated = None
    if remaining or basis.uncontrolled_pm10:
        bare = basis.uncontrolled_pm10 or basis.factors["pm10"]
        unmitigated = working.apply(UNMITIGATED, bare, basis.activity, of="pm10")
    formula, rest = (MITIGATED, [remaining]) if remaining else (EMISSION, [])
    hourly = {
        of: working.apply(formula, factor, basis.activity, *rest, of=of)
        for of, factor in basis.factors.items()
    }
    return unmitigated or hourly["pm10"], hourly
