"""A comparison with the thresholds, as the pages show it."""

from dataclasses import dataclass
from typing import Any

from assessments.presentation import verdicts
from assessments.presentation.working import line_of
from assessments.presentation.writer import Writer
from assessments.services.comparison import Comparison
from assessments.services.figures import Figures

_GAUGE_END = 1.25  # The gauge runs to this multiple of the upper threshold.


@dataclass
class ShownComparison:
    figures: Figures
    writer: Writer
    comparison: Comparison

    @property
    def title(self) -> str:
        receptor = self.comparison.receptor
        title = (
            f"[{receptor.id}] {receptor.name}"
            if receptor
            else self.writer.gettext("With no receptor")
        )
        grouped = self.figures.dossier.groups
        return f"{title} · {self.comparison.group.id}" if grouped else title

    @property
    def verdict(self) -> dict[str, str]:
        return verdicts.shown_verdict(self.comparison.verdict, self.writer)

    @property
    def margin(self) -> str:
        """How far the emission is from each threshold."""
        writer = self.writer
        lower, upper = (step.value for step in (self.comparison.lower, self.comparison.upper))
        return writer.gettext(
            "{lower} of the lower threshold, {upper} of the upper",
            lower=writer.amount(100 * lower, "%"),
            upper=writer.amount(100 * upper, "%"),
        )

    @property
    def against_thresholds(self) -> list[tuple[str, str]]:
        writer, each = self.writer, self.comparison
        rows = [
            (self.writer.gettext("Ratio to the lower threshold"), writer.number(each.lower.value))
        ]
        if not (cell := each.common_cell):
            return [
                *rows,
                (
                    self.writer.gettext("Ratio to the upper threshold"),
                    writer.number(each.upper.value),
                ),
            ]
        return [
            (self.writer.gettext("Lower threshold"), writer.exact(cell.lower.value, "g/h")),
            (self.writer.gettext("Upper threshold"), writer.exact(cell.upper.value, "g/h")),
            *rows,
        ]

    @property
    def view_angle(self) -> str:
        angle = self.comparison.view_angle_deg
        is_known = angle is not None and self.comparison.emitting
        return self.writer.amount(angle, "deg") if is_known else ""

    @property
    def gauge(self) -> dict[str, str]:
        """Where the two thresholds and the emission lie, in percent of the gauge's width."""
        lower, upper = self.comparison.lower.value, self.comparison.upper.value
        marks = {"lower": upper / lower if lower else 0.5, "upper": 1, "value": upper}
        return {name: f"{min(99, 100 * at / _GAUGE_END):.1f}%" for name, at in marks.items()}

    @property
    def terms(self) -> list[dict[str, Any]]:
        writer, edition = self.writer, self.figures.edition
        return [
            {
                "area": term.area.area.name,
                "part": term.part,
                "emission": writer.number(term.emission.value, "g/h"),
                "distance": ""
                if term.distance_m is None
                else writer.amount(term.distance_m, "m", 4),
                "band": verdicts.distance_band(term.cell.distance_band, edition, writer),
                "days": writer.exact(term.area.schedule.days_per_year),
                "lower": writer.exact(term.cell.lower.value),
                "upper": writer.exact(term.cell.upper.value),
            }
            for term in self.comparison.terms
        ]

    @property
    def lines(self) -> list[Any]:
        steps = (self.comparison.lower, self.comparison.upper) if self.comparison.terms else ()
        return [line_of(step, self.writer) for step in steps]
