"""Which passwords are accepted, and how they are kept."""

import re
from functools import cache

from django.contrib.auth.hashers import Argon2PasswordHasher
from django.contrib.auth.password_validation import CommonPasswordValidator
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

SHORTEST = 10
_OBVIOUS = re.compile("polveri|arpat|regione|toscana|password")


class Hasher(Argon2PasswordHasher):
    """OWASP's parameters. Django's take 100 MiB for each sign-in that is under way."""

    time_cost, memory_cost, parallelism = 2, 19 * 1024, 1


@cache
def _common() -> set[str]:
    return CommonPasswordValidator().passwords


class Rules:
    def validate(self, password: str, user: object = None) -> None:
        if len(password) < SHORTEST:
            text = _("The password must have at least {count} characters.")
            raise ValidationError(text.format(count=SHORTEST))
        plain = password.lower().strip()
        if plain in _common() or len(set(plain)) < 4 or _is_obvious(plain, user):
            raise ValidationError(_("This password is too easy to guess."))

    def get_help_text(self) -> str:
        text = _("At least {count} characters. A few unrelated words make a good one.")
        return text.format(count=SHORTEST)


def _is_obvious(plain: str, user: object) -> bool:
    """Whether too little is left without the words that anyone would try here."""
    email = getattr(user, "email", "").lower()
    rest = plain.replace(email, "").replace(email.partition("@")[0], "")
    return len(_OBVIOUS.sub("", rest)) < SHORTEST - 2
