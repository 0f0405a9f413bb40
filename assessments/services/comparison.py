"""One group of areas, seen from one receptor, against the thresholds (chapter 2)."""

from dataclasses import dataclass

from assessments.services.formula import Formula
from assessments.services.geometry import Drawing
from assessments.services.schema.dossier import Area, Group, Receptor
from assessments.services.schema.schedule import Schedule
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import Cell, Thresholds, Verdict, verdict_of
from assessments.services.totals import Total
from assessments.services.working import Coefficients, Given, Step, Working, settled

LOWER = Formula("lower_ratio", "R_inf = sum(E / T)", _("Ratio to the lower threshold"), each="E T")
UPPER = Formula("upper_ratio", "R_sup = sum(E / T)", _("Ratio to the upper threshold"), each="E T")


@dataclass(slots=True)
class AreaResult:
    area: Area
    schedule: Schedule
    total: Total

    @property
    def emits(self) -> bool:
        return self.total.pm10_g_h > 0


@dataclass(slots=True)
class Term:
    """An emitting area, or one part of a split area, at its distance."""

    area: AreaResult
    part: int | None
    emission: Given
    distance_m: float | None
    drawn: bool
    cell: Cell


@dataclass(slots=True)
class Comparison:
    group: Group
    receptor: Receptor | None
    emitting: list[AreaResult]
    terms: list[Term]
    lower: Step
    upper: Step
    view_angle_deg: float | None
    surrounded: bool
    verdict: Verdict

    @property
    def pm10_g_h(self) -> float:
        return sum(area.total.pm10_g_h for area in self.emitting)

    @property
    def common_cell(self) -> Cell | None:
        """The thresholds, if all terms have the same: then g/h can be compared directly."""
        cells = {id(term.cell): term.cell for term in self.terms}
        return next(iter(cells.values())) if len(cells) == 1 else None


class Comparer:
    def __init__(self, coefficients: Coefficients, drawing: Drawing) -> None:
        self._coefficients, self._drawing = coefficients, drawing
        self._thresholds = Thresholds(coefficients.edition)
        self._widest = coefficients.edition.number("limit.view_angle_deg")

    def knows_distance(self, receptor: Receptor, area: Area) -> bool:
        return area.id in receptor.distances_m or self._drawing.has(receptor, area)

    def compare(
        self, group: Group, emitting: list[AreaResult], receptor: Receptor | None
    ) -> Comparison:
        terms = [term for area in emitting for term in self._terms(area, receptor)]
        working = Working(self._coefficients)
        lower = working.apply(LOWER, *(f for t in terms for f in (t.emission, t.cell.lower)))
        upper = working.apply(UPPER, *(f for t in terms for f in (t.emission, t.cell.upper)))
        angle = self._view_angle(receptor, [each.area for each in emitting]) if receptor else None
        surrounded = bool(emitting) and angle is not None and settled(angle) > self._widest
        verdict = verdict_of(lower.value, upper.value, surrounded=surrounded)
        return Comparison(
            group, receptor, emitting, terms, lower, upper, angle, surrounded, verdict
        )

    def _terms(self, result: AreaResult, receptor: Receptor | None) -> list[Term]:
        area, drawn = result.area, False
        parts: list[tuple[float, float | None]]
        if receptor and (drawn := self._drawing.has(receptor, area)):
            parts = list(self._drawing.parts(receptor, area))
        else:
            parts = [(1, receptor.distances_m[area.id] if receptor else None)]
        return [
            Term(
                result,
                number if len(parts) > 1 else None,
                Given(result.total.pm10_g_h * share, "g/h", area.id),
                distance,
                drawn,
                self._thresholds.at(distance, result.schedule.days_per_year),
            )
            for number, (share, distance) in enumerate(parts, start=1)
        ]

    def _view_angle(self, receptor: Receptor, areas: list[Area]) -> float | None:
        if receptor.geometry and all(area.geometry for area in areas):
            return self._drawing.view_angle(receptor, areas)
        return receptor.view_angle_deg
