from django.db import models

from assessments.review.models import Version


class Footprint(models.Model):
    """Where a version emits. It is derived: a row that is deleted comes back at the next start.

    The box, in degrees, is around the areas that have a place. A version that cannot be read has
    no municipality and no outline.
    """

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True)
    site_name = models.TextField(blank=True)
    municipality_code = models.CharField(max_length=6, blank=True)
    is_whole = models.BooleanField(default=False)  # Every emitting area has a place.
    west = models.FloatField(null=True)
    south = models.FloatField(null=True)
    east = models.FloatField(null=True)
    north = models.FloatField(null=True)
    outline = models.TextField(blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["south", "north", "west", "east"], name="footprint_box"),
            models.Index(fields=["municipality_code", "is_whole"], name="footprint_municipality"),
        ]

    def __str__(self) -> str:
        return self.site_name
