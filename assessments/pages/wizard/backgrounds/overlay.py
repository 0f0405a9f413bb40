"""The applicant's plan, as the web map shows it."""

from typing import TYPE_CHECKING, Any

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assessments import models
from assessments.drafts.backgrounds import site_plan_in
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.drawings import site_plan_layer, site_plan_picture
from assessments.workspace.dossier import Workspace

if TYPE_CHECKING:
    pass


def site_plan_overlay(workspace: Workspace) -> dict[str, Any] | None:
    """`url` gives a picture in Web Mercator, whose `bounds` are [[south, west], [north, east]]."""
    if not (site_plan := _stored_site_plan(workspace)):
        return None
    return site_plan_layer(
        site_plan.name, site_plan.details["georeference"], workspace.url("backgrounds_overlay")
    )


@in_workspace
@require_safe
def overlay(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if not (site_plan := _stored_site_plan(workspace)):
        raise Http404
    return site_plan_picture(site_plan.file.name or "", site_plan.details["georeference"])


def _stored_site_plan(workspace: Workspace) -> models.Attachment | None:
    entry = site_plan_in(workspace.document)
    with_files = workspace.dossier.attachments.exclude(file="")
    return with_files.filter(pk=entry.pk or 0).first() if entry else None
