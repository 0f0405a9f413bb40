from django.db import models


class Window(models.Model):
    """The requests counted under one key since the first. The key is a keyed hash."""

    key = models.CharField(primary_key=True, max_length=64)
    used = models.PositiveIntegerField(default=1)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
