"""What an admin does to editions. Each action is on the record."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from uuid import UUID

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from assessments.presentation.editions import shown_differences
from assessments.presentation.writer import Writer
from assessments.review.acting import Refused
from factors import checks
from factors.cells import differences, with_cells, without_stale_notes
from factors.edition import Edition
from factors.models import Change, Draft, Publication, StoredEdition, Withdrawal
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.store import standings
from polveri.accounts.models import User
from polveri.audit.trail import attributed_to, log
from polveri.language import LANGUAGES


@transaction.atomic
def start_draft(by: User, base: StoredEdition) -> Draft:
    """Its code, title and act start empty, so that it cannot go out under its parent's."""
    blank = with_cells(
        base.edition, dict.fromkeys([("id",), ("title", "it"), ("title", "en"), ("act",)], "")
    )
    draft = Draft.objects.create(based_on=base, content=blank.model_dump_json())
    log(by, "edition_drafted", draft, base.id)
    return draft


@contextmanager
def locked(pk: UUID) -> Iterator[Draft]:
    with transaction.atomic():
        yield get_object_or_404(Draft.objects.select_for_update(), pk=pk)


def change(draft: Draft, by: User, edition: Edition, reason: str) -> bool:
    """Within `locked`. False if the edition is what the draft already holds."""
    before, after = draft.edition, without_stale_notes(edition, draft.based_on.edition)
    if not differences(before, after):
        return False
    cells = {each: shown_differences(before, after, Writer(each)) for each in LANGUAGES}
    Change.objects.create(draft=draft.pk, reason=reason, cells=cells, **attributed_to(by))
    draft.content, draft.revision = after.model_dump_json(), draft.revision + 1
    draft.save()
    log(by, "edition_changed", draft, after.id)
    return True


@transaction.atomic
def discard(draft: Draft, by: User) -> None:
    log(by, "edition_discarded", draft, draft.edition.id)
    draft.delete()


def refusals_of(draft: Draft) -> list[checks.Objection]:
    found = checks.refusals(draft.edition, shipped_edition(DEFAULT_ID))
    if StoredEdition.objects.filter(pk=draft.edition.id).exists():
        found.insert(0, checks.Objection("code_in_use", ("id",)))
    return found


def publish(draft: Draft, by: User, default_from: date) -> StoredEdition:
    """Within `locked`."""
    if refusals_of(draft):
        raise Refused(_("The draft does not pass the checks."))
    stored = StoredEdition.objects.create(id=draft.edition.id, content=draft.content)
    Publication.objects.create(
        edition=stored,
        based_on=draft.based_on,
        default_from=default_from,
        draft=draft.pk,
        **attributed_to(by),
    )
    log(by, "edition_published", stored, stored.id)
    draft.delete()
    return stored


@transaction.atomic
def withdraw(stored: StoredEdition, by: User, reason: str) -> None:
    list(StoredEdition.objects.select_for_update().order_by("pk").values("pk"))  # One at a time.
    if Withdrawal.objects.filter(edition=stored).exists():
        return
    if not any(each.is_in_force and each.edition.id != stored.id for each in standings()):
        raise Refused(_("It is the only edition in force: publish another first."))
    Withdrawal.objects.create(edition=stored, reason=reason, **attributed_to(by))
    log(by, "edition_withdrawn", stored, stored.id)
