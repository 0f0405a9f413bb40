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
    pass


class Source(Named):
    area = models.ForeignKey(Area, models.CASCADE, related_name="sources")


class Flow(Listed):
    """An end with no source is outside the site."""

    from_source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="outflows")
    to_source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="inflows")

    def __str__(self) -> str:
        return f"{self.from_source} → {self.to_source}"


class Receptor(Named):
    pass
