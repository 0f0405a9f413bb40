"""Submitting a dossier, and answering the office's remarks."""

from itertools import islice
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import Field, Router, Schema

from assessments.api.access import changing, revision_of, to_read
from assessments.api.acts import written_case
from assessments.api.describing import fails
from assessments.api.dossiers import ONE
from assessments.api.errors import MOST_PROBLEMS, Failure
from assessments.api.schemas.cases import Case
from assessments.api.schemas.dossiers import Obstacle, OpenRemark, Readiness
from assessments.api.schemas.result import Finding
from assessments.presentation.findings import finding_message
from assessments.review import applying
from assessments.review.acting import Move
from assessments.services.problems import Problem
from assessments.services.schema.fields import PRINTABLE, PROSE_LENGTH
from assessments.workspace.dossier import Workspace
from assessments.workspace.readiness import obstacles_of
from assessments.workspace.remarks import Asked, open_remarks
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once
from polveri.inbox.sending import public_url

router = Router(tags=["Submission"])


class RemarkAnswer(Schema):
    answer: str = Field(max_length=PROSE_LENGTH, pattern=PRINTABLE)


@router.get(f"{ONE}/submission", response=Readiness)
def check_submission(request: HttpRequest, dossier: UUID) -> Readiness:
    """What stands between the draft and its submission. It changes nothing."""
    workspace = to_read(request, dossier)
    is_draft = not workspace.case or workspace.case.allows_edits
    obstacles = _obstacles(workspace) if is_draft else []
    return Readiness(
        can_submit=not (obstacles or workspace.is_read_only),
        revision=revision_of(workspace.dossier),
        obstacles=obstacles,
        remarks=[_remark(each) for each in open_remarks(workspace)],
    )


@router.post(f"{ONE}/submission", response={201: Case}, openapi_extra=fails(409))
def submit_dossier(
    request: HttpRequest, response: HttpResponse, dossier: UUID, revision: str
) -> Case:
    """Freeze that revision as a version, and send it to the office. It cannot be undone."""
    with changing(request, dossier, revision) as workspace:
        if obstacles := _obstacles(workspace):
            text = _("The dossier is not ready to be submitted.")
            raise Failure(409, "not_ready", text, obstacles)
        case = applying.submit(workspace.dossier, Move(signed_in(request)))
    response.headers["Location"] = public_url(f"/api/v1/cases/{case.pk}")
    return written_case(case, for_office=False)


@router.put(ONE + "/remarks/{int:number}", response=OpenRemark, openapi_extra=fails(409))
def answer_remark(
    request: HttpRequest, dossier: UUID, number: int, body: RemarkAnswer
) -> OpenRemark:
    """The office sees the answer when the dossier is submitted again."""
    with changing(request, dossier) as workspace:
        if not (
            asked := next((a for a in open_remarks(workspace) if a.remark.number == number), None)
        ):
            raise Http404
        asked.remark.answer = body.answer.strip()
        asked.remark.save(update_fields=["answer"])
        workspace.save()  # As on the page: nobody submits an answer that they have not seen.
        log_once(signed_in(request), "edited", workspace.dossier)
    return _remark(asked)


def _obstacles(workspace: Workspace) -> list[Obstacle]:
    found = []
    for each in islice(obstacles_of(workspace), MOST_PROBLEMS):
        finding = None
        if cause := each.finding:
            message = finding_message(cause, workspace.writer)
            finding = Finding(
                code=cause.code, subject=cause.subject, level=cause.level, message=message
            )
        path = Problem(each.path, each.code).location
        found.append(Obstacle(path=path, code=each.code, message=each.text, finding=finding))
    return found


def _remark(asked: Asked) -> OpenRemark:
    return OpenRemark(
        number=asked.remark.number or 0,
        path=Problem(asked.path, "").location,
        label=asked.label,
        text=asked.remark.text,
        answer=asked.remark.answer,
    )
