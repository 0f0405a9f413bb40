"""The pages of the twelve steps, and of good practice."""

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.form_page import FormMaker, form_page
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard import listing
from assessments.pages.wizard.forms.flows import FlowMassesForm
from assessments.pages.wizard.forms.layout import GroupsForm
from assessments.pages.wizard.forms.site import (
    ActivityForm,
    ConditionsForm,
    PracticesForm,
    RainForm,
    ScheduleForm,
)
from assessments.pages.wizard.forms.wind import WindForm
from assessments.pages.wizard.places import area_rows, receptor_rows
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.steps import TITLES
from assessments.services.schema.wind import MeasuredWind
from assessments.services.sources.base import SOURCE_STEPS
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice, notices_of
from assessments.workspace.progress import progress_of
from polveri.web.paging import page_of

_FORMS: dict[int, FormMaker] = {
    1: ActivityForm,
    2: ScheduleForm,
    7: WindForm,
    9: RainForm,
    11: ConditionsForm,
    12: GroupsForm,
}
_TEMPLATES = {3: "areas", 4: "flows", 11: "receptors"} | dict.fromkeys(SOURCE_STEPS, "sources")
_NOTICES_SHOWN, _COMPARISONS_A_PAGE = 6, 10


@in_workspace
@require_safe
def resume(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Open the case, or the first step that needs work, or else the last page."""
    if workspace.case:
        return redirect(workspace.url("filing"))
    steps = progress_of(workspace, notices_of(workspace))
    waiting = (step.url for step in steps if step.state in ("todo", "errors"))
    return redirect(next(waiting, workspace.url("report")))


@in_workspace
def step(request: HttpRequest, workspace: Workspace, number: int) -> HttpResponse:
    if number not in TITLES:
        raise Http404
    following = workspace.url("step", number + 1)
    template = f"steps/{_TEMPLATES.get(number, 'form')}"

    def extras(workspace: Workspace, notices: list[Notice]) -> Context:
        # What steps 1 and 2 lack is plain from their forms, which mark the required fields.
        own = [n for n in notices if n.step == number and (number > 2 or n.level != "error")]
        shown = {"notices": own[:_NOTICES_SHOWN], "more_notices": len(own[_NOTICES_SHOWN:])}
        return shown | {"following": following} | _content(request, workspace, number, notices)

    def masses(workspace: Workspace, data: QueryDict | None) -> FlowMassesForm:
        return FlowMassesForm(workspace, data, page_of(request, workspace.document["flows"]))

    make_form = masses if number == 4 else _FORMS.get(number)
    if make_form is None or (number == 12 and len(workspace.document["areas"]) < 2):
        return page(request, workspace, template, number, extras)
    after = request.get_full_path() if "stay" in request.POST else following
    return form_page(request, workspace, template, number, make_form, lambda form: after, extras)


def _content(
    request: HttpRequest, workspace: Workspace, number: int, notices: list[Notice]
) -> Context:
    document, assessment = workspace.document, workspace.draft.assessment
    if number == 4:
        return {"page": page_of(request, document["flows"])}
    if number == 11:
        shown = page_of(request, assessment.comparisons, _COMPARISONS_A_PAGE)
        comparisons = [ShownComparison(assessment, workspace.writer, each) for each in shown]
        maps = [each for each in document["attachments"] if each.get("kind") == "map"]
        return {
            "page": shown,
            "comparisons": comparisons,
            "maps": maps,
            "receptors": receptor_rows(workspace),
            "is_drawn": not assessment.drawing.is_empty,
        }
    if number not in (3, *SOURCE_STEPS):
        return {}
    sources = page_of(request, listing.sources_of_step(workspace, number))
    wind = assessment.dossier.wind
    return {
        "page": sources,
        "sources": listing.source_rows(workspace, sources, notices),
        "areas": area_rows(workspace) if number == 3 else [],
        "activities": [
            each
            for each in workspace.activities.values()
            if each.step == number and not each.fits_any_step
        ],
        "short_wind": number == 7
        and isinstance(wind, MeasuredWind)
        and wind.covers_a_year is False,
    }


@in_workspace
@require_POST
def skip(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Mark steps as not applicable. One that has a source is never skipped."""
    used = {workspace.step_of(source) for source in workspace.document["sources"]}
    asked = request.POST.get("step", "")
    chosen = [step for step in SOURCE_STEPS if asked in (str(step), "all")]
    skipped = {*workspace.document["skipped_steps"], *chosen} - used
    workspace.document["skipped_steps"] = sorted(skipped)
    workspace.save()
    return redirect(workspace.url("step", max(chosen, default=SOURCE_STEPS[0] - 1) + 1))


@in_workspace
def practices(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    after = workspace.url("practices" if "stay" in request.POST else "attachments")
    return form_page(
        request, workspace, "practices", "practices", PracticesForm, lambda form: after
    )
