"""Where the product departs from django-allauth's defaults."""

from pathlib import PurePath
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from polveri.accounts import lockout, mail, sessions, wording
from polveri.accounts.models import User
from polveri.throttling.limiter import visitor_of


class Adapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | wording.ERRORS

    def add_message(
        self,
        request: HttpRequest,
        level: int,
        message_template: str | None = None,
        *args: Any,
        **kwargs: Any,
    ) -> None:
        name = PurePath(message_template or "").stem
        if text := kwargs.get("message") or wording.MESSAGES.get(name):
            messages.add_message(request, level, str(text))

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        mail.send(PurePath(template_prefix).name, email, context)

    def get_client_ip(self, request: HttpRequest) -> str:
        return visitor_of(request)

    def is_safe_url(self, url: str) -> bool:
        """allauth would also redirect to any port of the other allowed hosts."""
        return url_has_allowed_host_and_scheme(url, self.request.get_host())

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        counts = lockout.of_password(request, credentials.get("email", ""))
        lockout.attempt(counts)
        user: User | None = super().authenticate(request, **credentials)
        if user:
            lockout.was_right(counts)
        return user

    def is_reauthentication_required(self, *, app: str, **kwargs: Any) -> bool:
        return not sessions.is_fresh(self.request)

    def get_reauthentication_methods(self, user: User) -> list[dict[str, Any]]:
        """The strongest alone: the app's code, else the password, else the gateway again."""
        if methods := super().get_reauthentication_methods(user):
            return list(methods[-1:])
        return [{"id": "gateway", "url": reverse("gateway")}] if settings.GATEWAY else []

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("profile")

    def get_email_verification_redirect_url(self, email_address: Any) -> str:
        return reverse("profile")

    def confirm_email(self, request: HttpRequest, email_address: Any) -> bool:
        """allauth looks only for a verified holder, but no two accounts may share an address."""
        if User.objects.filter(email=email_address.email).exclude(pk=email_address.user_id):
            messages.error(request, str(wording.ERRORS["email_taken"]))
            return False
        return bool(super().confirm_email(request, email_address))
