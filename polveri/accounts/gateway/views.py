"""Leaving for the gateway, and coming back."""

import logging
import secrets
from collections.abc import Callable
from functools import wraps

import jwt
from allauth.account.utils import get_next_redirect_url
from allauth.core import ratelimit
from allauth.core.exceptions import ReauthenticationRequired
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from polveri.accounts import sessions
from polveri.accounts.gateway.protocol import MAX_AGE, Exchange, Refused, configured, nonce_of
from polveri.middleware import Handler

# No answer, an answer that is not what the protocol says, or one that fails a check.
_FAILURES = (OSError, ValueError, KeyError, TypeError, OAuth2Error, jwt.PyJWTError)

logger = logging.getLogger("polveri.security")


def _with_gateway(view: Handler) -> Callable[..., HttpResponse]:
    @never_cache
    @wraps(view)
    def wrapped(request: HttpRequest) -> HttpResponse:
        if not settings.GATEWAY:
            raise Http404
        try:
            return view(request)
        except _FAILURES as error:
            reason = str(error) if isinstance(error, Refused) else type(error).__name__
            # Production withholds a line's texts, and keeps its fields.
            fields = {"fields": {"reason": reason}}
            logger.warning("A sign-in through the gateway failed: %s", reason, extra=fields)
            return render(request, "socialaccount/failed.html", status=401)

    return wrapped


@_with_gateway
def start(request: HttpRequest) -> HttpResponse:
    """A browser applies `form-action` to every redirect after a form, and the gateway's lead to
    hosts that nobody can list. So the answer is a page that goes there by itself.
    """
    next_url, links = get_next_redirect_url(request), "link" in request.POST
    if request.method != "POST":
        return render(request, "socialaccount/start.html", {"next": next_url})
    if links and not (request.user.is_authenticated and sessions.is_fresh(request)):
        raise ReauthenticationRequired
    if not ratelimit.consume(request, action="login"):
        return render(request, "429.html", status=429)
    state = secrets.token_hex(32)
    # Without `prompt`, the next person at this computer would be let in by the gateway's cookie.
    asked = {"nonce": nonce_of(state), "prompt": "login", "max_age": MAX_AGE}
    if levels := configured().levels:
        asked["acr_values"] = " ".join(levels)
    provider, process = get_adapter().get_provider(request), "connect" if links else "login"
    url = provider.redirect(request, process, next_url, auth_params=asked, state_id=state).url
    response = render(request, "socialaccount/leaving.html", {"url": url})
    response["Refresh"] = f"0; url={url}"
    return response


@_with_gateway
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    response: HttpResponse = OAuth2CallbackView.adapter_view(Exchange(request, "gateway"))(request)
    return response
