"""A dossier's attachments and its report."""

from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest
from django.utils.translation import gettext as _
from ninja import Router

from assessments.api import schemas
from assessments.api.access import changing, count, revision_of, to_change, to_read
from assessments.api.bodies import check_size
from assessments.api.describing import BYTES, PDF, fails, gives_file, takes_file
from assessments.api.dossiers import ONE, complete
from assessments.api.downloads import download
from assessments.api.errors import Failure, failure_of, invalid_request
from assessments.api.schemas.dossiers import Attached, Report
from assessments.drafts import reporting
from assessments.drafts.attachments import MAX_BYTES, keep_file, list_attachment
from assessments.drafts.dossiers import file_of
from assessments.services.schema.fields import LINE_LENGTH
from assessments.services.schema.statements import ATTACHMENT_KINDS
from assessments.workspace.attaching import AttachmentForm
from assessments.workspace.dossier import Workspace
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once
from polveri.jobs.wording import reason_of

router = Router(tags=["Attachments and report"])
_FORM = takes_file(
    kind={"type": "string", "enum": [*dict(ATTACHMENT_KINDS)], "default": "other"},
    description={"type": "string", "maxLength": LINE_LENGTH},
)


@router.post(f"{ONE}/attachments", response={201: Attached}, openapi_extra=_FORM | fails(409))
def attach_file(request: HttpRequest, dossier: UUID) -> Attached:
    """It fills in the dossier's record of that name, or adds one. Sending it twice adds nothing."""
    workspace = to_change(request, dossier)
    check_size(request, MAX_BYTES)
    form = AttachmentForm(workspace, request.POST, request.FILES)
    form.fields["kind"].required = False
    if not form.is_valid():
        raise invalid_request(
            schemas.Problem(
                path=name,
                code="missing" if e.code == "required" else "invalid",
                message=e.messages[0],
            )
            for name, errors in form.errors.as_data().items()
            for e in errors
        )
    upload = form.cleaned_data.pop("file")
    details = {key: value for key, value in form.cleaned_data.items() if value}
    with changing(request, dossier) as workspace:
        entry = list_attachment(workspace.dossier, workspace.document, upload, details)
        workspace.save()
        keep_file(workspace.dossier, entry, upload)
        log_once(signed_in(request), "edited", workspace.dossier)
    record = {key: entry[key] for key in ("name", "sha256", "size_bytes")}
    return Attached(**record, revision=revision_of(workspace.dossier))


@router.get(ONE + "/attachments/{slug:sha256}", openapi_extra=gives_file(BYTES))
def get_attachment(request: HttpRequest, dossier: UUID, sha256: str) -> FileResponse:
    """By the SHA-256 that the dossier's `attachments` give."""
    stored = to_read(request, dossier).dossier.attachments.exclude(file="")
    if not (row := stored.filter(sha256=sha256).first()):
        raise Http404
    return download(row.name, row.file.open("rb"), BYTES)


@router.post(f"{ONE}/report", response={202: Report}, openapi_extra=fails(409))
def request_report(request: HttpRequest, dossier: UUID) -> Report:
    """Start making the draft's PDF. Asking again makes no second one, but retries a failure."""
    complete(to_change(request, dossier))
    count("api_reports", request.user.pk)
    with changing(request, dossier) as workspace:
        dossier_file = file_of(complete(workspace).document)
        reporting.request_report(signed_in(request), workspace.dossier, dossier_file)
        return _report(workspace)


@router.get(f"{ONE}/report", response=Report)
def get_report(request: HttpRequest, dossier: UUID) -> Report:
    """How far the report that was last asked for is."""
    return _report(to_read(request, dossier))


@router.get(f"{ONE}/report/pdf", openapi_extra=gives_file(PDF, failing=(409,)))
def get_report_pdf(request: HttpRequest, dossier: UUID) -> FileResponse:
    """Never that of an earlier revision. A submitted report is among its case's papers."""
    workspace = to_read(request, dossier)
    if not (made := reporting.latest_report(workspace.dossier)):
        raise Http404
    if made.dossier_file.encode() != file_of(workspace.document):
        text = _("The dossier has changed since this report. Ask for a new one.")
        raise Failure(409, "report_outdated", text)
    if not made.file and made.job.is_under_way:
        raise Failure(409, "report_pending", _("The report is still being made."))
    if not made.file:
        text = _("The report could not be made. Ask for it again.")
        raise Failure(409, "report_failed", reason_of(made.job) or text)
    return download(workspace.file_name("pdf"), made.file.open("rb"), PDF)


def _report(workspace: Workspace) -> Report:
    if not (made := reporting.latest_report(workspace.dossier)):
        raise Http404
    is_current = made.dossier_file.encode() == file_of(workspace.document)
    job = {"state": made.job.state, "progress": 100 if made.file else made.job.progress}
    return Report.model_validate(job | {"is_current": is_current, "failure": failure_of(made.job)})
