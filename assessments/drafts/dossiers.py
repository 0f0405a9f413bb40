"""Creating, copying and exporting whole dossiers."""

import json
from datetime import datetime
from pathlib import Path

from django.db import transaction

from assessments import models
from assessments.drafts import drafts, rows
from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document
from assessments.exchange.dossier_file import document_bytes, dossier_bytes
from assessments.services.draft import Draft, assess_draft
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import FORMAT, VERSION
from assessments.services.schema.fields import LINE_LENGTH
from factors.store import default_edition
from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.organisations.members import home_of, organisations_of
from polveri.organisations.models import Organisation

EXAMPLE = Path(__file__).parent.parent / "examples" / "worked-example.json"


@transaction.atomic
def create_dossier(
    by: User,
    document: Document,
    organisation: Organisation | None = None,
    at: datetime | None = None,
) -> tuple[models.Dossier, Draft]:
    """Raise `InvalidInput`, having stored nothing, if the document has more than gaps."""
    edition = edition_of(document)
    assess_draft(document, edition)  # As it came, since tidying drops what is empty.
    dossier = models.Dossier(created_by=by, organisation=organisation or home_of(by))
    draft = drafts.save(dossier, json.loads(document_bytes(document)), edition)
    log(by, "created", dossier, at=at)
    return dossier, draft


def empty_document(first_area: str) -> Document:
    lists = {"areas": [{"id": "A1", "name": first_area}], "sources": [], "receptors": []}
    return {"format": FORMAT, "version": VERSION, "edition": default_edition().id} | lists


def example_document() -> Document:
    return dict(json.loads(EXAMPLE.read_bytes()))


@transaction.atomic
def duplicate_dossier(original: models.Dossier, by: User, title: str) -> models.Dossier:
    """The copy stays in the original's organisation, if the user is one of its members."""
    firm = organisations_of(by).filter(pk=original.organisation_id).first()
    copy, _ = create_dossier(by, rows.load(original) | {"title": title[:LINE_LENGTH]}, firm)
    for source, target in zip(original.attachments.all(), copy.attachments.all(), strict=True):
        if source.file:
            with source.file.open("rb"):
                target.file.save(target.name, source.file)
    return copy


def file_of(document: Document) -> bytes:
    """A complete dossier gives the very bytes that its report embeds. One with gaps keeps them."""
    try:
        return dossier_bytes(parse(document))
    except InvalidInput:
        return document_bytes(document)
