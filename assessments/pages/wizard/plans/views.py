"""The page of the plans. No other page runs the solver."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.drafts.entry import Document
from assessments.drafts.patches import Patch
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.forms.flows import end_names, flow_name
from assessments.pages.wizard.plans.applying import revision_mark, ticket
from assessments.pages.wizard.plans.forms import WishesForm
from assessments.presentation.plans import ShownPlan
from assessments.presentation.plans.names import TITLES
from assessments.presentation.plans.needs import need
from assessments.services.plans.advice import advise, document_of
from assessments.services.plans.changes import OF_A_SOURCE
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice

_STEP, _MOST_SHOWN = 11, 12
_ASKED_BY_FINDINGS = ("justification", "data_sheet")
_DECIDING = ("schedule", "sources", "receptors", "groups")


@in_workspace
@require_safe
def plans(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    form, draft = WishesForm(workspace, request.GET), workspace.draft

    def extras(workspace: Workspace, notices: list[Notice]) -> Context:
        gaps = [problem for problem in draft.problems if problem.path[0] in _DECIDING]
        is_ready = draft.has_verdict and not gaps
        return {
            "wishes": form,
            "query": form.query.urlencode(),
            "of_a_source": OF_A_SOURCE,
            "is_ready": is_ready,
            "only_stacks": workspace.document.get("stacks") and not workspace.document["sources"],
            "gaps": [notice for notice in notices if notice.cause in gaps][:_MOST_SHOWN],
            "plans": _offers(workspace, form) if is_ready else [],
            "applied": _applied(workspace, notices),
        }

    return page(request, workspace, "plans/plans", _STEP, extras)


def _offers(workspace: Workspace, form: WishesForm) -> list[tuple[ShownPlan, str]]:
    """Each plan, with what its button sends."""
    present = workspace.draft.assessment
    before, found = document_of(present), advise(present, form.ruled_out)
    shown = [ShownPlan(plan, present, workspace.writer, form.width_m) for plan in found]
    return [(s, "" if workspace.is_read_only else ticket(workspace, before, s)) for s in shown]


def _applied(workspace: Workspace, notices: list[Notice]) -> Context | None:
    """The last plan applied: what it still lacks, and what an undo would leave."""
    if workspace.is_read_only or not (applied := workspace.dossier.applied_plans.last()):
        return None
    patch, writer = Patch(applied.edits, workspace.document), workspace.writer
    intact, edited = patch.items("applied"), patch.items("edited")
    touched, names = {id(item) for _part, item in intact + edited}, end_names(workspace)
    lacking = [each for each in notices if each.level == "error" and id(each.entry) in touched]

    def links(items: list[tuple[str, Document]]) -> Context:
        rows = []
        for part, item in items[:_MOST_SHOWN]:
            if not part:
                rows.append((_("Hours and days"), workspace.url("step", 2)))
                continue
            name = flow_name(item, names) if part == "flows" else f"[{item['id']}] {item['name']}"
            rows.append((name, workspace.url(f"{part}_edit", getattr(item, "pk", 0))))
        return {"rows": rows, "more": len(items[_MOST_SHOWN:])}

    return {
        "record": applied,
        "title": writer.gettext(TITLES[applied.kind]),
        "intact": links(intact),
        "edited": links(edited),
        "lacking": lacking[:_MOST_SHOWN],
        "needs": [
            need(code, subjects, writer)
            for code, subjects in applied.needs.items()
            if code not in _ASKED_BY_FINDINGS and touched
        ],
        "mark": revision_mark(workspace),
    }
