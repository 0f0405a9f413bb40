"""The Celery application. One task runs a row of the job table, and the other keeps house."""

import os
import warnings
from typing import Any

from celery import Celery, signals

from polveri.operations.watching import watch

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "polveri.settings")
# Celery's warning about running as root concerns pickled messages, and only JSON is accepted.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
app = Celery("polveri")
app.config_from_object("django.conf:settings", namespace="CELERY")


def _run_job(job_id: str) -> None:
    from polveri.jobs.running import run

    run(job_id)


def _keep_house() -> None:
    from polveri.operations.housekeeping import keep_house

    keep_house()


def _watch_for_lost_jobs(**_: Any) -> None:
    from polveri.jobs.recovery import keep_recovering

    keep_recovering()


run_job = app.task(_run_job, name="polveri.run_job")
app.task(_keep_house, name="polveri.keep_house")
watch()
signals.worker_ready.connect(_watch_for_lost_jobs)
