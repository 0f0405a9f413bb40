"""The one way to act on a case: under the dossier's lock, by the rules, and on the record."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.models import Dossier
from assessments.presentation.search import folded
from assessments.review import announcing, printing
from assessments.review.history import History
from assessments.review.models import Act, Case, State
from assessments.review.rules import APPLICANT, RULES
from polveri.accounts.models import User
from polveri.audit.trail import attributed_to, log
from polveri.authority.models import Authority
from polveri.codes import new_code

_CODE_GROUPS = 5  # 100 bits.


class Refused(Exception):
    """The action cannot be taken now. Its text says why, in the page's language."""


@dataclass(frozen=True)
class Move:
    """Who acts and when. `turn` is the case's turn as their page showed it."""

    by: User
    turn: int | None = None
    at: datetime = field(default_factory=lambda: timezone.now())


@contextmanager
def locked(dossier_id: UUID) -> Iterator[None]:
    """The wizard takes the same lock, so no edit slips in between a check and its act."""
    with transaction.atomic():
        Dossier.objects.select_for_update().only("pk").get(pk=dossier_id)
        yield


@contextmanager
def acting(case: Case, verb: str, move: Move) -> Iterator[History]:
    """Of two people who act at once, the second finds the case changed, and is refused."""
    rule = RULES[verb]
    with locked(case.dossier_id):
        case.refresh_from_db()
        if APPLICANT in rule.roles:
            allowed = Dossier.objects.editable_by(move.by).filter(pk=case.dossier_id).exists()
        else:
            own = Case.objects.reviewable_by(move.by).filter(pk=case.pk)
            allowed = move.by.role in rule.roles and own.exists()
        if not allowed:
            raise PermissionDenied
        if case.state not in rule.states:
            text = _("Nothing was done: the application is now in the state “{state}”.")
            raise Refused(text.format(state=case.get_state_display()))
        if not rule.aside and move.turn not in (None, case.turn):
            raise Refused(
                _(
                    "Nothing was done: the case has moved on since you opened this page. "
                    "Check its history, then send again."
                )
            )
        yield History(case)


def record(case: Case, verb: str, move: Move, text: str = "", **data: Any) -> Act:
    """Within `acting`. All that follows from an act is written in its transaction."""
    rule = RULES[verb]
    assert case.version_id
    if rule.papers:  # They may be printed much later.
        data |= {"site": settings.PUBLIC_URL, "authority": Authority.in_force().pk}
    act = case.acts.create(
        number=case.acts.count() + 1,
        verb=verb,
        version_id=case.version_id,
        text=text,
        data=data,
        code=new_code(_CODE_GROUPS) if rule.papers else None,
        at=move.at,
        **attributed_to(move.by),
    )
    case.state = rule.leads_to or case.state
    case.turn += not rule.aside
    history = History(case)
    _sum_up(case, history)
    log(move.by, verb, case, f"v{act.version.number}", move.at)
    if rule.papers:
        printing.order(act)
    announcing.announce(act, history)
    return act


def _sum_up(case: Case, history: History) -> None:
    """What the queue sorts and filters by."""
    deadlines, version = history.deadlines, history.submission.version
    case.submitted_on = history.acts[0].day
    case.due_on = deadlines.next if case.is_open else None
    waits = deadlines.is_waiting and case.state == State.INFO_REQUESTED
    case.paused_until = deadlines.suspended_until if waits else None
    case.verdict = version.verdict
    case.open_findings = len(set(version.warnings) - history.accepted)
    protocols = [act.data["number"] for act in history.acts if act.verb == "registered"]
    words = [str(case), case.title, case.applicant, case.municipality, *protocols]
    case.search = folded(" ".join([*words, history.submission.data["site_name"]]))
    case.save()
