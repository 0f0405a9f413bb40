"""What an admin does to editions and supplements. Each action is on the record."""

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
from factors.cells import HEAD, differences, with_cells, without_own_rules, without_stale_errata
from factors.models import Change, Draft, Publication, StoredEdition, Withdrawal
from factors.number_set import NumberSet
from factors.store import standings
from polveri.accounts.models import User
from polveri.audit.trail import attributed_to, log
from polveri.language import LANGUAGES


@transaction.atomic
def start_draft(by: User, base: StoredEdition) -> Draft:
    """Its code, title and act start empty, so that it cannot go out under its parent's."""
    blank = with_cells(without_own_rules(base.numbers), dict.fromkeys(HEAD, ""))
    draft = Draft.objects.create(based_on=base, content=blank.model_dump_json())
    log(by, "edition_drafted", draft, base.id)
    return draft


@contextmanager
def locked(pk: UUID) -> Iterator[Draft]:
    with transaction.atomic():
        yield get_object_or_404(Draft.objects.select_for_update(), pk=pk)


def change(draft: Draft, by: User, edition: NumberSet, reason: str) -> bool:
    """Within `locked`. False if the edition is what the draft already holds."""
    before, after = draft.numbers, without_stale_errata(edition, draft.based_on.numbers)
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
    log(by, "edition_discarded", draft, draft.numbers.id)
    draft.delete()


def refusals_of(draft: Draft) -> list[checks.Objection]:
    found = checks.refusals(draft.numbers)
    if StoredEdition.objects.filter(pk=draft.numbers.id).exists():
        found.insert(0, checks.Objection("code_in_use", ("id",)))
    return found


def publish(draft: Draft, by: User, default_from: date) -> StoredEdition:
    """Within `locked`."""
    if refusals_of(draft):
        raise Refused(_("The draft does not pass the checks."))
    stored = StoredEdition.objects.create(
        id=draft.numbers.id, kind=draft.numbers.kind, content=draft.content
    )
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
    if not any(each.is_in_force and each.id != stored.id for each in standings().of(stored.kind)):
        raise Refused(_("It is the only edition in force: publish another first."))
    Withdrawal.objects.create(edition=stored, reason=reason, **attributed_to(by))
    log(by, "edition_withdrawn", stored, stored.id)
