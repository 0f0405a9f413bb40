"""Starting a check, and saving what is typed in it."""

import json
from collections.abc import Mapping
from typing import IO

from django.db import transaction
from django.utils.translation import gettext as _

from assessments.drafts.editions import edition_of, under_own
from assessments.drafts.entry import Document
from assessments.exchange.dossier_file import document_bytes
from assessments.exchange.opening import read_document
from assessments.pages.paper_check.form import CheckForm
from assessments.pages.paper_check.outcome import CheckOutcome
from assessments.pages.paper_check.typed import Typed, add_row, remove_row, values_of
from assessments.paper_check.models import Check
from assessments.services.draft import assess_draft
from factors.store import available
from polveri.accounts.models import User


def start_blank(owner: User) -> Check:
    typed = {"areas-0-id": "A1", "areas-0-name": _("Work area")}
    add_row(typed, {}, "sources")
    return _keep(Check(owner=owner), {}, CheckOutcome(CheckForm(typed, {})))


def start_from(owner: User, stream: IO[bytes]) -> Check:
    """Raises `InvalidInput` or `TooLarge`, having stored nothing."""
    document = under_own(*read_document(stream, known=available()))
    edition = edition_of(document)
    assess_draft(document, edition)
    origin: Document = json.loads(document_bytes(document | {"edition": edition.id}))
    check = Check(owner=owner, origin=json.dumps(origin))
    return _keep(check, {}, CheckOutcome(CheckForm(values_of(origin), origin)))


def reopened(check: Check) -> CheckOutcome:
    return CheckOutcome(CheckForm(check.typed, json.loads(check.origin), check.language))


def is_stale(check: Check, sent: Mapping[str, str]) -> bool:
    """Whether another window has saved the check since this one was opened."""
    is_last_writer = bool(check.window) and sent.get("window") == check.window
    return not is_last_writer and sent.get("revision") != str(check.revision)


def edited(check: Check, sent: Mapping[str, str]) -> tuple[Typed, CheckOutcome, str]:
    """The check as sent, with the row that a button adds or removes, and the field to go to.

    First comes what is kept out of sight, such as the values of a source's earlier activity.
    """
    origin, earlier = json.loads(check.origin), {} if is_stale(check, sent) else dict(check.typed)
    typed = earlier | {name: text.replace("\0", "") for name, text in sent.items()}
    for each in (earlier, typed):
        remove_row(each, sent.get("remove", ""))
    following = add_row(typed, origin, sent.get("add", ""))
    return earlier, CheckOutcome(CheckForm(typed, origin)), following


@transaction.atomic
def save(
    check: Check, earlier: Typed, outcome: CheckOutcome, sent: Mapping[str, str], stays: bool
) -> bool:
    """False, having saved nothing, over another window's work. A page that `stays` saves again."""
    now = Check.objects.select_for_update().only("revision", "window").filter(pk=check.pk).first()
    if now is None or is_stale(now, sent):
        return False
    check.revision, check.window = now.revision + 1, sent.get("window", "")[:32] * stays
    _keep(check, earlier, outcome)
    return True


def save_apart(check: Check, outcome: CheckOutcome) -> Check:
    return _keep(Check(owner_id=check.owner_id, origin=check.origin), {}, outcome)


def _keep(check: Check, earlier: Typed, outcome: CheckOutcome) -> Check:
    form = outcome.form
    check.typed, check.language = earlier | dict(form.initial), form.writer.language
    check.title, check.applicant = form.report.text("title"), form.report.text("applicant-name")
    check.verdict = outcome.verdicts.get("recomputed", {}).get("code", "")
    check.differing = sum(row.result.is_off for row in form.sources if row.result)
    check.save()
    return check
