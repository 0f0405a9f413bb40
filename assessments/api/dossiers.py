"""Listing, creating, reading and replacing dossiers."""

import json
from io import BytesIO
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from ninja import Query, Router

from assessments.api import schemas
from assessments.api.access import changing, revision_of, to_change, to_read
from assessments.api.bodies import document_in, file_in
from assessments.api.describing import fails, takes_dossier
from assessments.api.errors import Failure, invalid_request, worded
from assessments.api.paging import Paging, paged
from assessments.api.public import result_response
from assessments.api.schemas.dossiers import DossierPage, DossierSummary, StoredDossier
from assessments.api.schemas.result import Result
from assessments.drafts import dossiers, drafts
from assessments.drafts.backgrounds import restore_pictures
from assessments.drafts.replacing import in_place_of
from assessments.exchange.opening import read_pictures
from assessments.models import Dossier
from assessments.review.models import State
from assessments.services.draft import assess_draft
from assessments.services.problems import Problem
from assessments.workspace.dossier import Workspace
from assessments.workspace.editions import edition_to_replace
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once
from polveri.inbox.sending import public_url
from polveri.organisations.members import organisations_of
from polveri.web.paging import query_of

router = Router(tags=["Dossiers"])
ONE = "/dossiers/{uuid:dossier}"
_TAKES_DRAFT = takes_dossier(draft=True)


@router.get("/dossiers", response=DossierPage)
def list_dossiers(request: HttpRequest, paging: Query[Paging], q: str = "") -> dict[str, Any]:
    """Those of your organisations, and those shared with them. `q` searches the title, the site
    and the applicant. The oldest comes first, so that changing one moves none to another page.
    """
    found = Dossier.objects.visible_to(signed_in(request)).matching(query_of(request))
    found = found.select_related("organisation").prefetch_related("cases")
    return paged(request, found.order_by("created_at", "pk"), paging, _summary)


@router.post("/dossiers", response={201: StoredDossier}, openapi_extra=_TAKES_DRAFT)
def create_dossier(
    request: HttpRequest, response: HttpResponse, organisation: int | None = None
) -> StoredDossier:
    """It may have gaps, but no wrong value. If you are in several organisations, name one."""
    user = signed_in(request)
    own = {each.pk: each for each in organisations_of(user)}
    if organisation is None and len(own) > 1:
        raise invalid_request(worded([Problem(("organisation",), "missing")]))
    if organisation is not None and organisation not in own:
        params = {"value": str(organisation), "choices": tuple(own)}
        raise invalid_request(worded([Problem(("organisation",), "choice", params)]))
    content = file_in(request)
    document, pictures = document_in(content), read_pictures(BytesIO(content))
    row, _draft = dossiers.create_dossier(user, document, own.get(organisation or 0))
    restore_pictures(row, pictures)
    response.headers["Location"] = public_url(f"{request.path}/{row.pk}")
    return _whole(to_read(request, row.pk))


@router.get(ONE, response=StoredDossier)
def get_dossier(request: HttpRequest, dossier: UUID) -> StoredDossier:
    """The draft as it now is, with its revision."""
    return _whole(to_read(request, dossier))


@router.put(ONE, response=StoredDossier, openapi_extra=_TAKES_DRAFT | fails(409))
def replace_dossier(request: HttpRequest, dossier: UUID, revision: str) -> StoredDossier:
    """The whole file takes the draft's place, unless the draft has changed since `revision`.
    An attachment keeps its content as long as the file lists its name. A file that names no
    supplement leaves the draft's own, and a first stack takes the rules in force.
    """
    to_change(request, dossier)
    content = file_in(request)
    document, pictures = document_in(content), read_pictures(BytesIO(content))
    with changing(request, dossier, revision) as workspace:
        edition = edition_to_replace(workspace, document)
        assess_draft(document, edition)
        drafts.save(workspace.dossier, in_place_of(workspace.document, document), edition)
        restore_pictures(workspace.dossier, pictures)
        log_once(signed_in(request), "edited", workspace.dossier)
        return _whole(to_read(request, dossier))


@router.get(f"{ONE}/result", response=Result, by_alias=True, openapi_extra=fails(409))
def get_result(request: HttpRequest, dossier: UUID) -> JsonResponse:
    """A dossier with gaps has none: the error lists them."""
    return result_response(complete(to_read(request, dossier)).draft.assessment)


def complete(workspace: Workspace) -> Workspace:
    if not workspace.draft.is_complete:
        gaps = workspace.draft.problems or [Problem(("sources",), "missing")]
        raise Failure(409, "incomplete", _("Complete the missing data first."), worded(gaps))
    return workspace


def _summary(dossier: Dossier) -> DossierSummary:
    case = max(dossier.cases.all(), key=lambda each: each.pk, default=None)
    return DossierSummary(
        id=dossier.pk,
        title=dossier.title,
        organisation=schemas.Organisation(
            id=dossier.organisation_id, name=dossier.organisation.name
        ),
        edition=dossier.edition_id,
        state=State(case.state) if case else State.DRAFT,
        case=case.pk if case and case.state != State.DRAFT else None,
        revision=revision_of(dossier),
        created_at=dossier.created_at,
        updated_at=dossier.updated_at,
        page=public_url(reverse("dossier", args=[dossier.pk])),
    )


def _whole(workspace: Workspace) -> StoredDossier:
    return StoredDossier(
        **dict(_summary(workspace.dossier)),
        can_edit=not workspace.is_read_only,
        gaps=worded(workspace.draft.problems),
        dossier=json.loads(dossiers.file_of(workspace.document)),
    )
