"""Running jobs in the worker, and recovering those that a broker or a dead worker lost."""

import logging
import threading
from collections.abc import Callable
from datetime import timedelta

from django.db import DatabaseError, connection
from django.db.models import F
from django.utils import timezone

from polveri.jobs.models import Job
from polveri.jobs.queue import send

Handler = Callable[[Job, Callable[[int], None]], None]
HANDLERS: dict[str, Handler] = {}
PULSE = timedelta(seconds=3)
SILENCE = timedelta(seconds=20)
MOST_ATTEMPTS = 3

logger = logging.getLogger(__name__)


class Postponed(Exception):
    """A handler raises this to be run again after a while."""

    def __init__(self, delay: timedelta) -> None:
        self.delay = delay


def run(job_id: str) -> None:
    """A job that is sent twice runs once: only one worker can take it out of the queue."""
    queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
    taken = {"state": Job.State.RUNNING, "attempts": F("attempts") + 1, "seen_at": timezone.now()}
    if not queued.update(**taken) or not (job := Job.objects.filter(pk=job_id).first()):
        return
    mine = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, attempts=job.attempts)

    def advance(percent: int) -> None:
        if percent > job.progress:
            job.progress = percent
            mine.update(progress=percent)

    finished = _repeat(lambda: mine.update(seen_at=timezone.now()))
    try:
        HANDLERS[job.kind](job, advance)
    except Postponed as wait:
        finished.set()
        mine.update(state=Job.State.QUEUED, seen_at=timezone.now() + wait.delay - SILENCE)
    except Exception as error:
        logger.exception("Job %s failed.", job)
        mine.update(state=Job.State.FAILED, failure=type(error).__name__)
    else:
        mine.update(state=Job.State.DONE, progress=100)
    finally:
        finished.set()


def recover() -> None:
    """Queue again what has been silent too long. A job that keeps killing its worker fails."""
    now = timezone.now()
    silent = Job.objects.filter(seen_at__lt=now - SILENCE)
    abandoned = silent.filter(state=Job.State.RUNNING)
    abandoned.filter(attempts__gte=MOST_ATTEMPTS).update(state=Job.State.FAILED, failure="Lost")
    abandoned.update(state=Job.State.QUEUED, progress=0)
    for job_id in list(silent.filter(state=Job.State.QUEUED).values_list("pk", flat=True)):
        Job.objects.filter(pk=job_id).update(seen_at=now)
        send(job_id)


def keep_recovering() -> None:
    _repeat(recover)


def _repeat(action: Callable[[], object]) -> threading.Event:
    """Run an action at every pulse, on a thread, until the returned event is set."""
    stop = threading.Event()

    def loop() -> None:
        while not stop.wait(PULSE.total_seconds()):
            try:
                action()
            except DatabaseError:
                logger.warning("The job table is out of reach.", exc_info=True)
            finally:
                connection.close()

    threading.Thread(target=loop, daemon=True).start()
    return stop
