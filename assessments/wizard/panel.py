"""The side panel and the comparisons: the total against the thresholds, and the verdict so far."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from assessments.presentation import verdicts
from assessments.presentation.findings import finding_title
from assessments.presentation.working import line_of
from assessments.services.comparison import Comparison
from assessments.wizard.workspace import Workspace

_GAUGE_END = 1.25  # The gauge runs to this multiple of the upper threshold.


@dataclass
class ShownComparison:
    workspace: Workspace
    comparison: Comparison

    @property
    def title(self) -> str:
        receptor = self.comparison.receptor
        title = f"[{receptor.id}] {receptor.name}" if receptor else _("With no receptor")
        grouped = self.workspace.draft.assessment.dossier.groups
        return f"{title} · {self.comparison.group.id}" if grouped else title

    @property
    def verdict(self) -> dict[str, str]:
        verdict = self.comparison.verdict
        name = verdicts.verdict_name(verdict, self.workspace.writer)
        return {"code": verdict.value, "name": name, "sign": verdicts.SIGNS[verdict]}

    @property
    def against_thresholds(self) -> list[tuple[str, str]]:
        writer, each = self.workspace.writer, self.comparison
        rows = [(_("Ratio to the lower threshold"), writer.number(each.lower.value))]
        if not (cell := each.common_cell):
            return [*rows, (_("Ratio to the upper threshold"), writer.number(each.upper.value))]
        return [
            (_("Lower threshold"), writer.exact(cell.lower.value, "g/h")),
            (_("Upper threshold"), writer.exact(cell.upper.value, "g/h")),
            *rows,
        ]

    @property
    def view_angle(self) -> str:
        angle = self.comparison.view_angle_deg
        is_known = angle is not None and self.comparison.emitting
        return self.workspace.writer.amount(angle, "deg") if is_known else ""

    @property
    def gauge(self) -> dict[str, str]:
        """Where the two thresholds and the emission lie, in percent of the gauge's width."""
        lower, upper = self.comparison.lower.value, self.comparison.upper.value
        marks = {"lower": upper / lower if lower else 0.5, "upper": 1, "value": upper}
        return {name: f"{min(99, 100 * at / _GAUGE_END):.1f}%" for name, at in marks.items()}

    @property
    def terms(self) -> list[dict[str, Any]]:
        writer, edition = self.workspace.writer, self.workspace.edition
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
        return [line_of(step, self.workspace.writer) for step in steps]


def panel_of(workspace: Workspace) -> dict[str, Any]:
    draft, writer = workspace.draft, workspace.writer
    assessment = draft.assessment
    panel: dict[str, Any] = {
        "total": writer.amount(assessment.total.pm10_g_h, "g/h") if assessment.emissions else "",
        "pending": len(draft.pending),
        "unplaced": bool(assessment.unplaced),
        "has_schedule": draft.has_schedule,
    }
    if draft.has_verdict:
        caveats = (f for f in assessment.findings if f.code in verdicts.CAVEATS)
        panel |= {
            "deciding": ShownComparison(workspace, assessment.deciding),
            "obligation": verdicts.obligation(assessment.verdict, workspace.edition, writer),
            "caveats": list(dict.fromkeys(finding_title(each, writer) for each in caveats)),
        }
    return panel
