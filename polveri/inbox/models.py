from django.db import models
from django.utils import timezone

from polveri.accounts.models import User
from polveri.jobs.models import Job
from polveri.middleware import page_language


class Message(models.Model):
    """With no `recipient` it is mail alone. `subjects` and `bodies` hold a text by language."""

    recipient = models.ForeignKey(User, models.CASCADE, null=True, related_name="inbox")
    address = models.EmailField()
    subjects = models.JSONField()
    bodies = models.JSONField()
    path = models.TextField()
    job = models.OneToOneField(Job, models.SET_NULL, null=True)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)
    read_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["recipient", "read_at"])]

    def __str__(self) -> str:
        return self.subject

    @property
    def subject(self) -> str:
        return str(self.subjects[page_language()])

    @property
    def body(self) -> str:
        return str(self.bodies[page_language()])
