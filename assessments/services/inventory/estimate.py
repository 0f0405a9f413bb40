"""A site's year, source by source: from its permit, or from what its holder declared."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from assessments.services.emission import Emission
from assessments.services.figures import emissions_of
from assessments.services.formula import Formula
from assessments.services.inventory.algorithms import REFERENCE
from assessments.services.inventory.hours import year_wind_term
from assessments.services.inventory.lines import InventoryLine, line_of
from assessments.services.inventory.permitted import Declared, Permitted
from assessments.services.inventory.real import restated
from assessments.services.inventory.sums import stated
from assessments.services.schema.dossier import Dossier
from assessments.services.text import gettext_noop as _
from assessments.services.wind import wind_term
from assessments.services.working import POLLUTANTS, Coefficients, Given, Pollutant, Step, Working
from factors.edition import Edition

IN_FORCE = Formula(
    "in_force",
    "E_v = E_a * g_v / g_a",
    _("Emission in the days in force"),
    unit="t",
    given="E_a g_v g_a",
)


@dataclass
class Estimate:
    """`dossier` is the one that was computed. Negligible sources have no emission and no line."""

    dossier: Dossier
    coefficients: Coefficients
    emissions: list[Emission]
    lines: list[InventoryLine]

    def trace(self, emission: Emission, days: int, of_days: int) -> list[Step]:
        """The working, down to the tonnes of `days` out of those that the estimate is for."""
        working = Working(self.coefficients)
        for of, annual in emission.annual.items() if days != of_days else ():
            time = Given(days, "day", "in_force"), Given(of_days, "day", "in_force")
            working.apply(IN_FORCE, annual, *time, of=of, reference=REFERENCE)
        return emission.trace + working.steps


def estimate(permitted: Permitted, edition: Edition, declared: Declared | None = None) -> Estimate:
    """With no declaration it is for a whole year, and with one for the part that is in force."""
    coefficients = Coefficients(edition)
    dossier, origins = restated(permitted, declared) if declared else (permitted.dossier, {})
    kind: str
    if declared and declared.speeds:
        kind, wind = "hourly", year_wind_term(declared.speeds, coefficients)
    else:
        kind, wind = dossier.wind.kind, wind_term(dossier.wind, Working(coefficients))
    emissions = [e for e in emissions_of(dossier, coefficients, permitted.balance, wind) if e.basis]
    lines = [
        line_of(e, edition, origins.get(e.source.id, "permitted"), dossier.site.rain_days, kind)
        for e in emissions
    ]
    return Estimate(dossier, coefficients, emissions, lines)


class Amounts(NamedTuple):
    """The tonnes that are known, and how many of the sources have no factor."""

    sources: int = 0
    pm10: float = 0
    pm25: float = 0
    tsp: float = 0
    unmitigated_pm10: float = 0
    pm25_left_out: int = 0
    tsp_left_out: int = 0

    @classmethod
    def of(cls, lines: list[InventoryLine]) -> "Amounts":
        columns = [[line.tonnes[at] for line in lines] for at in range(len(POLLUTANTS))]
        pm10, pm25, tsp = (fsum(filter(None, column)) for column in columns)
        bare = fsum(line.unmitigated_pm10_t for line in lines)
        return cls(
            len(lines), pm10, pm25, tsp, bare, columns[1].count(None), columns[2].count(None)
        )

    @classmethod
    def added(cls, parts: "Iterable[Amounts]") -> "Amounts":
        return cls(*map(sum, zip(*parts, strict=True)))

    def scaled(self, share: float) -> "Amounts":
        names = (*POLLUTANTS, "unmitigated_pm10")
        return self._replace(**{name: getattr(self, name) * share for name in names})

    def left_out(self, of: Pollutant) -> int:
        return {"pm25": self.pm25_left_out, "tsp": self.tsp_left_out}.get(of, 0)

    def tonnes(self, of: Pollutant) -> float | None:
        return stated(getattr(self, of), self.left_out(of))

    @property
    def saved_pm10(self) -> float:
        return max(0, self.unmitigated_pm10 - self.pm10)

    @property
    def saved_pct(self) -> float:
        return 100 * self.saved_pm10 / self.unmitigated_pm10 if self.unmitigated_pm10 else 0
