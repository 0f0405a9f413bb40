"""Changing the settings, on the record."""

from collections.abc import Iterator

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.authority.models import Authority, Logo
from polveri.language import DEFAULT_LANGUAGE

LABELS = {
    "name": gettext_lazy("Name of the authority"),
    "completeness_days": gettext_lazy("Days to check completeness"),
    "decision_days": gettext_lazy("Days to decide"),
    "extended_decision_days": gettext_lazy("Days to decide after a request for more information"),
    "suspension_days": gettext_lazy("Longest suspension, in days"),
    "reply_days": gettext_lazy("Days to answer a notice of refusal"),
    "permit_years": gettext_lazy("Years that a permit lasts"),
    "accessibility_url": gettext_lazy("Address of the accessibility statement"),
    "privacy_url": gettext_lazy("Address of the privacy notice"),
}


class ChangedMeanwhile(Exception):
    """Someone else has saved the settings since the page was opened."""


def token_of(authority: Authority) -> str:
    return str(authority.pk or 0)


@transaction.atomic
def change(by: User, after: Authority, token: str) -> None:
    """`after` is not yet stored, and its logo may not be. Saving the same values does nothing."""
    list(User.objects.filter(role=User.Role.ADMIN).order_by("pk").select_for_update())  # In turn.
    before = Authority.in_force()
    with translation.override(DEFAULT_LANGUAGE):
        changes = list(_changes(before, after))
    if not changes:
        return
    if token != token_of(before):
        raise ChangedMeanwhile
    if after.logo and not Logo.objects.filter(pk=after.logo_id).exists():
        after.logo.save(force_insert=True)
    after.save()
    for detail in changes:
        log(by, "settings_changed", after, detail)


def _changes(before: Authority, after: Authority) -> Iterator[str]:
    for name, label in LABELS.items():
        if (old := getattr(before, name)) != (new := getattr(after, name)):
            yield f"{label}: {old or '–'} → {new or '–'}"
    if before.logo_id != after.logo_id:
        old, new = ((each.logo_id or "–")[:12] for each in (before, after))
        yield f"{_('Logo')}: {old} → {new}"
