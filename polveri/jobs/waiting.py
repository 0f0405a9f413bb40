"""Waiting for a job inside a request. The request's thread only watches."""

import time
from collections.abc import Callable

from django.db import connection

from polveri.jobs import recovery, running, turns
from polveri.jobs.models import Job
from polveri.jobs.supervising import PULSE_S, supervise_once

_GLANCE_S = 0.05
_UNSERVED_S = 3 * PULSE_S


def wait_for(job: Job, goes_on: Callable[[float], bool], *, or_run: bool = False) -> Job | None:
    """The job once it has ended or is postponed, or the wait is over. None if it was deleted.

    `goes_on` is asked again and again, with the seconds that have passed.
    With `or_run`, a job that no worker comes for is run in a child of this process.
    """
    row = Job.objects.filter(pk=job.pk)
    if not _is_shared():
        running.run(job.pk)
        return row.first()
    began = looked = time.monotonic()
    while (now := row.first()) and now.is_under_way:
        waited = time.monotonic() - began
        is_put_off = now.is_postponed and not turns.due().filter(pk=now.pk).exists()
        if is_put_off or not goes_on(waited):
            break
        if or_run and time.monotonic() - looked > _UNSERVED_S:
            _run_if_unserved(now)
            looked = time.monotonic()
        else:
            time.sleep(min(_GLANCE_S + waited / 20, PULSE_S))
    return now


def _is_shared() -> bool:
    """Whether another process can see what this one has written."""
    is_in_memory = getattr(connection, "is_in_memory_db", lambda: False)()
    return not (connection.in_atomic_block or is_in_memory)


def _run_if_unserved(job: Job) -> None:
    """While its queue has a job running, it waits its turn."""
    recovery.recover()
    is_served = Job.objects.filter(queue=job.queue, state=Job.State.RUNNING).exists()
    if not is_served and (taken := turns.take(job.pk)):
        supervise_once(taken)
