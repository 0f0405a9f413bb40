"""The frame around a dossier’s pages: its steps, its side panel and its notices."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from assessments.drafts.sharing import Right
from assessments.presentation import verdicts
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.findings import finding_title
from assessments.presentation.stacks.summary import standing
from assessments.presentation.steps import PURPOSES
from assessments.services.stacks import STEP as STACKS_STEP
from assessments.workspace.dossier import Workspace
from assessments.workspace.editions import edition_notices
from assessments.workspace.notices import Notice, notices_of
from assessments.workspace.progress import progress_of, stacks_progress
from assessments.workspace.remarks import open_remarks

Context = dict[str, Any]
Extras = Callable[[Workspace, list[Notice]], Context]


def page(
    request: HttpRequest,
    workspace: Workspace,
    template: str,
    place: int | str,
    extras: Extras = lambda workspace, notices: {},
    status: int = 200,
) -> HttpResponse:
    """`place` is the step, or the closing page, that the page belongs to."""
    notices = notices_of(workspace)
    steps, asked = progress_of(workspace, notices), open_remarks(workspace)
    context = {
        "dossier": workspace.dossier,
        "steps": steps,
        "stacks_step": stacks_progress(workspace, notices),
        "place": place,
        "panel": panel_of(workspace),
        "case": workspace.case,
        "read_only": workspace.is_read_only,
        "can_edit": workspace.right >= Right.EDIT,
        "is_own": workspace.right >= Right.OWN,
        "edition_notices": edition_notices(workspace),
        "asked": asked,
        "unanswered": sum(not each.remark.answer for each in asked),
    }
    if place == STACKS_STEP:
        context["step"] = context["stacks_step"]
    elif isinstance(place, int):
        context["step"] = steps[place - 1]
        side = workspace.writer.exact(workspace.edition.number("limit.area_side_m"), "m")
        context["purpose"] = workspace.writer.gettext(PURPOSES[place], side=side)
    context |= extras(workspace, notices)
    return render(request, f"wizard/{template}.html", context, status=status)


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
