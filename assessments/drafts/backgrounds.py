"""A dossier's backgrounds. Each is an attachment with a georeference."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from uuid import UUID

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction

from assessments import models
from assessments.drafts import drafts, edits, rows
from assessments.drafts.attachments import keep_file, list_attachment
from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document, Entry

SITE_PLAN = "plan"


class Background(NamedTuple):
    name: str
    jpeg: bytes
    georeference: dict[str, Any]


def site_plan_in(document: Document) -> Entry | None:
    return next(iter(backgrounds_in(document, site_plan=True)), None)


def backgrounds_in(document: Document, *, site_plan: bool) -> list[Entry]:
    """The applicant's own, or else those that came from a map service."""
    placed = [entry for entry in document["attachments"] if "georeference" in entry]
    return [
        entry for entry in placed if (entry["georeference"]["source"] == SITE_PLAN) == site_plan
    ]


@transaction.atomic
def replace_backgrounds(dossier: models.Dossier, new: list[Background], *, site_plan: bool) -> None:
    """Raise `InvalidInput`, having changed nothing, if the dossier cannot take them."""
    document = rows.load(dossier)
    edition = edition_of(document)
    for entry in backgrounds_in(document, site_plan=site_plan):
        edits.remove(document, "attachments", entry)
    drafts.save(dossier, document, edition)  # Their names are free again.
    for name, jpeg, georeference in new:
        upload = SimpleUploadedFile(name, jpeg)
        entry = list_attachment(dossier, document, upload, {"kind": "map"})
        entry["georeference"] = georeference
        drafts.save(dossier, document, edition)
        keep_file(dossier, entry, upload)


def pictures_of(dossier: UUID) -> dict[str, bytes]:
    """The backgrounds whose files are here, by SHA-256."""
    pictures = {}
    for row in models.Attachment.objects.filter(dossier=dossier).exclude(file=""):
        if row.is_background:
            with row.file.open("rb"):
                pictures[row.sha256] = row.file.read()
    return pictures


def restore_pictures(dossier: models.Dossier, pictures: Mapping[str, bytes]) -> int:
    """Give their files to the backgrounds that lack one. Return how many got theirs."""
    lacking = list(dossier.attachments.filter(file="", sha256__in=pictures))
    for row in lacking:
        row.file.save(row.name, SimpleUploadedFile(row.name, pictures[row.sha256]))
    return len(lacking)
