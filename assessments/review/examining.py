"""What the Regione's officers and ARPAT's technicians do to a case."""

import json
from collections.abc import Iterable
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.drafts import rows
from assessments.presentation.inputs import label_of
from assessments.presentation.writer import Writer
from assessments.review.acting import Move, Refused, acting, locked, record
from assessments.review.history import History
from assessments.review.models import Case, Remark
from assessments.review.rules import OFFICER, REMARKS_IN, TECHNICIAN
from assessments.review.vault import sha256
from assessments.review.versions import assessment_of
from assessments.services.keys import Key, path_of
from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.dates import elided

OPINIONS = {
    "favourable": gettext_lazy("Favourable"),
    "conditional": gettext_lazy("Favourable, with conditions"),
    "unfavourable": gettext_lazy("Unfavourable"),
}


def assign(case: Case, move: Move, role: str, user: User | None, seen: str | None = None) -> None:
    """`role` is also the name of the case's column. ARPAT assigns only its own technician.

    `seen` is the id of the assignee that the page showed, and is empty for nobody.
    """
    with acting(case, "assigned", move):
        if role != TECHNICIAN and move.by.role != OFFICER:
            raise PermissionDenied
        if user and not Case.objects.reviewable_by(user).filter(pk=case.pk).exists():
            text = _("{name} cannot review a dossier that they can edit, or have submitted.")
            raise Refused(text.format(name=user))
        if (current := getattr(case, role)) != user:
            if seen not in (None, str(current.pk) if current else ""):
                text = _("The assignment has changed meanwhile, and is left as it is.")
                raise Refused(text)
            setattr(case, role, user)
            name = user and user.full_identity
            record(case, "assigned", move, role=role, user=user and user.pk, name=name)


def open_review(case: Case, move: Move) -> None:
    with acting(case, "opened", move):
        case.officer = case.officer or move.by
        record(case, "opened", move)


def note(case: Case, move: Move, text: str) -> None:
    with acting(case, "noted", move) as history:
        last = history.acts[-1]
        if (last.verb, last.actor_id, last.text) != ("noted", move.by.pk, text):
            record(case, "noted", move, text)


def settle(case: Case, move: Move, mark: str, label: str, *, accepted: bool) -> None:
    verb = "accepted" if accepted else "doubted"
    with acting(case, verb, move) as history:
        if mark in history.submission.version.warnings and (mark in history.accepted) != accepted:
            record(case, verb, move, label, mark=mark)


def draft_remark(
    case: Case, by: User, pin: Key, text: str, pk: int | None = None, at: datetime | None = None
) -> None:
    """With `pk`, it rewrites that remark. The same remark twice is one."""
    with locked(case.dossier_id):
        case.refresh_from_db()
        drafts = case.remarks.filter(request=None)
        if case.state not in REMARKS_IN or (pk and not drafts.filter(pk=pk).exists()):
            raise Refused(_("Nothing was saved: the request has gone out, or the case is closed."))
        if pk:
            drafts.filter(pk=pk).update(pin=list(pin), text=text)
        elif not any((tuple(each.pin), each.text) == (pin, text) for each in drafts):
            case.remarks.create(author=by, pin=list(pin), text=text)
        log(by, "remark_saved", case, at=at)


def delete_remark(case: Case, by: User, pk: int) -> None:
    with locked(case.dossier_id):
        if case.remarks.filter(pk=pk, request=None).delete()[0]:
            log(by, "remark_deleted", case)


def digest_of(remarks: Iterable[Remark]) -> str:
    return sha256(json.dumps([(each.pin, each.text) for each in remarks]).encode())


def request_information(case: Case, move: Move, text: str = "", seen: str | None = None) -> None:
    """Send the drafted remarks, unless they differ from those `seen`, a `digest_of` them."""
    with acting(case, "requested", move) as history:
        if not (remarks := list(case.remarks.filter(request=None))):
            raise Refused(_("Add at least one remark first."))
        if seen not in (None, digest_of(remarks)):
            raise Refused(_("The remarks have changed meanwhile. Read them, then send again."))
        assessment, document = assessment_of(history.submission.version), rows.load(case.dossier)
        writer = Writer("it", assessment.edition)
        for number, remark in enumerate(remarks, start=1):
            remark.number, remark.is_open = number, True
            remark.label = label_of(tuple(remark.pin), assessment, writer) if remark.pin else ""
            match path_of(document, tuple(remark.pin)):
                case (str(name), int(index), *_rest):
                    remark.entry = getattr(document[name][index], "pk", None)
        listed = [{"number": r.number, "label": r.label, "text": r.text} for r in remarks]
        act = record(case, "requested", move, text, remarks=listed)
        for remark in remarks:
            remark.request = act
            remark.save()


def advise(case: Case, move: Move, outcome: str, text: str) -> None:
    with acting(case, "advised", move):
        case.technician = case.technician or move.by
        record(case, "advised", move, text, outcome=outcome)


def warn(case: Case, move: Move, reasons: str) -> None:
    """The notice of refusal (art. 10-bis of L. 241/1990)."""
    with acting(case, "warned", move) as history:
        case.remarks.update(is_open=False)
        record(case, "warned", move, reasons, opinion=_opinion(history))


def approve(case: Case, move: Move, reasons: str, conditions: list[str], until: date) -> None:
    with acting(case, "approved", move) as history:
        data = {"conditions": conditions, "valid_until": until.isoformat()}
        record(case, "approved", move, reasons, **data, **_grounds(history))


def refuse(case: Case, move: Move, reasons: str) -> None:
    with acting(case, "refused", move) as history:
        if not history.may_refuse(timezone.localdate(move.at)):
            text = _("The applicant has until {day} to answer the notice.")
            raise Refused(elided(text.format(day=f"{history.deadlines.reply:%d/%m/%Y}")))
        record(case, "refused", move, reasons, **_grounds(history))


def _opinion(history: History) -> int | None:
    return history.opinion.number if history.opinion else None


def _grounds(history: History) -> dict[str, object]:
    """A decision names the very report, and the opinion, that it rests on."""
    if not history.report:
        raise Refused(_("The report is still being made."))
    return {"report_sha256": history.report.sha256, "opinion": _opinion(history)}
