"""What follows a sign-in or a change of credentials: the audit entry, the notice, the clean-up."""

import logging
from typing import Any

from allauth.account import signals as account
from allauth.account.authentication import get_authentication_records
from allauth.account.models import EmailAddress
from allauth.mfa import signals as mfa
from allauth.mfa.models import Authenticator
from allauth.socialaccount import signals as social
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib.auth import signals as auth
from django.dispatch import receiver
from django.http import HttpRequest

from polveri.accounts import lockout, mail, sessions
from polveri.accounts.credentials import sign_out_everywhere
from polveri.accounts.models import User
from polveri.audit.trail import log, log_once

# They are stored, so they are in the language of the records.
_METHODS = {
    "password": "password",
    "socialaccount": "SPID/CIE",
    "totp": "TOTP",
    "recovery_codes": "codice di recupero",
}

logger = logging.getLogger("polveri.security")


def changed(user: User, verb: str, by: User | None = None, detail: str = "") -> None:
    log(by or user, verb, user, detail)
    mail.notify(user, verb)


@receiver(auth.user_logged_in)
def _session_begun(request: HttpRequest, **signal: Any) -> None:
    sessions.begin(request)


@receiver(account.user_logged_in)
def _signed_in(request: HttpRequest, user: User, **signal: Any) -> None:
    steps = [each.get("type", each["method"]) for each in get_authentication_records(request, user)]
    log(user, "signed_in", user, " + ".join(dict.fromkeys(_METHODS.get(s, s) for s in steps)))


@receiver(account.authentication_step_completed)
def _confirmed(request: HttpRequest, reauthenticated: bool = False, **signal: Any) -> None:
    if reauthenticated:
        request.session.cycle_key()  # Whoever had copied the cookie gains nothing by it.


@receiver(auth.user_login_failed)
def _wrong_password(credentials: dict[str, str], **signal: Any) -> None:
    users = User.objects.filter(email=credentials.get("email", "").lower())
    logger.warning(
        "Wrong password, for the account %s.", users.values_list("pk", flat=True).first()
    )


@receiver(mfa.authentication_failed)
def _wrong_code(user: User, **signal: Any) -> None:
    log_once(user, "wrong_code", user)


@receiver([account.password_changed, account.password_set])
def _password_changed(user: User, **signal: Any) -> None:
    changed(user, "password_changed")


@receiver(account.password_reset)
def _password_reset(request: HttpRequest, user: User, **signal: Any) -> None:
    lockout.lift(lockout.of_password(request, user.email))
    if settings.PRODUCTION and not EmailAddress.objects.filter(user=user, verified=True).exists():
        # The owner of the address may be taking it back from someone who signed up with it.
        SocialAccount.objects.filter(user=user).delete()
        sign_out_everywhere(user)
    changed(user, "password_changed")


@receiver(account.email_changed)
def _email_changed(user: User, from_email_address: EmailAddress | None, **signal: Any) -> None:
    if from_email_address:
        log(user, "email_changed", user, from_email_address.email)
        mail.notify(from_email_address.email, "email_changed")


@receiver(mfa.authenticator_added)
def _factor_added(request: HttpRequest, authenticator: Authenticator, **signal: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        # So whatever reaches an account that has a second factor has been through it.
        sign_out_everywhere(authenticator.user, but=request)
        changed(authenticator.user, "factor_added")


@receiver(mfa.authenticator_removed)
def _factor_removed(user: User, authenticator: Authenticator, **signal: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        changed(user, "factor_removed")


@receiver(mfa.authenticator_reset)
def _codes_renewed(user: User, **signal: Any) -> None:
    changed(user, "codes_renewed")


@receiver(social.social_account_added)
def _linked(sociallogin: Any, **signal: Any) -> None:
    changed(sociallogin.user, "identity_linked")


@receiver(social.social_account_removed)
def _unlinked(socialaccount: SocialAccount, **signal: Any) -> None:
    changed(socialaccount.user, "identity_unlinked")
