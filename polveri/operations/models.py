from django.db import models


class Cached(models.Model):
    """The table of Django's database cache. As a model, it is made by a migration."""

    cache_key = models.CharField(primary_key=True, max_length=255)
    value = models.TextField()
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.cache_key


class Tally(models.Model):
    """One series of the metrics, for the whole installation."""

    series = models.CharField(primary_key=True, max_length=255)
    value = models.FloatField()

    def __str__(self) -> str:
        return self.series
