import uuid
from typing import Any

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver

from assessments.models.dossier import Dossier, Listed
from polveri.jobs.models import Job


def stored_name(row: "Attachment | Report | Upload", given_name: str) -> str:
    """A user's file name never reaches the disk."""
    return f"{row.dossier_id}/{uuid.uuid4().hex}"


class Attachment(Listed):
    """`file` is empty where an uploaded dossier file lists an attachment that was not sent."""

    name = models.TextField()
    sha256 = models.CharField(max_length=64, blank=True)
    file = models.FileField(upload_to=stored_name, blank=True)

    def __str__(self) -> str:
        return self.name

    @property
    def is_background(self) -> bool:
        return "georeference" in self.details


class Report(models.Model):
    """A dossier's latest PDF, with the dossier file that it was asked for."""

    dossier = models.OneToOneField(Dossier, models.CASCADE)
    job = models.OneToOneField(Job, models.CASCADE)
    dossier_file = models.TextField()
    file = models.FileField(upload_to=stored_name, blank=True)

    def __str__(self) -> str:
        return f"Report of {self.dossier_id}"


class BackgroundRequest(models.Model):
    """A dossier's latest request to a map service. `problem` is why that one gave no picture."""

    dossier = models.OneToOneField(Dossier, models.CASCADE)
    job = models.OneToOneField(Job, models.CASCADE)
    service = models.CharField(max_length=20)
    problem = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Background of {self.dossier_id}"


class Upload(models.Model):
    """A file that waits while the user checks how it was read. It is no part of the dossier."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="uploads")
    name = models.TextField()
    file = models.FileField(upload_to=stored_name)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.name


@receiver(post_delete, sender=Attachment)
@receiver(post_delete, sender=Report)
@receiver(post_delete, sender=Upload)
def _delete_file(instance: Attachment | Report | Upload, **signal: Any) -> None:
    if name := instance.file.name:
        # If the storage fails a stray file stays, which is no reason to fail what was committed.
        transaction.on_commit(lambda: instance.file.storage.delete(name), robust=True)


@receiver(post_delete, sender=BackgroundRequest)
@receiver(post_delete, sender=Report)
def _delete_job(instance: BackgroundRequest | Report, **signal: Any) -> None:
    Job.objects.filter(pk=instance.job_id).delete()
