from typing import Any

from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from polveri import clock
from polveri.accounts.models import User


class TokenQuerySet(models.QuerySet["Token"]):
    def live(self) -> "TokenQuerySet":
        return self._unended().filter(created_at__lte=timezone.now() + clock.SKEW)

    def revoke(self) -> int:
        return self._unended().update(revoked_at=timezone.now())

    def _unended(self) -> "TokenQuerySet":
        return self.filter(revoked_at=None, expires_at__gt=timezone.now())


class Token(models.Model):
    """Only the secret's hash is kept, and its `ending`, by which its owner can tell it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=60)
    sha256 = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)
    can_write = models.BooleanField()
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    objects = TokenQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.name} (…{self.ending})"

    @property
    def is_live(self) -> bool:
        has_expired = self.expires_at <= timezone.now() or clock.is_ahead(self.created_at)
        return not (self.revoked_at or has_expired)


@receiver(post_save, sender=User)
def _end_with_the_account(instance: User, **signal: Any) -> None:
    """An account may be suspended because a token has leaked: reactivating it revives none."""
    if not instance.is_active:
        Token.objects.filter(user=instance).revoke()
