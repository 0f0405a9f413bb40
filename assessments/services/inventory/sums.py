"""Adding up annual tonnes, some of which are unknown."""

from collections import defaultdict
from dataclasses import dataclass, field
from math import fsum

from assessments.services.figures import Figures
from assessments.services.working import POLLUTANTS, Pollutant


def stated(known: float | None, left_out: int) -> float | None:
    """The sum of what is known, as it may be shown. Zeros beside unknowns are an unknown."""
    return known or (None if left_out else 0.0)


@dataclass
class Sum:
    """`left_out` names each source with no factor: where its dossier came from, and its id."""

    known: list[float] = field(default_factory=list)
    left_out: list[tuple[str, str]] = field(default_factory=list)

    @property
    def t_year(self) -> float | None:
        return stated(fsum(self.known), len(self.left_out))


class Sums:
    """Dossiers' own annual figures, by municipality, SNAP activity and pollutant."""

    def __init__(self) -> None:
        self._sums: dict[tuple[str, str], dict[Pollutant, Sum]] = defaultdict(_empty)
        self.total = _empty()

    def add(self, origin: str, figures: Figures) -> None:
        site = figures.dossier.site
        for sums in (self._sums[site.municipality_code, site.snap], self.total):
            for of, each in sums.items():
                each.known += [e.annual[of].value for e in figures.emissions if of in e.annual]
                each.left_out += [(origin, source) for source in figures.total.left_out[of]]

    def rows(self) -> list[tuple[str, str, dict[Pollutant, Sum]]]:
        return [(*key, self._sums[key]) for key in sorted(self._sums)]


def _empty() -> dict[Pollutant, Sum]:
    return {of: Sum() for of in POLLUTANTS}
