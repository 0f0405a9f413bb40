"""Finding the jobs that a broker or a dead worker lost, and those whose wait is over."""

from django.db.models import F
from django.utils import timezone

from polveri.jobs.models import Job
from polveri.jobs.queue import send
from polveri.jobs.running import SILENCE, repeat

MOST_LOSSES = 3
_HEAD = 50  # Jobs further back are silent because they wait: copies would only flood the broker.


def recover() -> None:
    """Queue again what has been silent too long. A job that keeps killing its worker fails."""
    now = timezone.now()
    silent = Job.objects.filter(seen_at__lt=now - SILENCE)
    if (abandoned := silent.filter(state=Job.State.RUNNING)).exists():
        last = abandoned.filter(losses__gte=MOST_LOSSES - 1)
        last.update(state=Job.State.FAILED, failure="Lost")
        abandoned.update(state=Job.State.QUEUED, progress=0, losses=F("losses") + 1)
    due = Job.objects.filter(state=Job.State.QUEUED, due_at__lte=now).order_by("due_at")
    for job_id, seen_at in list(due.values_list("pk", "seen_at")[:_HEAD]):
        if seen_at < now - SILENCE and silent.filter(pk=job_id).update(seen_at=now):
            send(job_id)


class Watch:
    """While the database is away no worker can be heard, so that silence is not held against it."""

    was_cut_off = False

    def look(self) -> None:
        try:
            if self.was_cut_off:
                Job.objects.filter(state=Job.State.RUNNING).update(seen_at=timezone.now())
            recover()
        except Exception:
            self.was_cut_off = True
            raise
        self.was_cut_off = False


def keep_recovering() -> None:
    repeat(Watch().look)
