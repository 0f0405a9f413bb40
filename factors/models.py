import uuid
from functools import lru_cache

from django.db import models

from factors.edition import Edition
from factors.number_set import EDITION, NumberSet
from factors.shipped import SHIPPED_KINDS, shipped_set
from factors.supplements import KINDS
from polveri.append_only import AppendOnly
from polveri.audit.models import Attributed
from polveri.jobs.models import Job

_TYPES: dict[str, type[NumberSet]] = {EDITION: Edition, **KINDS}


class StoredEdition(AppendOnly):
    """An edition of the method, or of a supplement, that dossiers can be computed under."""

    id = models.CharField(primary_key=True, max_length=100)
    kind = models.CharField(max_length=30, default=EDITION)
    content = models.TextField()  # A `NumberSet`, as JSON. Text keeps the order of its tables.

    def __str__(self) -> str:
        return self.id

    @property
    def numbers(self) -> NumberSet:
        """A shipped one comes from the release, which may reword it but never changes a number."""
        if self.id in SHIPPED_KINDS:
            return shipped_set(self.id)
        return published(self.content, self.kind)


@lru_cache(maxsize=16)
def published(content: str, kind: str) -> NumberSet:
    """Only for text from the product's own frozen tables."""
    read = _TYPES[kind].model_validate_json(content)
    return read.model_copy(
        update={"origin": "shipped" if read.id in SHIPPED_KINDS else "published"}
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
    """What an admin is preparing, of the kind that it is based on. It may fail the checks."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    based_on = models.ForeignKey(StoredEdition, models.PROTECT, related_name="+")
    content = models.TextField()
    revision = models.PositiveIntegerField(default=0)
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.numbers.id

    @property
    def numbers(self) -> NumberSet:
        return _drafted(self.content, self.based_on.kind)


@lru_cache(maxsize=8)
def _drafted(content: str, kind: str) -> NumberSet:
    return _TYPES[kind].model_validate_json(content)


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
