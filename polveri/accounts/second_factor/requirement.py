"""Who must have a second factor, and keeping them out until they do."""

from collections.abc import Callable
from typing import Any

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from polveri.accounts.models import User

# What it takes to set one up, or to leave.
_OPEN = {"mfa_activate_totp", "account_reauthenticate", "gateway", "gateway_callback"}
_OPEN |= {"account_logout", "language", "logo", "accessibility", "privacy"}


def has_factor(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists())


def is_overdue(user: object) -> bool:
    return isinstance(user, User) and user.needs_factor and not has_factor(user)


class Gate(MiddlewareMixin):
    """It stands before every view, so it holds however the user signed in or got the role."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        assert request.resolver_match
        if not settings.PRODUCTION or request.resolver_match.view_name in _OPEN:
            return None
        return redirect("mfa_activate_totp") if is_overdue(request.user) else None
