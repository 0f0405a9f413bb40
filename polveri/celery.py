"""The Celery application. Its one task runs a row of the job table."""

import os
import warnings
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "polveri.settings")
# Celery's warning about running as root concerns pickled messages, and only JSON is accepted.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
app = Celery("polveri")
app.config_from_object("django.conf:settings", namespace="CELERY")


def _run_job(job_id: str) -> None:
    from polveri.jobs.running import run

    run(job_id)


def _watch_for_lost_jobs(**_: Any) -> None:
    from polveri.jobs.recovery import keep_recovering

    keep_recovering()


run_job = app.task(_run_job, name="polveri.run_job")
signals.worker_ready.connect(_watch_for_lost_jobs)
