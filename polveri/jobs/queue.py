"""Putting jobs in a queue, and taking them back."""

import logging
import time

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from polveri.accounts.models import User
from polveri.jobs.models import UNDER_WAY, Job

_IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
LEFT_ALONE_S = 2

logger = logging.getLogger(__name__)
_broker_down_until = 0.0


def enqueue(kind: str, owner: User | None = None, queue: str = Job.Queue.SHORT) -> Job:
    """A job that outgrows the short queue starts again in the long one."""
    job = Job.objects.create(kind=kind, owner=owner, queue=queue)
    transaction.on_commit(lambda: send(job))
    return job


def retry(job: Job, owner: User) -> None:
    """It takes the turn of whoever asks again."""
    failed, now = Job.objects.filter(pk=job.pk, state=Job.State.FAILED), timezone.now()
    again = {"progress": 0, "losses": 0, "failure": "", "owner": owner}
    if failed.update(state=Job.State.QUEUED, seen_at=now, due_at=now, turn_at=now, **again):
        transaction.on_commit(lambda: send(job))


def cancel(job: Job) -> None:
    """If it is running, its worker sees this within a second, and kills its process."""
    under_way = Job.objects.filter(pk=job.pk, state__in=UNDER_WAY)
    under_way.update(state=Job.State.FAILED, failure=Job.CANCELLED, seen_at=timezone.now())


def send(job: Job) -> None:
    """If the broker is down the job waits in the table, where a worker will find it.

    The broker is then left alone for a while, so an act with many jobs waits for it only once.
    """
    from polveri.jobs.application import RUN_JOB, app

    global _broker_down_until
    if time.monotonic() < _broker_down_until:
        return
    options = getattr(settings, "CELERY_BROKER_TRANSPORT_OPTIONS", {}) | _IMPATIENT
    try:
        with app.connection_for_write(transport_options=options) as broker:
            to = {"queue": str(job.queue), "connection": broker}
            app.send_task(RUN_JOB, [str(job.pk)], retry=False, ignore_result=True, **to)
    except Exception as error:
        _broker_down_until = time.monotonic() + LEFT_ALONE_S
        logger.warning("Job %s was not sent to the broker: %s", job.pk, type(error).__name__)
    else:
        logger.info("Job sent.", extra={"fields": {"job": str(job.pk)}})
