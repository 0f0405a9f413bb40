from django.db import models

from assessments.models.dossier import Listed
from assessments.services.schema.fields import ID_LENGTH


class Named(Listed):
    code = models.CharField(max_length=ID_LENGTH)  # The file's `id`.
    name = models.TextField()

    class Meta(Listed.Meta):
        abstract = True
        constraints = [models.UniqueConstraint(fields=["dossier", "code"], name="%(class)s_code")]

    def __str__(self) -> str:
        return self.code


class Area(Named):
    geometry = models.JSONField(default=dict)
    split = models.BooleanField(null=True)
    schedule = models.JSONField(default=dict)


class Source(Named):
    area = models.ForeignKey(Area, models.CASCADE, related_name="sources")
    kind = models.CharField(max_length=40)
    details = models.JSONField(default=dict)  # The other fields, which depend on the kind.


class Flow(Listed):
    """An end with no source is outside the site."""

    from_source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="outflows")
    to_source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="inflows")
    mass_Mg_h = models.FloatField()
    transport = models.CharField(max_length=20)
    size_mm = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.from_source} → {self.to_source}"


class Receptor(Named):
    geometry = models.JSONField(default=dict)
    distances_m = models.JSONField(default=dict)
    view_angle_deg = models.FloatField(null=True)
