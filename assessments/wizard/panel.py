"""The side panel: the total against the thresholds, and the verdict so far."""

from typing import Any

from assessments.presentation import verdicts
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.findings import finding_title
from assessments.presentation.stacks.summary import standing
from assessments.wizard.workspace import Workspace


def panel_of(workspace: Workspace) -> dict[str, Any]:
    draft, writer = workspace.draft, workspace.writer
    assessment = draft.assessment
    panel: dict[str, Any] = {
        "total": writer.amount(assessment.total.pm10_g_h, "g/h") if assessment.emissions else "",
        "pending": len(draft.pending),
        "unplaced": bool(assessment.unplaced),
        "has_schedule": draft.has_schedule,
        "stacks": [(each.stack.id, standing(each, writer)) for each in assessment.ducted.stacks],
        "has_only_stacks": assessment.dossier.has_only_stacks and not draft.pending,
    }
    if draft.has_verdict:
        caveats = (f for f in assessment.findings if f.code in verdicts.CAVEATS)
        panel |= {
            "deciding": ShownComparison(assessment, writer, assessment.deciding),
            "obligation": verdicts.obligation(assessment.verdict, workspace.edition, writer),
            "caveats": list(dict.fromkeys(finding_title(each, writer) for each in caveats)),
        }
    return panel
