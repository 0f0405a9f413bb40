"""The process that runs handlers, one after another, for whoever started it.

It is started afresh and not forked, so it shares no thread, lock or connection with its parent,
and it stays warm from job to job. It sends each step of progress, and then the outcome.
"""

import ctypes
import os
import signal
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

import django
from django.conf import settings
from django.db import connection
from django.utils.module_loading import import_string

from polveri.operations.logs import CONTEXT

_PR_SET_PDEATHSIG = 1
_LONG_NICENESS = 10


def main(descriptor: str, queue: str, database: str) -> None:
    _leave_its_end_to_the_parent()
    django.setup()
    from polveri.jobs.models import Job
    from polveri.jobs.running import outcome_of

    connection.settings_dict["NAME"] = database
    if queue == Job.Queue.LONG:
        os.nice(_LONG_NICENESS)
    elif queue == Job.Queue.SHORT:
        import_string(settings.JOB_WARM_UP)()
    with Connection(int(descriptor)) as parent, suppress(EOFError, ConnectionError):
        parent.send(0)
        while True:
            job, handler = parent.recv()
            CONTEXT.set({"job": str(job.pk)})
            outcome = outcome_of(job, handler, parent.send)
            connection.close()
            parent.send(outcome)


def _leave_its_end_to_the_parent() -> None:
    """A parent that died before this is noticed at the first message."""
    for each in (signal.SIGINT, signal.SIGTERM):  # A worker that is stopping lets its job end.
        signal.signal(each, signal.SIG_IGN)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        with suppress(OSError):  # If the machine runs out of memory, this goes first.
            Path("/proc/self/oom_score_adj").write_text("1000")


if __name__ == "__main__":
    main(*sys.argv[1:])
