import uuid
from typing import Any

from django.db import models
from django.db.models import Q

from factors.models import StoredEdition
from polveri.accounts.models import User
from polveri.organisations.models import Access, AccessQuerySet, Membership, Organisation


def held_by(user: User, **share: bool) -> "models.QuerySet[Dossier, Any]":
    """The ids of the dossiers that the user's organisations own, or that are shared with them.

    A union lets the database use its indexes. With an OR it would read every dossier.
    """
    firms = Membership.objects.current().filter(user=user).values("organisation")
    shares = Share.objects.current().filter(organisation__in=firms, **share)
    return (
        Dossier.objects.filter(organisation__in=firms).values("pk").union(shares.values("dossier"))
    )


class DossierQuerySet(models.QuerySet["Dossier"]):
    def visible_to(self, user: User) -> "DossierQuerySet":
        """The one rule of access to a draft. No role gives more."""
        return self.filter(pk__in=held_by(user))

    def editable_by(self, user: User) -> "DossierQuerySet":
        return self.filter(pk__in=held_by(user, can_edit=True))

    def matching(self, text: str) -> "DossierQuerySet":
        names = ("title", "site__name", "applicant__name")
        anywhere = Q(*((f"{name}__icontains", text) for name in names), _connector=Q.OR)
        return self.filter(anywhere) if text else self


class Dossier(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="dossiers")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    edition = models.ForeignKey(StoredEdition, models.PROTECT, related_name="+")
    title = models.TextField(blank=True)
    applicant = models.JSONField(default=dict)
    site = models.JSONField(default=dict)
    details = models.JSONField(default=dict)  # The other fields, but for the lists that are rows.
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = DossierQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title


class Share(Access):
    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="shares")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    can_edit = models.BooleanField()

    objects = AccessQuerySet["Share"].as_manager()

    def __str__(self) -> str:
        return f"{self.dossier_id} with {self.organisation_id}"


class Listed(models.Model):
    """An item of one of a dossier's lists."""

    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="%(class)ss")
    position = models.PositiveIntegerField()
    details = models.JSONField(default=dict)  # The fields that have no column, as in the file.

    class Meta:
        abstract = True
        ordering = ["position"]
