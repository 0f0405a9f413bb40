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
from assessments.drafts.editions import edition_of
from assessments.exchange.json_schema import dossier_schema
from assessments.exchange.result import result_of
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.workspace.standings import Listed, listed_by_kind
from factors.number_set import EDITION
from factors.store import standings
from factors.supplements import KINDS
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
    dossier, edition = parse(document), edition_of(document)
    if is_visitor:
        check_effort(dossier, edition)
    return result_response(assess(dossier, edition, limits.TERMS_ON_A_SERVER))


@router.get("/editions", response=schemas.EditionPage)
def list_editions(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The editions of the method in this installation, newest first."""
    return paged(request, _listed(EDITION), paging, lambda e: schemas.EditionSummary(**_summary(e)))


@router.get("/editions/{edition}", response=dict[str, Any])
def get_edition(request: HttpRequest, edition: str) -> HttpResponse:
    """Every factor, coefficient and threshold: the file that `--edition` reads."""
    return _file(edition, EDITION)


@router.get("/supplements", response=schemas.SupplementPage)
def list_supplements(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """Those that a dossier can name under `supplements`, by kind and newest first."""

    def written(each: Listed) -> schemas.SupplementSummary:
        return schemas.SupplementSummary(kind=each.numbers.kind, **_summary(each))

    return paged(request, _listed(*KINDS), paging, written)


@router.get("/supplements/{supplement}", response=dict[str, Any])
def get_supplement(request: HttpRequest, supplement: str) -> HttpResponse:
    """All its numbers: the file that `--supplement` reads."""
    return _file(supplement, *KINDS)


def _listed(*kinds: str) -> list[Listed]:
    by_kind = listed_by_kind(Writer(page_language()))
    return [each for kind in kinds for each in by_kind[kind].values()]


def _summary(each: Listed) -> dict[str, Any]:
    return {
        "id": each.numbers.id,
        "title": each.title,
        "act": each.numbers.act,
        "fingerprint": each.numbers.fingerprint,
        "is_default": each.is_default,
        "is_withdrawn": each.is_withdrawn,
    }


def _file(code: str, *kinds: str) -> HttpResponse:
    from assessments.exchange.editions import edition_bytes

    if not (found := standings().get(code)) or found.kind not in kinds:
        raise Http404
    content = edition_bytes(found.numbers, "json", Writer(page_language()))
    return HttpResponse(content, content_type="application/json")


@router.get("/schemas/dossier", response=dict[str, Any])
def get_dossier_schema(request: HttpRequest) -> JsonResponse:
    """The JSON Schema (2020-12) of the dossier file."""
    return JsonResponse(_schema())
