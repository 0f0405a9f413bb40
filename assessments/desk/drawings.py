"""The map and the block diagram of a version."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessments.desk.access import Desk, at_desk
from assessments.desk.keys import key_text
from assessments.documents.backgrounds import PLAN
from assessments.presentation.diagram import NotDrawn, whole
from assessments.presentation.map_data import map_data
from assessments.review import vault
from assessments.services.schema.statements import Attachment
from assessments.wizard.backgrounds.overlay import plan_layer, plan_picture
from assessments.wizard.diagram.views import asked_width
from assessments.wizard.map.setting import surroundings


def _plan(desk: Desk) -> tuple[Attachment, dict[str, Any]] | None:
    for each in desk.assessment.dossier.attachments:
        if each.georeference and each.georeference.source == PLAN:
            return each, each.georeference.model_dump()
    return None


@at_desk
@require_safe
def scene(request: HttpRequest, desk: Desk) -> HttpResponse:
    data = map_data(desk.assessment, desk.writer)
    data |= surroundings(desk.assessment.dossier.site.municipality_code)
    found = _plan(desk)
    layer = plan_layer(found[0].name, found[1], desk.url("case_plan")) if found else None
    return JsonResponse(data | {"plan": layer})


@at_desk
@require_safe
def plan(request: HttpRequest, desk: Desk) -> HttpResponse:
    if not (found := _plan(desk)):
        raise Http404
    return plan_picture(vault.stored_name(found[0].sha256 or ""), found[1])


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
