"""The one page of a case, and the parts that it loads."""

import math
from collections.abc import Iterator
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.desk import neighbours
from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.pages.desk.records import shown
from assessments.pages.desk.stacks import checks_at, stacks_of
from assessments.pages.desk.what_if import can_be_tried
from assessments.presentation.activities import Activities
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.findings import (
    LEVEL_NAMES,
    finding_action,
    finding_seen,
    finding_title,
    finding_why,
)
from assessments.presentation.inputs import Inputs
from assessments.presentation.labels import Labels
from assessments.presentation.slips import finding_slips
from assessments.presentation.sources import mitigation_summary
from assessments.presentation.verdicts import obligation
from assessments.presentation.working import shown_working
from assessments.review.findings import answer_to, marked_warnings
from assessments.review.rules import OFFICER, SUBMISSIONS, TECHNICIAN
from assessments.services.findings import Finding
from assessments.services.keys import Key, owner_key
from factors.store import standings
from polveri.accounts.models import User

_LISTED_APART = ("sources", "stacks", "answers", "attachments", "skipped_steps")
_COMPARISONS_SHOWN = 50
_ABOUT_A_GAP = ("angle_unverified", "no_receptor")  # A remark cannot be pinned to an empty field.


@at_desk
@require_safe
def overview(request: HttpRequest, desk: Desk) -> HttpResponse:
    assessment, writer, history = desk.assessment, desk.writer, desk.history
    labels = Labels(assessment, writer)
    worst_first = assessment.worst_first()
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    notes = [act for act in history.acts if act.verb == "noted"]
    dossier = assessment.dossier
    is_drawn = not assessment.drawing.is_empty
    context = {
        "history": history,
        "near": neighbours.summary(desk),
        "total": writer.amount(assessment.total.pm10_g_h, "g/h"),
        "obligation": obligation(assessment.verdict, assessment.edition, writer),
        "edition": " · ".join(
            writer.pick(each.title) for each in (assessment.edition, *assessment.supplements)
        ),
        "superseded": [] if history.decision else list(_superseded(desk)),
        "comparisons": [
            ShownComparison(assessment, writer, each) for each in worst_first[:_COMPARISONS_SHOWN]
        ],
        "more_comparisons": len(worst_first[_COMPARISONS_SHOWN:]),
        "is_recomputed_otherwise": assessment.verdict != desk.version.verdict
        or not math.isclose(assessment.total.pm10_g_h, desk.version.pm10_g_h),
        "findings": _findings(desk, labels),
        "sources": _sources(desk),
        "stacks": stacks_of(desk),
        "has_only_stacks": dossier.has_only_stacks,
        "has_a_map": any(each.kind == "map" for each in dossier.attachments),
        "parts": _parts(desk, labels),
        "attachments": [
            (
                each,
                desk.url("case_attachment", number),
                _remark_url(desk, ("attachments", each.name)),
            )
            for number, each in enumerate(assessment.dossier.attachments, start=1)
        ],
        "package_url": desk.url("case_package"),
        "submission": shown(desk, [submission])[0],
        "signature": shown(desk, filter(None, [history.last("signed", version=desk.version.pk)])),
        "protocol": shown(
            desk, filter(None, [history.last("registered", version=desk.version.pk)])
        ),
        "acts": shown(desk, filter(None, [*notes[-3:], history.opinion])),
        "assignments": _assignments(desk),
        "drafts": desk.case.remarks.filter(request=None).count(),
        "scene_url": is_drawn and desk.url("case_map"),
        "diagram_url": dossier.flows and desk.url("case_diagram"),
    }
    return desk.page("case", context)


def _remark_url(desk: Desk, key: Key) -> str:
    return desk.url("case_remark_new", pin=key_text(key)) if desk.may_remark else ""


def _superseded(desk: Desk) -> Iterator[str]:
    """The numbers in force may be stricter than those that the applicant chose, or kept."""
    known, pick = standings(), desk.writer.pick
    for used in (desk.assessment.edition, *desk.assessment.supplements):
        if (in_force := known.default(used.kind).numbers).fingerprint != used.fingerprint:
            text = _("Computed under “{used}”, while “{in_force}” is now in force.")
            yield text.format(used=pick(used.title), in_force=pick(in_force.title))


def _findings(desk: Desk, labels: Labels) -> list[dict[str, Any]]:
    warnings = marked_warnings(desk.version, desk.assessment)
    marks = {id(finding): mark for mark, finding in warnings.items()}
    return [_finding(desk, labels, each, marks.get(id(each))) for each in desk.assessment.findings]


