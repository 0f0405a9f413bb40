"""Attaching files to a dossier."""

import hashlib
from itertools import count
from pathlib import PurePath
from typing import Any

from django.core.files.uploadedfile import UploadedFile

from assessments import models
from assessments.drafts.entry import Document, Entry

MAX_BYTES = 20 * 1024 * 1024


def list_attachment(
    dossier: models.Dossier,
    document: Document,
    upload: "UploadedFile[bytes]",
    details: dict[str, Any],
) -> Entry:
    """Add a file's record, or fill in the one of that name. A different file gets a number."""
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    name, sha256 = upload.name or "", digest.hexdigest()
    different = set(
        dossier.attachments.exclude(file="").exclude(sha256=sha256).values_list("name", flat=True)
    )
    given = PurePath(name)
    numbered = (f"{given.stem} ({n}){given.suffix}" for n in count(2))
    while name in different:
        name = next(numbered)
    entry: Entry | None = next((e for e in document["attachments"] if e["name"] == name), None)
    if entry is None:
        entry = Entry()
        document["attachments"].append(entry)
    elif dossier.attachments.filter(name=name).exclude(file="").exists():
        return entry  # The very same file again: what was said of it stays.
    elif "georeference" in entry and entry.get("sha256") == sha256:
        return entry  # A background comes back.
    entry.pop("georeference", None)  # It placed another picture.
    entry.update(details, name=name, size_bytes=upload.size, sha256=sha256)
    return entry


def keep_file(dossier: models.Dossier, entry: Entry, upload: "UploadedFile[bytes]") -> None:
    """Store the content of an attachment whose record has been stored."""
    row = dossier.attachments.get(pk=entry.pk or 0)
    if not row.file:
        row.file.save(row.name, upload)
        if row.is_background:  # A report made without the picture would pass for up to date.
            made = models.Report.objects.filter(dossier=dossier)
            made.filter(dossier_file__contains=row.sha256).delete()
