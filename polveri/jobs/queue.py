"""Putting jobs in the queue."""

import logging
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from polveri.jobs.models import Job

logger = logging.getLogger(__name__)


def enqueue(kind: str) -> Job:
    job = Job.objects.create(kind=kind)
    transaction.on_commit(lambda: send(job.pk))
    return job


def retry(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    again = {"progress": 0, "attempts": 0, "failure": "", "seen_at": timezone.now()}
    if failed.update(state=Job.State.QUEUED, **again):
        transaction.on_commit(lambda: send(job.pk))


def send(job_id: UUID) -> None:
    """If the broker is down the job waits in the table, where the worker will find it."""
    from polveri.celery import run_job

    try:
        run_job.apply_async([str(job_id)], retry=False)
    except Exception:
        logger.warning("Job %s could not be sent to the broker.", job_id, exc_info=True)
