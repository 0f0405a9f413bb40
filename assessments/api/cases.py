"""Reading cases: an applicant's own, and those that the office may review."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import UUID

from django.db.models import F, Q, QuerySet
from django.http import FileResponse, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from ninja import Query, Router

from assessments.api.access import count
from assessments.api.acts import written_case, written_summary
from assessments.api.describing import BYTES, DOCX, PDF, XLSX, ZIP, gives_file
from assessments.api.downloads import download, made
from assessments.api.errors import Failure
from assessments.api.paging import Paging, paged
from assessments.api.schemas import cases as schemas
from assessments.downloads import files
from assessments.downloads.ordering import Order
from assessments.models import Dossier
from assessments.review import vault
from assessments.review.models import Act, Case, Paper, State
from assessments.review.rules import RULES, SUBMISSIONS
from assessments.review.timeline import lack_of
from polveri.accounts.models import User
from polveri.accounts.views import signed_in
from polveri.audit.trail import log, log_once
from polveri.middleware import page_language

router = Router(tags=["Cases"])
_ONE = "/cases/{int:case}"
_VERSION = _ONE + "/versions/{int:version}"
_INTERNAL = [verb for verb, rule in RULES.items() if rule.internal]


def _cases_of(user: User) -> QuerySet[Case]:
    own = Q(dossier__in=Dossier.objects.visible_to(user).values("pk"))
    reviewed = Q(pk__in=Case.objects.reviewable_by(user).values("pk"))
    return Case.objects.filter(own | reviewed).exclude(state=State.DRAFT)


def _opened(request: HttpRequest, pk: int) -> tuple[Case, bool]:
    """With whether the user reads it as the office, whose every look is recorded."""
    case = get_object_or_404(_cases_of(user := signed_in(request)), pk=pk)
    return case, Case.objects.reviewable_by(user).filter(pk=pk).exists()


@router.get("/cases", response=schemas.CasePage)
def list_cases(
    request: HttpRequest,
    paging: Query[Paging],
    dossier: UUID | None = None,
    state: State | None = None,
) -> dict[str, Any]:
    """Those of your dossiers, and for the office those that it may review. Oldest first."""
    chosen = {key: value for key, value in (("dossier", dossier), ("state", state)) if value}
    found = _cases_of(signed_in(request)).filter(**chosen).annotate(latest=F("version__number"))
    return paged(request, found, paging, lambda case: written_summary(case, case.latest))


@router.get(_ONE, response=schemas.Case)
def get_case(request: HttpRequest, case: int) -> schemas.Case:
    """Its state, its acts and, once it is taken, the decision."""
    row, for_office = _opened(request, case)
    written = written_case(row, for_office=for_office)
    if for_office:
        log_once(signed_in(request), "viewed", row, f"v{written.version}")
    return written


@router.get(_ONE + "/papers/{int:paper}", openapi_extra=gives_file(PDF, BYTES))
def get_paper(request: HttpRequest, case: int, paper: int) -> FileResponse:
    """A file of one of its acts, such as the submitted report, the receipt or the decision."""
    row, for_office = _opened(request, case)
    papers = Paper.objects.exclude(act__verb__in=[] if for_office else _INTERNAL)
    found = get_object_or_404(papers, pk=paper, act__case=row)
    if for_office:
        log(signed_in(request), "downloaded", row, found.name)
    return download(
        found.name, vault.read(found.sha256), PDF if found.name.endswith(".pdf") else BYTES
    )


@router.get(_VERSION, response=schemas.Version, by_alias=True)
def get_version(request: HttpRequest, case: int, version: int) -> JsonResponse:
    """The dossier as it was submitted, with the result that it had then."""
    row, for_office = _opened(request, case)
    found = get_object_or_404(row.versions, number=version)
    if for_office:
        log_once(signed_in(request), "viewed", row, f"v{found}")
    written: dict[str, Any] = {"number": found.number, "submitted_at": found.created_at}
    written["dossier_sha256"] = found.dossier_sha256
    for name in ("dossier", "result"):
        text, digest = getattr(found, f"{name}_file"), getattr(found, f"{name}_sha256")
        if vault.sha256(text.encode()) != digest:
            raise vault.Damaged(digest)
        written[name] = json.loads(text)
    return JsonResponse(written)


@router.get(f"{_VERSION}/package", openapi_extra=gives_file(ZIP, failing=(409,)))
def get_package(request: HttpRequest, case: int, version: int) -> FileResponse:
    """The version's report, receipt, attachments and data, as one archive for the SUAP desk."""
    row, for_office = _opened(request, case)
    submission = get_object_or_404(row.acts, verb__in=SUBMISSIONS, version__number=version)
    if lack := lack_of(submission):
        raise Failure(409, "report_pending", lack)
    return _served(request, row, files.version_package(submission), ZIP, for_office=for_office)


@router.get(f"{_VERSION}/docx", openapi_extra=gives_file(DOCX, failing=(409,)))
def get_version_docx(request: HttpRequest, case: int, version: int) -> FileResponse:
    """The version's report, for Word. The PDF among the case's papers is the record."""
    return _made(request, case, version, files.version_word, DOCX)


@router.get(f"{_VERSION}/workbook", openapi_extra=gives_file(XLSX, failing=(409,)))
def get_version_workbook(request: HttpRequest, case: int, version: int) -> FileResponse:
    """The version's calculation as live formulas, in the language of `lang`."""
    order = partial(files.version_workbook, language=page_language())
    return _made(request, case, version, order, XLSX)


def _made(
    request: HttpRequest, case: int, version: int, order_of: Callable[[Act], Order], kind: str
) -> FileResponse:
    row, for_office = _opened(request, case)
    submission = get_object_or_404(row.acts, verb__in=SUBMISSIONS, version__number=version)
    count("api_files", request.user.pk)
    return _served(request, row, order_of(submission), kind, for_office=for_office)


def _served(
    request: HttpRequest, case: Case, order: Order, kind: str, *, for_office: bool
) -> FileResponse:
    response = made(request, order, kind)
    if for_office:
        log(signed_in(request), "downloaded", case, order.name)
    return response
