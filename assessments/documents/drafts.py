"""Paging through an unchanged dossier neither reads nor computes it again."""

import pickle
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from uuid import UUID

from assessments import models
from assessments.documents import rows
from assessments.documents.entry import Document
from assessments.services.draft import Draft, assess_draft


@dataclass
class _Revision:
    pickled_document: bytes = b""
    draft: Draft | None = None


@lru_cache(maxsize=8)
def _revision(dossier: UUID, updated_at: datetime) -> _Revision:
    """Every change goes through `rows.store`, which moves `updated_at`."""
    return _Revision()


def remembered(dossier: models.Dossier) -> tuple[Document, Draft]:
    """The document is the caller's own copy. The draft is shared, and must not be changed."""
    known = _revision(dossier.pk, dossier.updated_at)
    if known.pickled_document:
        document = pickle.loads(known.pickled_document)  # noqa: S301
    else:
        document = rows.load(dossier)
        known = _revision(dossier.pk, dossier.updated_at)  # Loading may have met a later save.
        known.pickled_document = pickle.dumps(document)
    known.draft = known.draft or assess_draft(document, dossier.edition.edition)
    return document, known.draft


def remember(dossier: models.Dossier, draft: Draft) -> None:
    """Keep the draft that was computed to check a save, for the page that follows."""
    _revision(dossier.pk, dossier.updated_at).draft = draft
