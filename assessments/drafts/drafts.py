"""Saving and opening a draft. One that has not changed is neither read nor computed again."""

import pickle
from typing import NamedTuple

from assessments import models
from assessments.drafts import rows
from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document
from assessments.drafts.memory import Memory, weight_of
from assessments.services.draft import Draft, assess_draft
from assessments.services.supplements import name_supplements
from factors.edition import Edition


class _Revision(NamedTuple):
    draft: Draft
    pickled_document: bytes  # Empty until it is read from the rows.


# Every change goes through `rows.store`, which moves `updated_at`.
_memory = Memory[_Revision]()


def remembered(dossier: models.Dossier) -> tuple[Document, Draft]:
    """The document is the caller's own copy. The draft is shared, and must not be changed."""
    known = _memory.get(dossier.pk, dossier.updated_at)
    if known and known.pickled_document:
        return pickle.loads(known.pickled_document), known.draft  # noqa: S301
    document = rows.load(dossier)
    known = _memory.get(dossier.pk, dossier.updated_at)  # Loading may have met a later save.
    pickled = pickle.dumps(document)
    draft = known.draft if known else assess_draft(document, edition_of(document))
    _keep(dossier, _Revision(draft, pickled), len(pickled))
    return document, draft


def save(dossier: models.Dossier, document: Document, edition: Edition) -> Draft:
    """Raise `InvalidInput`, having stored nothing, if the document has more than gaps.

    `edition` is the one that the document names, with the supplements that it is to name. The draft
    is kept for the page that follows.
    """
    name_supplements(document, edition)
    draft = assess_draft(document, edition)
    rows.store(dossier, document)
    _keep(dossier, _Revision(draft, b""), len(pickle.dumps(document)))
    return draft


def _keep(dossier: models.Dossier, revision: _Revision, size: int) -> None:
    weight = weight_of(size, revision.draft.assessment)
    _memory.put(dossier.pk, dossier.updated_at, revision, weight)
