import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    class Queue(models.TextChoices):
        MAIL = "mail"
        SHORT = "short"
        LONG = "long"

    # Why a job was stopped. Any other `failure` is the name of its handler's last exception.
    CANCELLED, OUT_OF_TIME, OUT_OF_MEMORY, LOST = "Cancelled", "OutOfTime", "OutOfMemory", "Lost"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=40)
    queue = models.CharField(max_length=10, choices=Queue, default=Queue.SHORT)
    # Who asked for it. An act's papers are still owed when that account is closed.
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    progress = models.PositiveSmallIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    losses = models.PositiveSmallIntegerField(default=0)  # Attempts whose worker fell silent.
    failure = models.CharField(max_length=100, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    due_at = models.DateTimeField(default=timezone.now)
    turn_at = models.DateTimeField(default=timezone.now)  # When it went to the back of its queue.
    seen_at = models.DateTimeField(default=timezone.now)  # When it last changed, or was seen alive.

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def is_under_way(self) -> bool:
        return self.state in UNDER_WAY

    @property
    def is_postponed(self) -> bool:
        return self.state == self.State.QUEUED and bool(self.failure)

    @property
    def is_cancelled(self) -> bool:
        return self.failure == self.CANCELLED

    def while_running(self) -> "models.QuerySet[Job]":
        """Its row, unless it was cancelled, deleted, or given to another worker since."""
        return Job.objects.filter(pk=self.pk, state=self.State.RUNNING, attempts=self.attempts)


UNDER_WAY = (Job.State.QUEUED, Job.State.RUNNING)
