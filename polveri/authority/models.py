from django.db import models

from polveri.append_only import AppendOnly


class Logo(AppendOnly):
    """A PNG that `logos.py` has encoded, under its SHA-256."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    png = models.BinaryField()
    width_px = models.PositiveIntegerField()
    height_px = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.sha256


class Authority(AppendOnly):
    """A change adds a row and the last is in force, so an act can point at that of its time."""

    name = models.CharField(max_length=120, default="Regione Toscana")
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, related_name="+")
    completeness_days = models.PositiveSmallIntegerField(default=30)
    decision_days = models.PositiveSmallIntegerField(default=120)
    extended_decision_days = models.PositiveSmallIntegerField(default=150)
    suspension_days = models.PositiveSmallIntegerField(default=30)
    reply_days = models.PositiveSmallIntegerField(default=10)
    permit_years = models.PositiveSmallIntegerField(default=15)
    accessibility_url = models.URLField(max_length=500, blank=True, default="")
    privacy_url = models.URLField(max_length=500, blank=True, default="")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def in_force(cls) -> "Authority":
        """Until an admin saves the settings, the defaults, with no row."""
        return cls.objects.last() or cls()

    @classmethod
    def recorded_as(cls, pk: int | None) -> "Authority":
        """What was in force when `in_force().pk` was `pk`."""
        return cls.objects.get(pk=pk) if pk else cls()

    @property
    def terms(self) -> dict[str, int]:
        names = (field.name for field in self._meta.fields)
        return {name: getattr(self, name) for name in names if name.endswith(("_days", "_years"))}