def _finding(desk: Desk, labels: Labels, finding: Finding, mark: str | None) -> dict[str, Any]:
    owner: Key = (f"{finding.check.about}s", finding.subject) if finding.subject else ()
    key = finding.key
    page = desk.url("case_part", key=key_text(owner_key(key)), field=key_text(key))
    return {
        "level": finding.level,
        "level_name": desk.writer.gettext(LEVEL_NAMES[finding.level]),
        "title": finding_title(finding, desk.writer),
        "subject": labels.owner(owner) if owner else "",
        "seen": finding_seen(finding, desk.writer) + finding_slips(finding, desk.writer),
        "why": finding_why(finding, desk.writer),
        "action": finding_action(finding, desk.writer),
        "input": labels.field(key),
        "input_url": f"{page}#field" if owner_key(key) in labels.owners else "",
        "answer": answer_to(finding, desk.assessment),
        "mark": mark,
        "is_recorded": bool(finding.recorded),
        "is_accepted": mark in desk.history.accepted,
        "remark_url": _remark_url(desk, owner if finding.code in _ABOUT_A_GAP else key),
    }


def _sources(desk: Desk) -> list[dict[str, Any]]:
    assessment, writer = desk.assessment, desk.writer
    activities = Activities(assessment.edition, writer)
    emissions = sorted(assessment.emissions, key=lambda each: -each.pm10_g_h)
    flagged = {f.subject for f in assessment.findings if f.check.about == "source"}
    total = assessment.total
    return [
        {
            "label": f"[{each.source.id}] {each.source.name}",
            "measures": mitigation_summary(each, activities.of(each.source), writer),
            "emission": writer.amount(each.pm10_g_h, "g/h"),
            "share": writer.amount(total.share_pct(each), "%", 2) if total.pm10_g_h else "",
            "bar": f"{each.pm10_g_h / (emissions[0].pm10_g_h or 1):.1%}",
            "is_flagged": each.source.id in flagged,
            "url": desk.url("case_part", key=key_text(("sources", each.source.id))),
        }
        for each in emissions
    ]


def _parts(desk: Desk, labels: Labels) -> list[tuple[str, str]]:
    """The rest of the inputs. Each list is one part."""
    held = (key for key, owner in labels.owners.items() if owner not in (None, "", [], {}))
    names = dict.fromkeys(str(key[0]) for key in held)
    return [
        (labels.part(name), desk.url("case_part", key=key_text((name,))))
        for name in names
        if name not in (*_LISTED_APART, "title", "edition")
    ]


def _assignments(desk: Desk) -> list[dict[str, Any]]:
    people = User.objects.filter(role__in=(OFFICER, TECHNICIAN), is_active=True).order_by("name")
    return [
        {
            "role": role,
            "current": getattr(desk.case, role),
            "choices": [each for each in people if each.role == role],
            "is_open": "assigned" in desk.may and desk.user.role in (OFFICER, role),
        }
        for role in (OFFICER, TECHNICIAN)
    ]


@at_desk
@require_safe
def part(request: HttpRequest, desk: Desk) -> HttpResponse:
    """The inputs of one source with its working, or those of another part of the dossier."""
    inputs, asked = Inputs(desk.assessment, desk.writer), request.GET.get("key")
    keys = [key for key in inputs.labels.owners if asked in (key_text(key), key_text(key[:1]))]
    if not keys:
        raise Http404
    owners = [
        {
            "title": inputs.labels.owner(key),
            "remark_url": _remark_url(desk, key),
            "inputs": [
                (
                    each,
                    _remark_url(desk, each.key),
                    can_be_tried(each) and desk.url("case_what_if", add=key_text(each.key)),
                )
                for each in inputs.of(key)
                if each.key[2:] not in (("id",), ("name",))
            ],
        }
        for key in keys
    ]
    context: dict[str, Any] = {"owners": owners, "checks": checks_at(desk, keys)}
    if field := request.GET.get("field"):
        listed = (each.key for key in keys for each in inputs.of(key))
        context["pointed"] = next((key for key in listed if key_text(key) == field), None)
    for emission in desk.assessment.emissions:
        if keys == [("sources", emission.source.id)] and emission.basis:
            activity = Activities(desk.assessment.edition, desk.writer).of(emission.source)
            context["working"] = shown_working(emission, desk.writer, activity.counted)
    return desk.page("parts/inputs" if request.headers.get("HX-Request") else "part", context)
