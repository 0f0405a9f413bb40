"""A mailed link bears the time at which it was made. Django checks only that it is not too old."""

from typing import Any

from allauth.account.forms import EmailAwarePasswordResetTokenGenerator
from django.core.signing import b62_decode
from django.utils.http import base36_to_int

from polveri import clock


class ResetTokens(EmailAwarePasswordResetTokenGenerator):  # type: ignore[misc]
    def check_token(self, user: Any, token: str) -> bool:
        if not super().check_token(user, token):
            return False
        made, now = (base36_to_int(each.split("-")[0]) for each in (token, self.make_token(user)))
        return made - now <= clock.SKEW.total_seconds()


def is_signed_ahead(key: str) -> bool:
    """Of a value from Django's `signing`. Whether it is genuine is for its reader to say."""
    try:
        return clock.is_ahead(b62_decode(key.split(":")[-2]))
    except (IndexError, ValueError, OverflowError):
        return False
