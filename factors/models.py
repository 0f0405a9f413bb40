import uuid
from functools import lru_cache

from django.db import models

from factors.edition import Edition
from factors.shipped import SHIPPED_IDS, shipped_edition
from polveri.append_only import AppendOnly
from polveri.audit.models import Attributed
from polveri.jobs.models import Job


class StoredEdition(AppendOnly):
    """An edition that dossiers can be computed under."""

    id = models.CharField(primary_key=True, max_length=100)
    content = models.TextField()  # An `Edition`, as JSON. Text keeps the order of its tables.

    def __str__(self) -> str:
        return self.id

    @property
    def edition(self) -> Edition:
        """A shipped one comes from the release, which may reword it but never changes a number."""
        return shipped_edition(self.id) if self.id in SHIPPED_IDS else published(self.content)


@lru_cache(maxsize=16)
def published(content: str) -> Edition:
    """Only for text from the product's own frozen tables."""
    edition = Edition.model_validate_json(content)
    return edition.model_copy(
        update={"origin": "shipped" if edition.id in SHIPPED_IDS else "published"}
    )


class Publication(Attributed):
    edition = models.OneToOneField(StoredEdition, models.PROTECT)
    based_on = models.ForeignKey(StoredEdition, models.PROTECT, related_name="+")
    default_from = models.DateField()
    draft = models.UUIDField(unique=True)  # It finds the edition's changes.

    def __str__(self) -> str:
        return self.edition_id


class Withdrawal(Attributed):
    edition = models.OneToOneField(StoredEdition, models.PROTECT)
    reason = models.TextField()

    def __str__(self) -> str:
        return self.edition_id


class Draft(models.Model):
    """An edition that an admin is preparing. It may fail the checks."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    based_on = models.ForeignKey(StoredEdition, models.PROTECT, related_name="+")
    content = models.TextField()
    revision = models.PositiveIntegerField(default=0)
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.edition.id

    @property
    def edition(self) -> Edition:
        return _drafted(self.content)


_drafted = lru_cache(maxsize=8)(Edition.model_validate_json)


class Change(Attributed):
    """One save of a draft. `cells` lists each path with its old and new value, and its words."""

    draft = models.UUIDField(db_index=True)  # No foreign key: it outlasts the draft.
    reason = models.TextField()
    cells = models.JSONField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reason


class Preview(models.Model):
    """What a revision of a draft would do to the dossiers on file."""

    draft = models.OneToOneField(Draft, models.CASCADE)
    revision = models.PositiveIntegerField()
    job = models.OneToOneField(Job, models.CASCADE)
    examined = models.PositiveIntegerField(default=0)
    rows = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"Preview of {self.draft_id}"
