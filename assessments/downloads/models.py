import uuid
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver

from assessments.models import Dossier
from polveri.jobs.models import Job


def stored_name(row: "Download", given_name: str = "") -> str:
    return f"downloads/{row.pk.hex}"


class Download(models.Model):
    """`matter` is all that the file is made from, and `digest` tells it from any other file."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    dossier = models.ForeignKey(Dossier, models.CASCADE, null=True, related_name="+")
    job = models.OneToOneField(Job, models.CASCADE, related_name="+")
    name = models.TextField()
    matter = models.JSONField()
    digest = models.CharField(max_length=64)
    file = models.FileField(upload_to=stored_name, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "digest"], name="download_once")]

    def __str__(self) -> str:
        return self.name


@receiver(post_delete, sender=Download)
def _delete_job_and_file(instance: Download, **signal: Any) -> None:
    """A job that was killed may have stored its file, and not recorded it."""
    Job.objects.filter(pk=instance.job_id).delete()
    storage, name = instance.file.storage, stored_name(instance)
    transaction.on_commit(lambda: storage.delete(name), robust=True)
