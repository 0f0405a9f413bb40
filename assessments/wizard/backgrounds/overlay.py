"""The applicant's plan, as the web map shows it."""

import json
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django.core.files.storage import default_storage
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assessments import models
from assessments.documents.backgrounds import plan_in
from assessments.services.problems import InvalidDossier
from assessments.wizard.views.access import in_workspace
from assessments.wizard.workspace import Workspace

if TYPE_CHECKING:
    from assessments.exchange.rasters.footprint import Footprint


def plan_overlay(workspace: Workspace) -> dict[str, Any] | None:
    """`url` gives a picture in Web Mercator, whose `bounds` are [[south, west], [north, east]]."""
    if not (plan := _stored_plan(workspace)):
        return None
    return plan_layer(plan.name, plan.georeference, workspace.url("backgrounds_overlay"))


def plan_layer(name: str, georeference: dict[str, Any], url: str) -> dict[str, Any] | None:
    from assessments.exchange.rasters.mercator import bounds_in_degrees

    try:
        return {"url": url, "bounds": bounds_in_degrees(_footprint(georeference)), "name": name}
    except InvalidDossier:
        return None


def plan_picture(stored_name: str, georeference: dict[str, Any]) -> HttpResponse:
    try:
        picture = _warped(stored_name, json.dumps(georeference))
    except (InvalidDossier, OSError):  # A dossier file can place any attachment anywhere.
        raise Http404 from None
    return HttpResponse(picture, content_type="image/webp")


@in_workspace
@require_safe
def overlay(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if not (plan := _stored_plan(workspace)):
        raise Http404
    return plan_picture(plan.file.name or "", plan.georeference)


def _stored_plan(workspace: Workspace) -> models.Attachment | None:
    entry = plan_in(workspace.document)
    with_files = workspace.dossier.attachments.exclude(file="")
    return with_files.filter(pk=entry.pk or 0).first() if entry else None


def _footprint(georeference: dict[str, Any]) -> "Footprint":
    from assessments.exchange.rasters.footprint import Footprint

    return Footprint(georeference["corners"], georeference["crs"])


@lru_cache(maxsize=4)
def _warped(stored_name: str, georeference: str) -> bytes:
    from assessments.exchange.rasters.mercator import warped
    from assessments.exchange.rasters.pictures import is_background

    with default_storage.open(stored_name) as file:
        if not is_background(jpeg := file.read()):
            raise Http404
    return warped(jpeg, _footprint(json.loads(georeference)))
