"""Running a job's handler, and recording how it ended."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from uuid import UUID

from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

from polveri.jobs import turns
from polveri.jobs.kinds import KINDS, Handler, Progress
from polveri.jobs.models import Job
from polveri.outages.causes import is_outage

Outcome = dict[str, object]  # What changes in the job's row.
_FIRST_WAIT, _LONGEST_WAIT = timedelta(seconds=5), timedelta(minutes=10)
_GIVEN_UP_AFTER = timedelta(days=5)
_INSISTING_S, _LONGEST_PAUSE_S = 600, 3

logger = logging.getLogger(__name__)


class Postponed(Exception):
    """A handler raises this from an error that may pass. The wait doubles at each attempt."""

    def __init__(self, first_wait: timedelta, longest_wait: timedelta) -> None:
        self.waits = first_wait, longest_wait


class _Superseded(BaseException):
    """The job is this process's no more. No handler's `except` may stop this."""


def run(job_id: UUID | str) -> None:
    """In this very process, out of turn and with no limit: where no other process sees the row."""
    if not (job := turns.take(job_id)):
        return

    def advance(percent: int) -> None:
        if not job.while_running().update(progress=percent, seen_at=timezone.now()):
            raise _Superseded

    with suppress(_Superseded):
        record(job, outcome_of(job, KINDS[job.kind].handler, advance))


def outcome_of(job: Job, handler: Handler, tell: Progress) -> Outcome:
    def advance(percent: int) -> None:
        if percent > job.progress:
            job.progress = percent
            tell(percent)

    try:
        handler(job, advance)
    except Postponed as wait:
        return _later(job, wait.__cause__ or wait, *wait.waits)
    except MemoryError:
        return failed(Job.OUT_OF_MEMORY)
    except Exception as error:
        if is_outage(error):
            return _later(job, error, _FIRST_WAIT, _LONGEST_WAIT)
        return _failed_with(job, error)
    return {"state": Job.State.DONE, "progress": 100, "failure": ""}


def failed(failure: str) -> Outcome:
    return {"state": Job.State.FAILED, "failure": failure}


def _later(job: Job, error: BaseException, first: timedelta, longest: timedelta) -> Outcome:
    now, name = timezone.now(), type(error).__name__
    if now - job.created_at > _GIVEN_UP_AFTER:
        return _failed_with(job, error)
    logger.warning("Job %s is postponed: %s", job, name)
    due = now + min(first * 2 ** min(job.attempts - 1, 10), longest)
    return {"state": Job.State.QUEUED, "progress": 0, "failure": name, "due_at": due}


def _failed_with(job: Job, error: BaseException) -> Outcome:
    logger.error("Job %s failed.", job, exc_info=error)
    return failed(type(error).__name__)


def record(job: Job, outcome: Outcome) -> None:
    """An empty outcome is that of a job that was stopped from outside. It still used a turn."""
    if outcome:
        now = timezone.now()
        insist(lambda: job.while_running().update(**outcome, seen_at=now, turn_at=now))
    turns.end_turn(job)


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
            wait_s = min(2 * wait_s, _LONGEST_PAUSE_S)
        else:
            return
