import uuid
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.signals import post_delete
from django.dispatch import receiver

from polveri.jobs.models import Job


class Check(models.Model):
    """It keeps the text of each field as it was typed, right or wrong. Only its owner sees it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    typed = models.JSONField()
    language = models.CharField(max_length=5)  # In which its numbers were typed.
    # The dossier file that it started from, for what the page has no field for.
    origin = models.TextField(default="{}")
    revision = models.PositiveIntegerField(default=0)
    window = models.CharField(max_length=32, blank=True)  # The open page that saved it last.
    updated_at = models.DateTimeField(auto_now=True)
    # For the list.
    title = models.TextField(blank=True)
    applicant = models.TextField(blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    differing = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.title


class Printout(models.Model):
    """A check's latest PDF, with all that it is made from."""

    of = models.OneToOneField(Check, models.CASCADE)
    job = models.OneToOneField(Job, models.CASCADE, related_name="+")
    matter = models.TextField()
    pdf = models.BinaryField(default=bytes)

    def __str__(self) -> str:
        return f"PDF of {self.of_id}"


@receiver(post_delete, sender=Printout)
def _delete_job(instance: Printout, **signal: Any) -> None:
    Job.objects.filter(pk=instance.job_id).delete()
