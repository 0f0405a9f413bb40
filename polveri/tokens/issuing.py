"""Making, recognising and revoking a token."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from polveri import clock
from polveri.accounts.models import User
from polveri.accounts.second_factor.requirement import is_overdue
from polveri.audit.trail import log
from polveri.tokens.models import Token

PREFIX = "polveri_"  # It lets a scanner find a token that was committed by mistake.
_USE_NOTED_EVERY = timedelta(minutes=1)


def _digest(secret: str) -> str:
    """The secret is 256 random bits, so a slow or salted hash would add nothing."""
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def issue(user: User, name: str, days: int, can_write: bool) -> str:
    """The secret, which can never be had again."""
    secret = PREFIX + secrets.token_hex(32)
    token = Token.objects.create(
        user=user,
        name=name,
        sha256=_digest(secret),
        ending=secret[-4:],
        can_write=can_write,
        expires_at=timezone.now() + timedelta(days),
    )
    log(user, "token_created", user, str(token))
    return secret


def recognised(secret: str) -> Token | None:
    live = Token.objects.live().filter(sha256=_digest(secret), user__is_active=True)
    token, now = live.select_related("user").first(), timezone.now()
    if token and is_overdue(token.user):
        return None
    if token and not (token.used_at and clock.is_recent(token.used_at, _USE_NOTED_EVERY)):
        live.update(used_at=now)
    return token


@transaction.atomic
def revoke(token: Token) -> None:
    if Token.objects.filter(pk=token.pk).revoke():
        log(token.user, "token_revoked", token.user, str(token))
