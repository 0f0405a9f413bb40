"""Removing the second factor of someone who has lost both the app and the recovery codes."""

from allauth.mfa.models import Authenticator
from django.db import transaction

from polveri.accounts import credentials, events, lockout
from polveri.accounts.models import User


@transaction.atomic
def reset(user: User, by: User | None) -> bool:
    """`by` is an admin, or None for the operator. False if there was nothing to remove."""
    removed, _ = Authenticator.objects.filter(user=user).delete()
    if removed:
        credentials.sign_out_everywhere(user)  # The lost phone may be signed in.
        lockout.lift(lockout.of_code(user))
        events.changed(user, "factor_reset" if by else "factor_reset_by_operator", by, user.email)
    return bool(removed)
