"""What needs no token."""

from functools import cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import Query, Router

from assessments.api import schemas
from assessments.api.access import PersonalToken
from assessments.api.bodies import document_in, file_in, json_in
from assessments.api.describing import fails, takes_dossier
from assessments.api.effort import check_effort
from assessments.api.paging import Paging, paged
from assessments.api.schemas.result import Result
from assessments.exchange.dossier_file import edition_in
from assessments.exchange.json_schema import dossier_schema
from assessments.exchange.result import result_of
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.workspace.standings import Listed, listed_editions
from factors.store import available_editions
from polveri.middleware import page_language

router = Router(auth=PersonalToken(required=False), tags=["Public"])
_schema = cache(dossier_schema)


def result_response(assessment: Assessment) -> JsonResponse:
    result = result_of(assessment, page_language())
    return JsonResponse(result, json_dumps_params={"allow_nan": False})


@router.post(
    "/assess", response=Result, by_alias=True, openapi_extra=takes_dossier(draft=False) | fails(415)
)
def assess_dossier(request: HttpRequest) -> JsonResponse:
    """Compute a dossier under the edition that it names. Nothing is stored."""
    is_visitor = not request.user.is_authenticated
    content = file_in(request)
    document = json_in(content) if is_visitor else document_in(content, complete=True)
    dossier, edition = parse(document), edition_in(document, available_editions())
    if is_visitor:
        check_effort(dossier, edition)
    return result_response(assess(dossier, edition, limits.TERMS_ON_A_SERVER))


@router.get("/editions", response=schemas.EditionPage)
def list_editions(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The editions of the method in this installation, newest first."""

    def written(each: Listed) -> schemas.EditionSummary:
        return schemas.EditionSummary(
            id=each.edition.id,
            title=each.title,
            act=each.edition.act,
            fingerprint=each.edition.fingerprint,
            is_default=each.is_default,
            is_withdrawn=each.is_withdrawn,
        )

    return paged(request, [*listed_editions(Writer(page_language())).values()], paging, written)


@router.get("/editions/{edition}", response=dict[str, Any])
def get_edition(request: HttpRequest, edition: str) -> HttpResponse:
    """Every factor, coefficient and threshold: the file that `--edition` reads."""
    from assessments.exchange.editions import edition_bytes

    if not (found := available_editions().get(edition)):
        raise Http404
    content = edition_bytes(found, "json", Writer(page_language()))
    return HttpResponse(content, content_type="application/json")


@router.get("/schemas/dossier", response=dict[str, Any])
def get_dossier_schema(request: HttpRequest) -> JsonResponse:
    """The JSON Schema (2020-12) of the dossier file."""
    return JsonResponse(_schema())
