"""An account's mail. It is queued like any other, so a page never waits for the mail server."""

from typing import Any
from urllib.parse import urlsplit

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from polveri.accounts.models import User
from polveri.audit.verbs import VERBS
from polveri.inbox.sending import tell

_CONFIRM = _("Confirming your email address")
_CODE = _(
    "To confirm your address, type this code in the page of Polveri that asks for it, within 15 "
    "minutes:\n\n{code}\n\nGive it to nobody. If you did not ask for it, ignore this message."
)
_LINK = _("To give your Polveri account this address, open the link within a day.")
_RESET = (
    _("Resetting your password"),
    _(
        "Someone asked to reset the password of your Polveri account. Choose a new one at this "
        "address within an hour, or ignore this message if it was not you."
    ),
)
_EXISTS = (
    _("This address already has an account"),
    _(
        "Someone tried to sign up to Polveri with this address, which already has an account. If "
        "it was you, sign in to that account: you can then link SPID or CIE to it. If you do not "
        "know its password, choose a new one at this address."
    ),
)
_NOTICE = _(
    "The way to sign in to your Polveri account has changed. If you did not do it or ask for it, "
    "reset your password at once and tell the administrator."
)


def send(kind: str, email: str, context: dict[str, Any]) -> None:
    """One of django-allauth's mails. Its link is put under the public address, not the Host's."""
    if "code" in context:
        subject, body, url = _CONFIRM, _CODE, reverse("account_email_verification_sent")
    elif "activate_url" in context:
        subject, body, url = _CONFIRM, _LINK, context["activate_url"]
    else:
        subject, body = {"password_reset_key": _RESET, "account_already_exists": _EXISTS}[kind]
        url = context["password_reset_url"]
    tell(email, lambda: (str(subject), body.format(code=context.get("code"))), urlsplit(url).path)


def notify(to: User | str, verb: str) -> None:
    tell(to, lambda: (str(VERBS[verb]), str(_NOTICE)), reverse("profile"))
