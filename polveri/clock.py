"""The age of a stored time. One in the future counts as expired: the clock has been set back.

Otherwise whatever was to last a minute would last until the clock caught up.
"""

import time
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

SKEW = timedelta(seconds=10)  # Another machine's clock may be so far ahead.


def is_ahead(moment: datetime | float) -> bool:
    return _age(moment) < -SKEW


def is_recent(moment: datetime | float, within: timedelta) -> bool:
    return -SKEW <= _age(moment) < within


def recent(field: str, within: timedelta) -> Q:
    """Rows whose `field`, which says when something happened, is within that time."""
    now = timezone.now()
    return Q((f"{field}__gt", now - within), (f"{field}__lte", now + SKEW))


def unexpired(field: str, lasts: timedelta) -> Q:
    """Rows whose `field` is the end of something that has begun, and lasts so long at most."""
    now = timezone.now()
    return Q((f"{field}__gt", now), (f"{field}__lte", now + lasts + SKEW))


def _age(moment: datetime | float) -> timedelta:
    """A number is in seconds since 1970."""
    if isinstance(moment, datetime):
        return timezone.now() - moment
    return timedelta(seconds=time.time() - moment)
