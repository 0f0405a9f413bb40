"""How django-allauth finds the gateway, and what it does with an identity."""

from typing import Any

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialApp
from allauth.socialaccount.providers.base import AuthError
from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from polveri.accounts.gateway.protocol import Provider, Refused


class Adapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultSocialAccountAdapter.error_messages | {
        "email_taken": _("This address already has an account: sign in to it, then link %s."),
        "no_password": _("Set a password first, or you could no longer sign in."),
    }

    def get_provider(self, request: HttpRequest, provider: str = "", client_id: Any = None) -> Any:
        if not (gateway := settings.GATEWAY):
            raise Http404
        app = SocialApp(provider=Provider.id, provider_id="gateway", name="SPID/CIE")
        app.client_id, app.secret = gateway.client_id, gateway.secret
        return Provider(request, app=app)

    def get_requests_session(self) -> Any:
        session = super().get_requests_session()
        session.max_redirects = 0  # The client's secret goes only where the gateway said.
        return session

    def get_signup_form_initial_data(self, sociallogin: Any) -> dict[str, str]:
        return {"email": sociallogin.user.email, "name": sociallogin.account.extra_data["name"]}

    def save_user(self, request: HttpRequest, sociallogin: Any, form: Any) -> Any:
        """The address is the one typed, where allauth would prefer the gateway's."""
        typed, given = form.cleaned_data["email"], sociallogin.email_addresses
        sociallogin.email_addresses = [each for each in given if each.email == typed]
        return super().save_user(request, sociallogin, form)

    def on_authentication_error(
        self, request: HttpRequest, provider: Any, error: str, exception: Any, extra_context: Any
    ) -> None:
        if error != AuthError.CANCELLED:
            raise exception or Refused("the gateway gave an error, or the state is unknown")
        messages.info(request, _("Signing in with SPID or CIE was cancelled."))
        raise ImmediateHttpResponse(redirect("profile" if request.user.pk else "account_login"))
