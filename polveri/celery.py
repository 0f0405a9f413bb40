"""What Celery's commands load. One task wakes the worker's queues, and the other keeps house."""

import warnings
from typing import Any

from celery import signals

from polveri.jobs.application import RUN_JOB, app
from polveri.operations.watching import watch

__all__ = ["app"]

# Celery's warning about running as root concerns pickled messages, and only JSON is accepted.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")


def _run_job(job_id: str) -> None:
    """The job that runs is the one whose turn it is, which may be another."""
    from polveri.jobs import worker

    worker.wake()


def _keep_house() -> None:
    from polveri.operations.housekeeping import keep_house

    keep_house()


def _start_serving(**_: Any) -> None:
    from polveri.jobs import worker

    worker.start(app.amqp.queues.consume_from)


def _stop_serving(**_: Any) -> None:
    from polveri.jobs import worker

    worker.stop()


run_job = app.task(_run_job, name=RUN_JOB)
app.task(_keep_house, name="polveri.keep_house")
watch()
signals.worker_ready.connect(_start_serving)
signals.worker_shutdown.connect(_stop_serving)
