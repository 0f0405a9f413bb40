"""How long a sign-in lasts, and ending one from elsewhere."""

import time
from datetime import timedelta

from allauth.account.authentication import get_authentication_records
from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse

from polveri import clock
from polveri.accounts.models import User
from polveri.accounts.policy import FRESH_FOR
from polveri.middleware import Handler

LONGEST = timedelta(hours=12)
_RENEWED_EVERY = timedelta(minutes=2)


def begin(request: HttpRequest) -> None:
    request.session["signed_in_at"] = request.session["seen_at"] = time.time()


def is_fresh(request: HttpRequest) -> bool:
    """Whether the user has just proved who they are, by signing in or by confirming it."""
    proofs = [each["at"] for each in get_authentication_records(request, request.user)]
    proofs.append(request.session.get("signed_in_at", 0))
    return any(clock.is_recent(each, timedelta(seconds=FRESH_FOR)) for each in proofs)


def end_all(user: User, but: HttpRequest | None = None) -> None:
    kept = but.session.session_key if but else None
    rows = Session.objects.exclude(pk=kept).iterator()
    own = [row.pk for row in rows if row.get_decoded().get(auth.SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=own).delete()


def lifetime(get_response: Handler) -> Handler:
    """In production a session expires an hour after it was last saved, so use must save it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.PRODUCTION and auth.SESSION_KEY in request.session:
            now = time.time()
            if not clock.is_recent(request.session.setdefault("signed_in_at", now), LONGEST):
                auth.logout(request)
            elif not clock.is_recent(request.session.get("seen_at", 0), _RENEWED_EVERY):
                request.session["seen_at"] = now
        return get_response(request)

    return middleware
