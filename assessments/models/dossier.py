import uuid

from django.conf import settings
from django.db import models

from factors.models import StoredEdition
from polveri.accounts.models import User


class DossierQuerySet(models.QuerySet["Dossier"]):
    def visible_to(self, user: User) -> "DossierQuerySet":
        """The one rule of access: every page and file of a dossier is reached through it."""
        return self.filter(owner=user)


class Dossier(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="dossiers")
    edition = models.ForeignKey(StoredEdition, models.PROTECT, related_name="+")
    title = models.TextField(blank=True)
    applicant = models.JSONField(default=dict)
    schedule = models.JSONField(default=dict)
    wind = models.JSONField(default=dict)
    groups = models.JSONField(default=list)
    origins = models.JSONField(default=dict)
    practices = models.JSONField(default=dict)
    skipped_steps = models.JSONField(default=list)
    answers = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = DossierQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title


class Site(models.Model):
    dossier = models.OneToOneField(Dossier, models.CASCADE, primary_key=True)
    name = models.TextField(blank=True)
    municipality_code = models.CharField(max_length=6, blank=True)
    material = models.TextField(blank=True)
    description = models.TextField(blank=True)
    crs = models.TextField(blank=True)
    terrain = models.CharField(max_length=10, blank=True)
    rain_days = models.FloatField(null=True)
    background_pm10_ug_m3 = models.FloatField(null=True)
    snap = models.TextField(blank=True)
    cadastre = models.TextField(blank=True)
    map_scale = models.PositiveIntegerField(null=True)

    def __str__(self) -> str:
        return self.name


class Listed(models.Model):
    """An item of one of a dossier's lists."""

    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="%(class)ss")
    position = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["position"]
