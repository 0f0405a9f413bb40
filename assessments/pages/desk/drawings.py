"""The map and the block diagram of a version."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessments.drafts.backgrounds import SITE_PLAN
from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.pages.shared.drawings import (
    asked_width,
    site_plan_layer,
    site_plan_picture,
    surroundings,
)
from assessments.presentation.diagram import NotDrawn, whole
from assessments.presentation.map_data import map_data
from assessments.review import vault
from assessments.services.schema.statements import Attachment


def _site_plan(desk: Desk) -> tuple[Attachment, dict[str, Any]] | None:
    for each in desk.assessment.dossier.attachments:
        if each.georeference and each.georeference.source == SITE_PLAN:
            return each, each.georeference.model_dump()
    return None


@at_desk
@require_safe
def scene(request: HttpRequest, desk: Desk) -> HttpResponse:
    data = map_data(desk.assessment, desk.writer)
    data |= surroundings(desk.assessment.dossier.site.municipality_code)
    found = _site_plan(desk)
    layer = site_plan_layer(found[0].name, found[1], desk.url("case_site_plan")) if found else None
    return JsonResponse(data | {"plan": layer})


@at_desk
@require_safe
def site_plan(request: HttpRequest, desk: Desk) -> HttpResponse:
    if not (found := _site_plan(desk)):
        raise Http404
    return site_plan_picture(vault.stored_name(found[0].sha256 or ""), found[1])


@at_desk
@require_safe
def diagram(request: HttpRequest, desk: Desk) -> HttpResponse:
    sources = desk.assessment.dossier.sources
    links = {s.id: desk.url("case_part", key=key_text(("sources", s.id))) for s in sources}
    context: dict[str, Any] = {}
    try:
        context["drawn"] = whole(desk.assessment, desk.writer, asked_width(request), links)
    except NotDrawn as reason:
        context["reason"] = reason
    return render(request, "wizard/diagram/drawing.html", context)
