from functools import lru_cache

from django.db import models

from factors.edition import Edition


class StoredEdition(models.Model):
    """An edition that dossiers can be computed under."""

    id = models.CharField(primary_key=True, max_length=100)
    content = models.TextField()  # An `Edition`, as JSON. Text keeps the order of its tables.

    def __str__(self) -> str:
        return self.id

    @property
    def edition(self) -> Edition:
        return _parsed(self.content)


@lru_cache(maxsize=16)
def _parsed(content: str) -> Edition:
    return Edition.model_validate_json(content)
