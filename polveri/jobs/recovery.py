"""Finding the jobs whose worker is dead."""

from datetime import timedelta

from django.db.models import F
from django.utils import timezone

from polveri import clock
from polveri.jobs.models import Job
from polveri.jobs.running import Outcome, failed

MOST_LOSSES = 3
SILENCE = timedelta(seconds=20)


def recover() -> None:
    for job in Job.objects.filter(~clock.recent("seen_at", SILENCE), state=Job.State.RUNNING):
        job.while_running().filter(seen_at=job.seen_at).update(**lost(job))
    # After the clock is set back, these would stay behind every job that is added.
    now = timezone.now()
    if (ahead := Job.objects.filter(state=Job.State.QUEUED, turn_at__gt=now + clock.SKEW)).exists():
        ahead.update(turn_at=now)


def lost(job: Job) -> Outcome:
    """It is queued again, unless it keeps killing its worker."""
    if job.losses >= MOST_LOSSES - 1:
        return failed(Job.LOST)
    return {"state": Job.State.QUEUED, "progress": 0, "losses": F("losses") + 1}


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
