"""Writing and reading the trail."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Model, QuerySet
from django.utils import timezone

from polveri import clock
from polveri.accounts.models import User
from polveri.audit.models import Entry
from polveri.audit.verbs import VERBS

_SITTING = timedelta(minutes=15)


def attributed_to(user: User) -> dict[str, Any]:
    return {"actor": user, "actor_name": user.full_identity, "actor_role": user.role}


def log(user: User, verb: str, row: Model, detail: str = "", at: datetime | None = None) -> None:
    assert verb in VERBS
    when = at or timezone.now()
    Entry.objects.create(
        verb=verb, topic=_topic(row), detail=detail, at=when, **attributed_to(user)
    )


def log_once(user: User, verb: str, row: Model, detail: str = "") -> None:
    """For reads and edits, which come in runs: one entry stands for a quarter of an hour."""
    log_each_once(user, verb, [row], detail)


def log_each_once(user: User, verb: str, rows: Sequence[Model], detail: str = "") -> None:
    assert verb in VERBS
    now = timezone.now()
    recent = trail_of(*rows).filter(
        clock.recent("at", _SITTING), actor=user, verb=verb, detail=detail
    )
    new = set(map(_topic, rows)) - set(recent.values_list("topic", flat=True))
    Entry.objects.bulk_create(
        Entry(verb=verb, topic=topic, detail=detail, at=now, **attributed_to(user))
        for topic in sorted(new)
    )


def trail_of(*rows: Model) -> QuerySet[Entry]:
    return Entry.objects.filter(topic__in=map(_topic, rows))


def _topic(row: Model) -> str:
    return f"{row._meta.model_name} {row.pk}"
