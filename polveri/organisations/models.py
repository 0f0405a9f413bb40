from datetime import date, datetime, time, timedelta
from typing import Self, TypeVar

from django.db import models
from django.db.models import Q
from django.utils import timezone

from polveri.accounts.models import User
from polveri.codes import new_code

T = TypeVar("T", bound="Access")


def end_of(day: date | None) -> datetime | None:
    """Access that is given up to a day lasts through that day."""
    return timezone.make_aware(datetime.combine(day + timedelta(days=1), time())) if day else None


class AccessQuerySet(models.QuerySet[T]):
    def current(self) -> Self:
        """An end that is set ahead is a midnight. Any other is when the right was taken away,
        which holds even if the clock has been set back since.
        """
        return self.filter(Q(ends_at=None) | Q(ends_at__gt=timezone.now(), ends_at__time=time()))


class Access(models.Model):
    """A right that ends by date. Its row stays, as history."""

    starts_at = models.DateTimeField(default=timezone.now)
    ends_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def is_current(self) -> bool:
        if self.ends_at is None:
            return True
        return self.ends_at > timezone.now() and timezone.localtime(self.ends_at).time() == time()

    @property
    def last_day(self) -> date | None:
        return self.ends_at and timezone.localdate(self.ends_at - timedelta(microseconds=1))


def sharing_code() -> str:
    return new_code(3)


class Organisation(models.Model):
    """Others share a dossier with it by its `code`, so there is no public list of firms."""

    name = models.CharField(max_length=254)
    code = models.CharField(max_length=20, unique=True, default=sharing_code)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Membership(Access):
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    manages = models.BooleanField(default=False)

    objects = AccessQuerySet["Membership"].as_manager()

    def __str__(self) -> str:
        return f"{self.user_id} in {self.organisation_id}"


class Invitation(models.Model):
    """The link itself is the proof, as an address may be unverified. Only its hash is kept."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    manages = models.BooleanField()
    last_day = models.DateField(null=True)
    token_sha256 = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.email
