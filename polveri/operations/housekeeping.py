"""Deleting what has expired. Any number of processes may do so at once."""

import logging
import time
from datetime import timedelta

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import connection
from django.utils import timezone
from django.utils.module_loading import import_string

from polveri import clock
from polveri.inbox import sending
from polveri.jobs.models import Job
from polveri.operations.models import Cached, Tally
from polveri.organisations.members import is_open_invitation
from polveri.organisations.models import Invitation
from polveri.throttling.models import Window

LAST_ROUND = "housekeeping"
_MAIL_JOBS_KEPT = timedelta(days=30)

logger = logging.getLogger(__name__)


def keep_house() -> None:
    """A chore that fails stops no other, and the round does not count as done."""
    is_whole = True
    for chore in settings.CHORES:
        try:
            import_string(chore)()
        except Exception:
            logger.exception("A chore of the housekeeping failed.")
            is_whole = False
    if is_whole:
        Tally.objects.update_or_create(series=LAST_ROUND, defaults={"value": time.time()})


def keep_house_for_ever() -> None:
    while True:
        try:
            keep_house()
        except Exception:
            logger.exception("The housekeeping failed.")
        finally:
            connection.close()
        time.sleep(settings.HOUSEKEEPING_SECONDS)


def discard_expired_rows() -> None:
    now = timezone.now()
    longest_window = timedelta(seconds=max(each[1] for each in settings.RATE_LIMITS.values()))
    Session.objects.filter(expire_date__lt=now).delete()
    Cached.objects.filter(expires__lt=now).delete()
    Window.objects.exclude(clock.unexpired("ends_at", longest_window)).delete()
    Invitation.objects.exclude(is_open_invitation()).delete()
    sent = Job.objects.filter(kind=sending.JOB_KIND, state=Job.State.DONE)
    sent.exclude(clock.recent("created_at", _MAIL_JOBS_KEPT)).delete()
