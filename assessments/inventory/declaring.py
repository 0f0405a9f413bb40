"""Recording a declaration, or its correction."""

from functools import partial
from uuid import UUID

from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from assessments.inventory import tallying
from assessments.inventory.models import Declaration, Permit
from assessments.inventory.permits import Period, periods_so_far
from assessments.review.acting import Move, Refused, locked
from assessments.review.models import Case
from assessments.services.inventory.permitted import Declared
from polveri.audit.trail import attributed_to, log
from polveri.inbox.sending import tell


def period_of(dossier: UUID, year: int, version: int) -> Period | None:
    periods = periods_so_far(dossier)
    return next(
        (p for p in periods if (p.year, p.approval.version.number) == (year, version)), None
    )


def state_of(period: Period) -> str:
    """It changes with another declaration, or if a new permit shortens the period."""
    latest = period.approval.declarations.get(period.year)
    return f"{latest.number if latest else 0}:{period.span.days}"


def declare(
    period: Period, move: Move, seen: str, declared: Declared, wind_source: str = "", note: str = ""
) -> Declaration:
    """`seen` is the `state_of` that the holder's page showed. An empty one withdraws the last."""
    version, year = period.approval.version, period.year
    with locked(version.dossier_id):
        if (
            not (now := period_of(version.dossier_id, year, version.number))
            or state_of(now) != seen
        ):
            raise Refused(
                _(
                    "Nothing was sent: this year’s declaration or its period has changed since you "
                    "opened the page. Check it below, then send again."
                )
            )
        row = Declaration.objects.create(
            version=version,
            year=year,
            number=version.declarations.filter(year=year).count() + 1,
            first_day=now.span.first,
            last_day=now.span.last,
            **vars(declared),
            wind_source=wind_source if declared.speeds else "",
            note=note,
            at=move.at,
            **attributed_to(move.by),
        )
        verb = "declared" if row.number == 1 else "declaration_corrected"
        for topic in (version.dossier, version.case):
            log(move.by, verb, topic, f"{year}, v{version.number}", move.at)
        tallying.tally([version.dossier_id])
        if not now.excesses and Period(now.approval, now.span, declared, now.span).excesses:
            _tell_officer(Permit.objects.get(pk=version.pk), year)
    return row


def _tell_officer(permit: Permit, year: int) -> None:
    officer = permit.case.officer
    if officer and officer.is_active and Case.objects.reviewable_by(officer).contains(permit.case):
        path = f"{reverse('inventory_site', args=[permit.site])}?year={year}"
        tell(officer, partial(_words, permit, year), path)


def _words(permit: Permit, year: int) -> tuple[str, str]:
    subject = _("Permit exceeded in {year}: {name}")
    body = _("The holder of case {number} has declared more activity than the permit allows.")
    name = Truncator(permit.name).chars(80)
    return subject.format(year=year, name=name), body.format(number=permit.case)
