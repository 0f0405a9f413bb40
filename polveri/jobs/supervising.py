"""Running a job in a child process, which is killed if the job passes a limit or is cancelled."""

import logging
import mmap
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import closing
from multiprocessing import Pipe
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import connection
from django.utils import timezone

from polveri.jobs.kinds import KINDS
from polveri.jobs.models import Job
from polveri.jobs.recovery import lost
from polveri.jobs.running import Outcome, failed, record
from polveri.operations.logs import CONTEXT

PULSE_S = 1.0
_GLANCE_S = 0.05
_STARTING_S = 300
_MAIL_S = 720  # Its handler may wait 10 minutes for the database, to record a mail that has left.
_KEPT_MB = 400  # Python seldom gives memory back, so a child that has grown more is replaced.

logger = logging.getLogger(__name__)


class Child:
    """It dies with the thread that started it. Its temporary files go when it is closed."""

    def __init__(self, queue: str) -> None:
        self.is_ready, self._folder = False, TemporaryDirectory(prefix="polveri-job-")
        self.pipe, theirs = Pipe()
        arguments = [str(theirs.fileno()), queue, connection.settings_dict["NAME"]]
        # It must import this very copy of the product, whatever folder it starts in.
        paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        variables = {
            "PYTHONPATH": os.pathsep.join(paths),
            "DJANGO_SETTINGS_MODULE": "polveri.settings",
            "POLVERI_DATA_DIR": str(settings.DATA_DIR),
            "TMPDIR": self._folder.name,
        }
        with theirs:
            self.process = subprocess.Popen(  # noqa: S603
                [sys.executable, "-P", "-m", "polveri.jobs.child", *arguments],
                env=os.environ | variables,
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
            )

    @property
    def resident_mb(self) -> float:
        """Only Linux tells."""
        try:
            pages = Path(f"/proc/{self.process.pid}/statm").read_text().split()[1]
        except OSError:
            return 0
        return int(pages) * mmap.PAGESIZE / 2**20

    @property
    def is_fit(self) -> bool:
        room = min(_KEPT_MB, settings.JOB_MEMORY_MB)
        return self.process.poll() is None and self.resident_mb < room

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.pipe.close()
        self._folder.cleanup()


def supervise(job: Job, child: Child) -> None:
    """The job has been taken. The database is left to a thread, so no wait for it hides a limit."""
    began, outer = time.perf_counter(), CONTEXT.set({"job": str(job.pk)})
    unwanted = threading.Event()

    def pulse() -> None:
        if not job.while_running().update(progress=job.progress, seen_at=timezone.now()):
            unwanted.set()

    finished = repeat(pulse, PULSE_S)
    try:
        record(job, _watched(job, child, unwanted))
        elapsed_ms = round((time.perf_counter() - began) * 1000)
        logger.info("Job handled.", extra={"fields": {"ms": elapsed_ms}})
    finally:
        finished.set()
        CONTEXT.reset(outer)


def supervise_once(job: Job) -> None:
    """For a process that is no worker, and keeps no child."""
    with closing(Child(job.queue)) as child:
        supervise(job, child)


def _watched(job: Job, child: Child, unwanted: threading.Event) -> Outcome:
    def next_message(deadline: float) -> int | Outcome:
        while not unwanted.is_set():
            if child.resident_mb > settings.JOB_MEMORY_MB:
                raise MemoryError
            if time.monotonic() > deadline:
                raise TimeoutError
            if child.pipe.poll(_GLANCE_S):
                message: int | Outcome = child.pipe.recv()
                return message
        raise InterruptedError

    try:
        if not child.is_ready:  # Its start does not count against the job.
            next_message(time.monotonic() + _STARTING_S)
            child.is_ready = True
        child.pipe.send((job, KINDS[job.kind].handler))
        deadline = time.monotonic() + _seconds_for(job)
        while isinstance(message := next_message(deadline), int):
            job.progress = message
    except (MemoryError, EOFError, OSError) as error:
        child.close()
        return _stopped(job, error)
    return message


def _seconds_for(job: Job) -> float:
    short = min(settings.SHORT_JOB_SECONDS, settings.JOB_SECONDS)
    limits: dict[str, float] = {Job.Queue.MAIL: _MAIL_S, Job.Queue.SHORT: short}
    return limits.get(job.queue, settings.JOB_SECONDS)


def _stopped(job: Job, cause: Exception) -> Outcome:
    match cause:
        case InterruptedError():
            return {}
        case MemoryError():
            logger.error("Job %s passed the limit of %s MB.", job, settings.JOB_MEMORY_MB)
            return failed(Job.OUT_OF_MEMORY)
        case TimeoutError() if (
            job.queue == Job.Queue.SHORT and _seconds_for(job) < settings.JOB_SECONDS
        ):
            logger.info("Job %s moves to the long queue.", job)
            return {"state": Job.State.QUEUED, "progress": 0, "queue": Job.Queue.LONG}
        case TimeoutError():
            logger.error("Job %s passed the limit of %s s.", job, _seconds_for(job))
            return failed(Job.OUT_OF_TIME)
    logger.warning("The process of job %s died.", job)
    return lost(job)


def repeat(action: Callable[[], object], seconds: float) -> threading.Event:
    """Run an action every so many seconds, on a thread, until the returned event is set."""
    stop = threading.Event()

    def loop() -> None:
        while not stop.wait(seconds):
            try:
                action()
            except Exception as error:
                logger.warning("The job table is out of reach: %s", type(error).__name__)
                connection.close()
        connection.close()

    threading.Thread(target=loop, daemon=True).start()
    return stop
