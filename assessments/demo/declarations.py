"""Invented years of real activity, for the inventory."""

from collections.abc import Iterator
from datetime import datetime
from random import Random
from uuid import UUID

from django.utils import timezone

from assessments.inventory import declaring
from assessments.inventory.permits import periods_so_far
from assessments.review.acting import Move
from assessments.services.inventory.periods import days_in
from assessments.services.inventory.permitted import Declared
from polveri.accounts.models import User

_WIND_SOURCE = "Stazione di prova (dati inventati)"
_WEIBULL = (2.6, 1.7)


def declare_past_years(dossier: UUID, holder: User, last_load: float) -> Iterator[datetime]:
    """Each as a share of the permitted tonnes. The latest year's is `last_load`.

    It yields each declaration's time, and makes it when resumed.
    """
    random, now = Random(1), timezone.now()  # noqa: S311
    past = [each for each in periods_so_far(dossier) if each.year < timezone.localdate().year]
    for period in reversed(past):
        load = last_load if period is past[0] else random.uniform(0.55, 0.85)
        permitted, first = period.permitted, period.approval.dossier.sources[0]
        declared = Declared(
            {area: round(0.9 * days * permitted.share) for area, days in permitted.days.items()},
            {first.id: round(load * permitted.quantities[first.id] * permitted.share, -1)},
            random.randrange(70, 105),
            [round(random.weibullvariate(*_WEIBULL), 1) for _ in range(24 * days_in(period.year))],
        )
        move = Move(holder, at=min(now, datetime(period.year + 1, 2, 20, 9, tzinfo=now.tzinfo)))
        yield move.at
        declaring.declare(period, move, declaring.state_of(period), declared, _WIND_SOURCE)
