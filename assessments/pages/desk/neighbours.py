"""The other sites around a case's receptors. They never change its verdict."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.neighbours.quoting import quotation
from assessments.neighbours.showing import ShownJoint, scene_of, shown_neighbour
from assessments.neighbours.survey import DEFAULT_RADIUS_M, Survey
from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.pages.shared.drawings import surroundings
from assessments.presentation.form_fields import NumberField
from assessments.review import examining
from assessments.review.acting import Refused
from assessments.services.neighbours.joint import Joint
from polveri.audit.trail import log_each_once, log_once
from polveri.web.fields import PlainForm
from polveri.web.paging import page_of

_RADII_M = {"ge": 10.0, "le": 5000.0}
_JOINTS_SHOWN = 50


class Asked(PlainForm):
    """What the address asks for. A radius that is refused leaves the usual one in use."""

    def __init__(self, desk: Desk) -> None:
        self.desk, query = desk, desk.request.GET
        super().__init__(query if "radius" in query else None, initial={"radius": DEFAULT_RADIUS_M})
        self.radius_m = (self.is_valid() and self.cleaned_data["radius"]) or DEFAULT_RADIUS_M
        self.switched = set(query.get("switch", "").split())

    def build(self) -> dict[str, forms.Field]:
        label = _("Radius around each receptor")
        return {"radius": NumberField(self.desk.writer, "m", _RADII_M, label=label, required=False)}

    def survey(self) -> Survey:
        """Each site whose data it holds has the reading on its own trail."""
        desk = self.desk
        survey = Survey(
            desk.assessment, desk.case.dossier_id, desk.user, self.radius_m, self.switched
        )
        read = [each.case for neighbour in survey.neighbours for each in neighbour.site.filed]
        log_each_once(desk.user, "seen_as_neighbour", read, str(desk.case))
        log_once(desk.user, "sought_neighbours", desk.case, f"v{desk.version}, {self.radius_m:g} m")
        return survey

    def url(self, name: str, switch: str = "") -> str:
        keys = " ".join(sorted(self.switched ^ {switch})).strip()
        # With an exponent, no language reads its point as a separator of thousands.
        radius = f"{self.radius_m:.0f}" if self.radius_m % 1 == 0 else f"{self.radius_m:E}"
        return self.desk.url(name, radius=radius, **({"switch": keys} if keys else {}))


def summary(desk: Desk) -> dict[str, Any]:
    """For the case's own page. It names no other site."""
    survey = Survey(desk.assessment, desk.case.dossier_id, desk.user)
    telling = [joint for joint in survey.joints if joint.is_worse] or survey.joints
    return {
        "url": desk.url("case_neighbours"),
        "radius": desk.writer.exact(survey.radius_m, "m"),
        "count": sum(each.is_counted for each in survey.neighbours),
        "worst": ShownJoint(survey, desk.writer, telling[0]) if telling else None,
        "uncertain": len(survey.uncertain),
    }


def _key(joint: Joint) -> str:
    assert joint.alone.receptor
    return key_text((joint.alone.receptor.id, joint.alone.group.id))


@at_desk
@require_safe
def neighbours(request: HttpRequest, desk: Desk) -> HttpResponse:
    asked, writer = Asked(desk), desk.writer
    survey = asked.survey()
    placed = {each.id for each in survey.ground.receptors}
    context = {
        "form": asked,
        "survey": survey,
        "radius": writer.exact(asked.radius_m, "m"),
        "joints": [(ShownJoint(survey, writer, j), _key(j)) for j in survey.joints[:_JOINTS_SHOWN]],
        "more_joints": len(survey.joints[_JOINTS_SHOWN:]),
        "neighbours": [
            shown_neighbour(each, writer)
            | {"switch_url": asked.url("case_neighbours", each.site.key)}
            for each in survey.neighbours
        ],
        "has_barred": any(each.site.is_barred for each in survey.neighbours),
        "unplaced": [each for each in desk.assessment.dossier.receptors if each.id not in placed],
        "page": page_of(request, survey.uncertain),
        "scene_url": survey.joints and asked.url("case_neighbours_map"),
        "quote_url": desk.may_remark and asked.url("case_neighbours_quote"),
    }
    return desk.page("neighbours", context)


@at_desk
@require_safe
def scene(request: HttpRequest, desk: Desk) -> HttpResponse:
    survey = Asked(desk).survey()
    if not survey.ground.receptors:
        raise Http404
    around = surroundings(desk.assessment.dossier.site.municipality_code)
    return JsonResponse(scene_of(survey, desk.writer) | around | {"plan": None})


@at_desk
@require_POST
def quote(request: HttpRequest, desk: Desk) -> HttpResponse:
    asked = Asked(desk)
    survey = asked.survey()
    joint = next((each for each in survey.joints if _key(each) == request.POST.get("joint")), None)
    if not (joint and joint.alone.receptor and desk.is_latest):
        messages.warning(request, _("The sites have changed meanwhile. Read the page again."))
        return redirect(asked.url("case_neighbours"))
    pin = ("receptors", joint.alone.receptor.id)
    try:
        examining.draft_remark(desk.case, desk.user, pin, quotation(survey, joint))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect(asked.url("case_neighbours"))
    text = _("The remark is saved. The applicant sees it once the request is sent.")
    messages.success(request, text)
    return redirect(desk.url("case_remarks"))
