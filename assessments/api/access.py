"""Who is calling, how often, and which dossier they may open."""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.contrib.auth.models import AnonymousUser
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja.security import HttpBearer

from assessments.api.effort import is_costly
from assessments.api.errors import Failure
from assessments.drafts.sharing import Right
from assessments.models import Dossier
from assessments.workspace.dossier import Workspace, opened
from polveri.throttling.limiter import seconds_to_wait, visitor_of
from polveri.throttling.pages import take_slot
from polveri.throttling.slots import RETRY_AFTER_S
from polveri.tokens.issuing import recognised
from polveri.tokens.models import Token


class PersonalToken(HttpBearer):
    """A sign-in's cookie counts for nothing here, so no other site can act through it."""

    openapi_description = "Create one under Your account → API tokens."

    def __init__(self, *, required: bool) -> None:
        self.required = required
        super().__init__()

    def __call__(self, request: HttpRequest) -> Token | bool:
        request.user = AnonymousUser()
        token: Token | None = super().__call__(request)
        if not token:
            count("api_visitor", visitor_of(request))
            # A proxy in front may have a password of its own, which comes as another scheme.
            if self.required or request.headers.get(self.header, "").lower().startswith("bearer"):
                text = _("A token is needed that has not expired and has not been revoked.")
                raise Failure(401, "unauthorized", text, headers={"WWW-Authenticate": "Bearer"})
            _wait_for_turn(request)
            return True
        count("api_account", token.user_id)
        if self.required and request.method != "GET" and not token.can_write:
            raise Failure(403, "read_only_token", _("This token can only read."))
        request.user = token.user
        _wait_for_turn(request)
        return token

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        return recognised(token.strip())


def count(limit: str, who: object) -> None:
    if wait := seconds_to_wait(limit, who):
        raise too_many(_("Too many requests. Try again in {seconds} s."), wait)


def _wait_for_turn(request: HttpRequest) -> None:
    if not take_slot(request, is_costly=is_costly(request)):
        text = _("Too many long requests are under way at once. Try again in {seconds} s.")
        raise too_many(text, RETRY_AFTER_S)


def too_many(text: str, wait: int) -> Failure:
    message = text.format(seconds=wait)
    return Failure(429, "too_many_requests", message, headers={"Retry-After": str(wait)})


def to_read(request: HttpRequest, dossier: UUID) -> Workspace:
    return opened(request, dossier, Right.EDIT, lock=False)


def to_change(request: HttpRequest, dossier: UUID, *, lock: bool = False) -> Workspace:
    """Without `lock`, it only checks: nobody should wait while a large body is being sent."""
    workspace = opened(request, dossier, Right.EDIT, lock)
    if workspace.is_read_only:
        text = _("Nothing was saved: the dossier has been submitted, and can only be read.")
        raise Failure(409, "read_only", text)
    return workspace


@contextmanager
def changing(request: HttpRequest, dossier: UUID, seen: str | None = None) -> Iterator[Workspace]:
    """Under the wizard's own lock. `seen` is the revision that the caller started from."""
    with transaction.atomic():
        workspace = to_change(request, dossier, lock=True)
        if seen not in (None, revision_of(workspace.dossier)):
            text = _("The dossier has changed since that revision. Read it again.")
            raise Failure(409, "stale_revision", text)
        yield workspace


def revision_of(dossier: Dossier) -> str:
    """Every save moves `updated_at`."""
    return f"{int(dossier.updated_at.timestamp()):x}-{dossier.updated_at.microsecond:x}"
