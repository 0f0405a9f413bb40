"""Keeping a file between its upload and the user's answer to its preview."""

from datetime import timedelta

from django.core.files.uploadedfile import UploadedFile
from django.utils import timezone

from assessments import models

_KEPT = timedelta(days=2)


def keep_upload(dossier: models.Dossier, file: "UploadedFile[bytes]") -> models.Upload:
    upload = models.Upload(dossier=dossier, name="".join(filter(str.isprintable, file.name or "")))
    upload.file.save(upload.name, file)
    return upload


def discard_unanswered() -> None:
    models.Upload.objects.filter(created_at__lt=timezone.now() - _KEPT).delete()
