"""The map's own routes. The steps' pages hold only its frame, so they stay quick to serve."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError

from assessments.drafts import drawing
from assessments.drafts.typed_shapes import located
from assessments.exchange.coordinates import read_rings
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.drawings import surroundings
from assessments.pages.shared.form_page import form_page
from assessments.pages.wizard.backgrounds.overlay import site_plan_overlay
from assessments.pages.wizard.forms.shapes import SystemForm
from assessments.pages.wizard.map.changes import Change, Conflict, item_token, save_change
from assessments.pages.wizard.map.setting import asked_step, handles
from assessments.presentation.map_data import map_data
from assessments.presentation.problems import problem_message
from assessments.services import limits
from assessments.services.geometry import systems
from assessments.services.problems import InvalidInput, Problem
from assessments.workspace.dossier import Workspace


def _system_of(workspace: Workspace) -> str:
    return drawing.own_system(workspace.document) or systems.DEFAULT_SYSTEM


def _refused(workspace: Workspace, error: InvalidInput) -> JsonResponse:
    return JsonResponse(
        {"message": problem_message(error.problems[0], workspace.writer)}, status=422
    )


@in_workspace
@require_safe
def scene(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    data = map_data(workspace.draft.assessment, workspace.writer)
    for item, handle in zip(data["items"], handles(workspace), strict=True):
        item |= handle
    data |= surroundings(workspace.document.get("site", {}).get("municipality_code"))
    label = systems.system_label(_system_of(workspace))
    return JsonResponse(data | {"plan": site_plan_overlay(workspace), "system": label})


@in_workspace
@require_POST
def change(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    try:
        sent = request.read(limits.FILE_BYTES)
        if sent.count(b",") > 4 * limits.VERTICES:  # Each could become an error, in memory.
            raise InvalidInput(Problem((), "too_many_vertices", {"limit": limits.VERTICES}))
        return JsonResponse(save_change(workspace, Change.model_validate_json(sent)))
    except ValidationError:
        return JsonResponse({"message": _("The shape could not be read.")}, status=400)
    except InvalidInput as error:
        return _refused(workspace, error)
    except Conflict as conflict:
        item = conflict.current
        current = {"pk": item.pk, "token": item_token(item)} if item else {"pk": None}
        return JsonResponse({"message": conflict.message, "current": current}, status=409)


@in_workspace
@require_safe
def grid(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """A view that the dossier's system does not reach has no grid."""
    from assessments.services.geometry.graticule import grid_lines

    try:
        west, south, east, north = map(float, request.GET.get("view", "").split(","))
        is_sane = -180 <= west < east <= 180 and -90 <= south < north <= 90
        lines = list(
            grid_lines((west, south, east, north), _system_of(workspace)) if is_sane else ()
        )
    except ValueError:
        lines = []
    labelled = [
        {"axis": axis, "label": f"{'EN'[axis]} {workspace.writer.exact(value)}", "points": points}
        for axis, value, points in lines
    ]
    return JsonResponse({"lines": labelled})


@in_workspace
@require_safe
def place(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Where typed coordinates are, so that the map can go there."""
    try:
        rings = read_rings(request.GET.get("at", ""), workspace.writer.language)
        return JsonResponse(located(workspace.document, rings))
    except InvalidInput as error:
        return _refused(workspace, error)


@in_workspace
def system(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    step = asked_step(request)
    back = workspace.url("step", step) + "#site-map"
    context = {"title": _("Coordinate system"), "back": back}
    return form_page(
        request, workspace, "entry", step, SystemForm, lambda form: back, lambda *_: context
    )
