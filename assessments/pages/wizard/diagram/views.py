"""The block diagram, as a part of step 4 that is fetched on its own, and as a file."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.drawings import asked_width
from assessments.pages.shared.frame import Context
from assessments.pages.wizard.forms.flows import FlowMassesForm
from assessments.presentation.diagram import NotDrawn, whole
from assessments.services.assessment import Assessment
from assessments.services.sources.base import Source
from assessments.workspace.dossier import Workspace
from polveri.web.downloads import saved_as
from polveri.web.paging import page_of


@in_workspace
def diagram(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Sent step 4's form as a preview, it draws each mass that can be read as it is typed."""
    context: Context = {}
    if is_preview(request):
        shown = page_of(request, workspace.document["flows"])
        form = FlowMassesForm(workspace, request.POST, shown)
        context["has_unread"] = any(name in form.errors for name in form.flows)
        if form.write_masses():
            workspace.reassess()
    links = {s["id"]: workspace.url("sources_edit", s.pk) for s in workspace.document["sources"]}
    try:
        context["drawn"] = whole(
            _with_pending(workspace), workspace.writer, asked_width(request), links
        )
    except NotDrawn as reason:
        context["reason"] = reason
    return render(request, "wizard/diagram/drawing.html", context)


@in_workspace
@require_safe
def download(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    try:
        drawn = whole(_with_pending(workspace), workspace.writer)
    except NotDrawn as reason:
        messages.info(request, str(reason))
        return redirect(workspace.url("step", 4))
    name = workspace.file_name("svg", _("Block diagram"), longest=80)
    return HttpResponse(drawn.svg, headers=saved_as(name, "image/svg+xml; charset=utf-8"))


def _with_pending(workspace: Workspace) -> Assessment:
    """A draft's assessment leaves out the sources that cannot be computed yet. They are drawn."""
    assessment = workspace.draft.assessment
    computed = {source.id: source for source in assessment.dossier.sources}
    sources = [
        computed.get(each["id"])
        or Source(id=each["id"], area=each["area"], name=each["name"], kind=each["kind"])
        for each in workspace.document["sources"]
    ]
    return replace(assessment, dossier=assessment.dossier.model_copy(update={"sources": sources}))
