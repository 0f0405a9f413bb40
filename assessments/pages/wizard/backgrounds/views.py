"""The page of the report's map: its sheets, their scale, and a map service's background."""

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.drafts import fetching
from assessments.drafts.backgrounds import backgrounds_in, pictures_of, replace_backgrounds
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.backgrounds.forms import ScaleForm, ServiceForm, SitePlanForm
from assessments.presentation.problems import problem_message
from assessments.presentation.writer import Writer
from assessments.services.problems import Problem
from assessments.services.schema.statements import BACKGROUNDS
from assessments.workspace.dossier import Workspace
from polveri.accounts.views import signed_in

STEP = 11


@in_workspace
@require_safe
def backgrounds(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    return overview(request, workspace, SitePlanForm())


def overview(
    request: HttpRequest, workspace: Workspace, site_plan_form: SitePlanForm
) -> HttpResponse:
    asked = fetching.latest_request(workspace.dossier)
    chosen = {"scale": workspace.document.get("site", {}).get("map_scale")}
    context = {
        "fetching": asked,
        "failure": _failure(workspace),
        "fetched": _stored(workspace, site_plan=False),
        "plan": _stored(workspace, site_plan=True),
        "site_plan_form": site_plan_form,
        "scale_form": ScaleForm(initial=chosen),
        "service_form": settings.MAP_SERVICES
        and ServiceForm(workspace.writer, initial={"service": asked and asked.service}),
    }
    if not workspace.draft.assessment.drawing.is_empty:
        context |= _sheets(request, workspace)
    return page(request, workspace, "backgrounds/index", STEP, lambda *_: context)


@in_workspace
@require_POST
def scale(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if (form := ScaleForm(request.POST)).is_valid():
        site = workspace.document.setdefault("site", {})
        site.pop("map_scale", None)
        if form.cleaned_data["scale"]:
            site["map_scale"] = form.cleaned_data["scale"]
        workspace.save()
        messages.success(request, _("Saved."))
    else:
        messages.error(request, str(form.errors["scale"][0]))
    return redirect(workspace.url("backgrounds"))


@in_workspace
@require_POST
def fetch(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if (form := ServiceForm(workspace.writer, request.POST)).is_valid():
        fetching.request_background(
            signed_in(request), workspace.dossier, form.cleaned_data["service"]
        )
    else:
        messages.error(request, problem_message(Problem((), "wms_off"), workspace.writer))
    return redirect(workspace.url("backgrounds"))


@in_workspace
@require_safe
def status(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The part of the page that follows the job. At its end the whole page is loaded again."""
    asked = fetching.latest_request(workspace.dossier)
    if not (asked and asked.job.is_under_way):
        return HttpResponse(headers={"HX-Redirect": workspace.url("backgrounds")})
    context = {"fetching": asked, "dossier": workspace.dossier}
    return render(request, "wizard/backgrounds/job.html", context)


@in_workspace
@require_POST
def delete(request: HttpRequest, workspace: Workspace, site_plan: bool) -> HttpResponse:
    replace_backgrounds(workspace.dossier, [], site_plan=site_plan)
    if not site_plan and (asked := fetching.latest_request(workspace.dossier)):
        asked.delete()
    messages.success(request, _("The background is removed."))
    return redirect(workspace.url("backgrounds"))


def _failure(workspace: Workspace) -> str:
    asked = fetching.latest_request(workspace.dossier)
    if asked and asked.problem:
        return problem_message(Problem((), **asked.problem), workspace.writer)
    return ""


def _stored(workspace: Workspace, *, site_plan: bool) -> Context | None:
    if not (entries := backgrounds_in(workspace.document, site_plan=site_plan)):
        return None
    placed: Context = entries[0]["georeference"]
    rows = workspace.dossier.attachments.filter(pk__in=[each.pk for each in entries])
    source = workspace.writer.choice(placed["source"], BACKGROUNDS)
    return {
        "title": entries[0]["name"] if site_plan else source,
        "day": "/".join(reversed(placed.get("date", "").split("-"))),
        "lacks_file": rows.filter(file="").exists(),
        "in_report": True,
    } | placed


def _sheets(request: HttpRequest, workspace: Workspace) -> Context:
    """One plate as the report prints it, and what is amiss with the backgrounds."""
    from assessments.reports.map.plates import Plates

    pictures, writer = pictures_of(workspace.dossier.pk), Writer("it", workspace.edition)
    plates = Plates(workspace.draft.assessment, pictures, writer)
    shown = Paginator(plates.layout.sheets, 1).get_page(request.GET.get("page"))
    addresses = {
        sha256: workspace.url("attachments_download", pk)
        for sha256, pk in workspace.dossier.attachments.exclude(file="").values_list("sha256", "pk")
    }
    return {
        "sheets": shown,
        "left_out": ", ".join(plates.layout.left_out),
        "plate": SafeString(plates.svg(shown.number, addresses)),
        "is_outgrown": plates.is_outgrown,
        "is_site_plan_shown": any(each.is_site_plan for each in plates.shown),
    }
