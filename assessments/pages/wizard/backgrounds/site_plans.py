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

from assessments.drafts.backgrounds import SITE_PLAN, Background, replace_backgrounds, site_plan_in
from assessments.drafts.uploads import keep_upload
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.frame import page
from assessments.pages.wizard.backgrounds.forms import PlacingForm, SitePlanForm
from assessments.pages.wizard.backgrounds.views import STEP, overview
from assessments.presentation.problems import problem_message
from assessments.services.problems import InvalidInput
from assessments.workspace.dossier import Workspace

_WAITING = "plan"  # The name of the uploads that hold a packed plan.


@in_workspace
def upload(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The form is sent as a preview, so the dossier is not locked while a picture is decoded."""
    if request.method != "POST":
        return redirect(workspace.url("backgrounds"))
    from assessments.exchange.rasters.site_plan import read_site_plan

    if (form := SitePlanForm(request.POST, request.FILES)).is_valid():
        try:
            site_plan = read_site_plan(form.cleaned_data["files"])
        except InvalidInput as error:
            form.add_error("files", problem_message(error.problems[0], workspace.writer))
        else:
            kept = keep_upload(workspace.dossier, SimpleUploadedFile(_WAITING, site_plan.packed()))
            return redirect(workspace.url("backgrounds_confirm", kept.pk))
    return overview(request, workspace, form)


@in_workspace
def confirm(request: HttpRequest, workspace: Workspace, pk: UUID) -> HttpResponse:
    from assessments.exchange.rasters.pictures import thumbnail
    from assessments.exchange.rasters.site_plan import SitePlan

    if not (kept := workspace.dossier.uploads.filter(pk=pk, name=_WAITING).first()):
        return redirect(workspace.url("backgrounds"))  # Confirmed already, or left for days.
    with kept.file.open("rb"):
        site_plan = SitePlan.unpacked(kept.file.read())
    form = PlacingForm(workspace, site_plan, *[request.POST] * (request.method == "POST"))
    if form.is_valid():
        georeference = {
            "source": SITE_PLAN,
            "crs": form.cleaned_data["system"],
            "corners": site_plan.corners,
        }
        georeference["date"] = timezone.localdate().isoformat()
        if credit := form.cleaned_data["credit"]:
            georeference["credit"] = credit
        background = Background(site_plan.name, site_plan.jpeg, georeference)
        replace_backgrounds(workspace.dossier, [background], site_plan=True)
        kept.delete()
        messages.success(request, _("The site plan is stored. It now lies under the map."))
        return redirect(workspace.url("backgrounds"))
    context = {
        "form": form,
        "plan": site_plan,
        "centre": [workspace.writer.number(each, digits=7) for each in site_plan.centre],
        "thumbnail": b64encode(thumbnail(site_plan.jpeg)).decode(),
        "replaced": site_plan_in(workspace.document),
    }
    return page(request, workspace, "backgrounds/confirm", STEP, lambda *_: context)


@in_workspace
@require_POST
def printing(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """A plan may serve only to draw on."""
    if site_plan := site_plan_in(workspace.document):
        site_plan["georeference"].pop("in_report", None)
        if "omit" in request.POST:
            site_plan["georeference"]["in_report"] = False
        workspace.save()
        messages.success(request, _("Saved."))
    return redirect(workspace.url("backgrounds"))
