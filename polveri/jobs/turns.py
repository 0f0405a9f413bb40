"""Which job goes next. In each queue, the users who wait have one job each in turn."""

from uuid import UUID

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from polveri import clock
from polveri.jobs.kinds import KINDS
from polveri.jobs.models import Job


def due() -> QuerySet[Job]:
    """Only a postponed job waits, and not if the clock has since been set back."""
    now = timezone.now()
    is_over = Q(due_at__lte=now) | Q(seen_at__gt=now + clock.SKEW)
    return Job.objects.filter(Q(failure="") | is_over, state=Job.State.QUEUED)


def take_next(queue: str) -> Job | None:
    """Whoever has a job running on another worker comes after all who have none."""
    running = Job.objects.filter(state=Job.State.RUNNING, queue=queue, owner=OuterRef("owner"))
    waiting = due().filter(queue=queue, kind__in=KINDS)
    in_order = waiting.order_by(Exists(running), "turn_at", "created_at")
    while first := in_order.first():
        if job := _claimed(first):
            return job
    return None


def take(job_id: UUID | str) -> Job | None:
    """Out of turn."""
    job = due().filter(pk=job_id).first()
    return job and _claimed(job)


def _claimed(job: Job) -> Job | None:
    """Of two workers that have read the same job, only one changes its row."""
    as_read = Job.objects.filter(pk=job.pk, state=Job.State.QUEUED, attempts=job.attempts)
    taken = {"state": Job.State.RUNNING, "attempts": F("attempts") + 1, "failure": ""}
    if not as_read.update(**taken, seen_at=timezone.now()):
        return None
    job.state, job.attempts = Job.State.RUNNING, job.attempts + 1
    return job


def end_turn(job: Job) -> None:
    """Its owner's other jobs go behind those of everyone who is waiting."""
    if job.owner_id:
        others = Job.objects.filter(state=Job.State.QUEUED, queue=job.queue, owner=job.owner_id)
        others.update(turn_at=timezone.now())
