"""Putting jobs in the queue."""

import logging
import time
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from polveri.jobs.models import Job

_IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
LEFT_ALONE_S = 2

logger = logging.getLogger(__name__)
_broker_down_until = 0.0


def enqueue(kind: str) -> Job:
    job = Job.objects.create(kind=kind)
    transaction.on_commit(lambda: send(job.pk))
    return job


def retry(job: Job) -> None:
    failed, now = Job.objects.filter(pk=job.pk, state=Job.State.FAILED), timezone.now()
    again = {"progress": 0, "attempts": 0, "losses": 0, "failure": ""}
    if failed.update(state=Job.State.QUEUED, seen_at=now, due_at=now, **again):
        transaction.on_commit(lambda: send(job.pk))


def send(job_id: UUID) -> None:
    """If the broker is down the job waits in the table, where a worker will find it.

    The broker is then left alone for a while, so an act with many jobs waits for it only once.
    """
    from polveri.celery import app, run_job

    global _broker_down_until
    if time.monotonic() < _broker_down_until:
        return
    options = getattr(settings, "CELERY_BROKER_TRANSPORT_OPTIONS", {}) | _IMPATIENT
    try:
        with app.connection_for_write(transport_options=options) as broker:
            run_job.apply_async([str(job_id)], connection=broker, retry=False)
    except Exception as error:
        _broker_down_until = time.monotonic() + LEFT_ALONE_S
        logger.warning("Job %s was not sent to the broker: %s", job_id, type(error).__name__)
