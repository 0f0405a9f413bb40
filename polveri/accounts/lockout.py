"""Limits on guessing a password or a code.

An attempt is counted before it is tried and given back if it was right, so that many at once gain
nothing. An address with no account is counted like any other.
"""

import logging
import math

from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import ngettext

from polveri.accounts.models import User
from polveri.throttling import limiter

Counts = dict[str, object]

logger = logging.getLogger("polveri.security")


def of_password(request: HttpRequest, email: str) -> Counts:
    """The narrowest comes first, so that one visitor cannot lock an account for its owner."""
    visitor, email = limiter.visitor_of(request), email.casefold()
    return {
        "passwords_by_pair": (email, visitor),
        "passwords_by_visitor": visitor,
        "passwords_by_account": email,
    }


def of_code(user: User) -> Counts:
    return {"codes": user.pk, "codes_a_day": user.pk}


def attempt(counts: Counts) -> None:
    for limit, who in counts.items():
        if seconds := limiter.seconds_to_wait(limit, who):
            logger.warning("A sign-in is locked out.", extra={"fields": {"limit": limit}})
            minutes = math.ceil(seconds / 60)
            text = ngettext(
                "Too many wrong attempts. Try again in {count} minute.",
                "Too many wrong attempts. Try again in {count} minutes.",
                minutes,
            )
            raise ValidationError(text.format(count=minutes), code="too_many_login_attempts")


def was_right(counts: Counts) -> None:
    for limit, who in counts.items():
        limiter.give_back(limit, who)


def lift(counts: Counts) -> None:
    """A visitor's own count stays: resetting one account earns no guesses at the others."""
    for limit in counts.keys() - {"passwords_by_visitor"}:
        limiter.forget(limit, counts[limit])
