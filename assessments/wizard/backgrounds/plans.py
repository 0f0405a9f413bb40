"""Uploading the applicant's own plan, and confirming where it lies."""

from base64 import b64encode
from uuid import UUID

from django.contrib import messages
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.documents.backgrounds import PLAN, Background, plan_in, replace_backgrounds
from assessments.documents.uploads import keep_upload
from assessments.presentation.problems import problem_message
from assessments.services.problems import InvalidDossier
from assessments.wizard.backgrounds.forms import PlacingForm, PlanForm
from assessments.wizard.backgrounds.views import STEP, overview
from assessments.wizard.views.access import in_workspace
from assessments.wizard.views.pages import page
from assessments.wizard.workspace import Workspace

_WAITING = "plan"  # The name of the uploads that hold a packed plan.


@in_workspace
def upload(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The form is sent as a preview, so the dossier is not locked while a picture is decoded."""
    if request.method != "POST":
        return redirect(workspace.url("backgrounds"))
    from assessments.exchange.rasters.plan import read_plan

    if (form := PlanForm(request.POST, request.FILES)).is_valid():
        try:
            plan = read_plan(form.cleaned_data["files"])
        except InvalidDossier as error:
            form.add_error("files", problem_message(error.problems[0], workspace.writer))
        else:
            kept = keep_upload(workspace.dossier, SimpleUploadedFile(_WAITING, plan.packed()))
            return redirect(workspace.url("backgrounds_confirm", kept.pk))
    return overview(request, workspace, form)


@in_workspace
def confirm(request: HttpRequest, workspace: Workspace, pk: UUID) -> HttpResponse:
    from assessments.exchange.rasters.pictures import thumbnail
    from assessments.exchange.rasters.plan import Plan

    if not (kept := workspace.dossier.uploads.filter(pk=pk, name=_WAITING).first()):
        return redirect(workspace.url("backgrounds"))  # Confirmed already, or left for days.
    with kept.file.open("rb"):
        plan = Plan.unpacked(kept.file.read())
    form = PlacingForm(workspace, plan, *[request.POST] * (request.method == "POST"))
    if form.is_valid():
        georeference = {"source": PLAN, "crs": form.cleaned_data["system"], "corners": plan.corners}
        georeference["date"] = timezone.localdate().isoformat()
        if credit := form.cleaned_data["credit"]:
            georeference["credit"] = credit
        background = Background(plan.name, plan.jpeg, georeference)
        replace_backgrounds(workspace.dossier, [background], plan=True)
        kept.delete()
        messages.success(request, _("The plan is stored. It now lies under the map."))
        return redirect(workspace.url("backgrounds"))
    context = {
        "form": form,
        "plan": plan,
        "centre": [workspace.writer.number(each, digits=7) for each in plan.centre],
        "thumbnail": b64encode(thumbnail(plan.jpeg)).decode(),
        "replaced": plan_in(workspace.document),
    }
    return page(request, workspace, "backgrounds/confirm", STEP, lambda *_: context)


@in_workspace
@require_POST
def printing(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """A plan may serve only to draw on."""
    if plan := plan_in(workspace.document):
        plan["georeference"].pop("in_report", None)
        if "omit" in request.POST:
            plan["georeference"]["in_report"] = False
        workspace.save()
        messages.success(request, _("Saved."))
    return redirect(workspace.url("backgrounds"))
