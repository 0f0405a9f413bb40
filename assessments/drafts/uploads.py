"""Keeping a file between its upload and the user's answer to its preview."""

from datetime import timedelta

from django.core.files.uploadedfile import UploadedFile

from assessments import models
from polveri import clock

_KEPT = timedelta(days=2)


def keep_upload(dossier: models.Dossier, file: "UploadedFile[bytes]") -> models.Upload:
    upload = models.Upload(dossier=dossier, name="".join(filter(str.isprintable, file.name or "")))
    upload.file.save(upload.name, file)
    return upload


def discard_unanswered() -> None:
    models.Upload.objects.exclude(clock.recent("created_at", _KEPT)).delete()
