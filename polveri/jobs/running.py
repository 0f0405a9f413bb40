"""Running a job in a worker."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta

from django.db import InterfaceError, OperationalError, connection
from django.db.models import F
from django.utils import timezone

from polveri.jobs.models import Job
from polveri.outages.causes import is_outage

Handler = Callable[[Job, Callable[[int], None]], None]
HANDLERS: dict[str, Handler] = {}
PULSE = timedelta(seconds=3)
SILENCE = timedelta(seconds=20)
_FIRST_WAIT, _LONGEST_WAIT = timedelta(seconds=5), timedelta(minutes=10)
_GIVEN_UP_AFTER = timedelta(days=5)
_INSISTING_S = 600

logger = logging.getLogger(__name__)


class Postponed(Exception):
    """A handler raises this from an error that may pass. The wait doubles at each attempt."""

    def __init__(self, first_wait: timedelta, longest_wait: timedelta) -> None:
        self.waits = first_wait, longest_wait


class _Superseded(BaseException):
    """The job was deleted, or given to another worker. No handler's `except` may stop this."""


def run(job_id: str) -> None:
    """A job that is sent twice runs once: only one worker can take it out of the queue."""
    if not (job := _taken(job_id)):
        return
    mine = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, attempts=job.attempts)

    def advance(percent: int) -> None:
        if percent > job.progress:
            job.progress = percent
            if not mine.update(progress=percent):
                raise _Superseded

    finished = repeat(lambda: mine.update(seen_at=timezone.now()))
    try:
        with suppress(_Superseded):
            outcome = _outcome_of(job, advance)
            insist(lambda: mine.update(**outcome))
    finally:
        finished.set()


def _taken(job_id: str) -> Job | None:
    now = timezone.now()
    queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
    # A first attempt does not ask the clock: that of the web server's machine may be ahead.
    if not (job := queued.exclude(attempts__gt=0, due_at__gt=now).first()):
        return None
    taken = {"state": Job.State.RUNNING, "attempts": F("attempts") + 1, "seen_at": now}
    if not queued.filter(attempts=job.attempts).update(**taken):
        return None
    job.state, job.attempts = Job.State.RUNNING, job.attempts + 1
    return job


def _outcome_of(job: Job, advance: Callable[[int], None]) -> dict[str, object]:
    try:
        HANDLERS[job.kind](job, advance)
    except Postponed as wait:
        return _later(job, wait.__cause__ or wait, *wait.waits)
    except Exception as error:
        if is_outage(error):
            return _later(job, error, _FIRST_WAIT, _LONGEST_WAIT)
        return _failed(job, error)
    return {"state": Job.State.DONE, "progress": 100, "failure": ""}


def _later(
    job: Job, error: BaseException, first: timedelta, longest: timedelta
) -> dict[str, object]:
    now, name = timezone.now(), type(error).__name__
    if now - job.created_at > _GIVEN_UP_AFTER:
        return _failed(job, error)
    logger.warning("Job %s is postponed: %s", job, name)
    due = now + min(first * 2 ** min(job.attempts - 1, 10), longest)
    times = {"due_at": due, "seen_at": due - SILENCE}
    return {"state": Job.State.QUEUED, "progress": 0, "failure": name, **times}


def _failed(job: Job, error: BaseException) -> dict[str, object]:
    logger.error("Job %s failed.", job, exc_info=error)
    return {"state": Job.State.FAILED, "failure": type(error).__name__}


def insist(write: Callable[[], object]) -> None:
    """Wait for the database to record work that is done, or it would be done again."""
    deadline, wait_s = time.monotonic() + _INSISTING_S, 0.1
    while True:
        try:
            write()
        except (InterfaceError, OperationalError):
            if connection.in_atomic_block or time.monotonic() > deadline:
                raise
            connection.close()
            time.sleep(wait_s)
            wait_s = min(2 * wait_s, PULSE.total_seconds())
        else:
            return


def repeat(action: Callable[[], object]) -> threading.Event:
    """Run an action at every pulse, on a thread, until the returned event is set."""
    stop = threading.Event()

    def loop() -> None:
        while not stop.wait(PULSE.total_seconds()):
            try:
                action()
            except Exception as error:
                logger.warning("The job table is out of reach: %s", type(error).__name__)
                connection.close()
        connection.close()

    threading.Thread(target=loop, daemon=True).start()
    return stop
