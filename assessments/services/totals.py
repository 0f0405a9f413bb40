"""Sums over the sources of an area or of the site."""

from dataclasses import dataclass

from assessments.services.emission import Emission
from assessments.services.formula import Formula
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Pollutant, Step, Working

HOURLY = Formula("total", "E = sum(E)", _("Total hourly emission"), unit="g/h", each="E")
UNMITIGATED = Formula("total", "E_0 = sum(E)", _("Total without mitigation"), unit="g/h", each="E")
ANNUAL = Formula(
    "annual_total", "E_a = sum(E)", _("Total annual emission"), unit="t/year", each="E"
)


@dataclass(slots=True)
class Total:
    """`left_out` lists, by pollutant, the sources that have no factor for it."""

    emissions: list[Emission]
    unmitigated: Step
    hourly: dict[Pollutant, Step]
    annual: dict[Pollutant, Step]
    left_out: dict[Pollutant, list[str]]
    trace: list[Step]

    @property
    def pm10_g_h(self) -> float:
        return self.hourly["pm10"].value

    def share_pct(self, emission: Emission) -> float:
        return 100 * emission.pm10_g_h / self.pm10_g_h if self.pm10_g_h else 0


def total_of(emissions: list[Emission], working: Working) -> Total:
    unmitigated = working.apply(UNMITIGATED, *[e.unmitigated for e in emissions], of="pm10")
    hourly, annual, left_out = {}, {}, {}
    for of in POLLUTANTS:
        known = [e for e in emissions if of in e.hourly]
        left_out[of] = [e.source.id for e in emissions if of not in e.hourly]
        # Zeros beside unknowns add up to an unknown, not to zero.
        if not left_out[of] or any(e.hourly[of].value for e in known):
            hourly[of] = working.apply(HOURLY, *[e.hourly[of] for e in known], of=of)
            annual[of] = working.apply(ANNUAL, *[e.annual[of] for e in known], of=of)
    return Total(emissions, unmitigated, hourly, annual, left_out, working.steps)
