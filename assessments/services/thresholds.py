"""The thresholds of chapter 2, and the verdict that they give."""

from dataclasses import dataclass
from enum import StrEnum

from assessments.services.formula import Formula
from assessments.services.text import gettext_noop as _
from assessments.services.working import Given, settled
from factors.edition import Constant, Edition


class Verdict(StrEnum):
    """From best to worst."""

    NO_ACTION = "no_action"
    MONITORING = "monitoring"
    MODELLING_REQUIRED = "modelling_required"
    INCOMPATIBLE = "incompatible"


RANKS = tuple(Given(rank, "", verdict.value) for rank, verdict in enumerate(Verdict))
VERDICT = Formula(
    "verdict",
    "V = max(no_action if R_inf < 1 else monitoring if R_sup <= 1 else incompatible,"
    " modelling_required if surrounded else no_action)",
    _("Verdict"),
    given=f"R_inf R_sup surrounded {' '.join(Verdict)}",
)


def worst(verdicts: list[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index)


def verdict_of(lower_ratio: float, upper_ratio: float, *, surrounded: bool) -> Verdict:
    facts = (settled(lower_ratio), settled(upper_ratio), surrounded)
    rank = VERDICT.compute(*(Given(fact, "", "") for fact in facts), *RANKS)
    return Verdict(RANKS[int(rank)].key)


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell of Tables 14–19, by the index of its two bands."""

    day_band: int
    distance_band: int
    lower: Constant
    upper: Constant
    erratum: bool


class Thresholds:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._edges = [band.up_to_m for band in edition.distance_bands if band.up_to_m is not None]
        self._cells = [
            [self._cell(days, distance) for distance in range(len(edition.distance_bands))]
            for days in range(len(edition.day_bands))
        ]

    def _cell(self, days: int, distance: int) -> Cell:
        band = self._edition.day_bands[days]
        entry, key = band.thresholds[distance], f"day_bands[{days}].thresholds[{distance}]"
        lower = Constant(entry.lower, "g/h", f"{key}.lower", band.reference)
        upper = Constant(entry.upper, "g/h", f"{key}.upper", band.reference)
        return Cell(days, distance, lower, upper, entry.erratum)

    def at(self, distance_m: float | None, days_per_year: float) -> Cell:
        """With no distance, that is with no receptor, the farthest band applies."""
        bands = enumerate(self._edition.day_bands)
        row = self._cells[next(index for index, band in bands if band.reached_by(days_per_year))]
        if distance_m is None:
            return row[-1]
        return row[sum(distance_m > edge for edge in self._edges)]
