"""Which organisations reach a dossier, and with what rights."""

from datetime import date, datetime
from enum import IntEnum

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from assessments.models import Dossier, Share
from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.organisations.models import Membership, Organisation, end_of


class Right(IntEnum):
    """Each includes those before it. Only the owning organisation shares, moves or deletes."""

    NONE = 0
    READ = 1
    EDIT = 2
    OWN = 3


def right_to(dossier: Dossier, user: User) -> Right:
    firms = set(user.memberships.current().values_list("organisation", flat=True))
    if dossier.organisation_id in firms:
        return Right.OWN
    shares = dossier.shares.current().filter(organisation__in=firms)
    return max((Right.EDIT if s.can_edit else Right.READ for s in shares), default=Right.NONE)


def editors_of(dossier: Dossier) -> QuerySet[User]:
    partners = dossier.shares.current().filter(can_edit=True).values("organisation")
    firms = Q(organisation=dossier.organisation_id) | Q(organisation__in=partners)
    members = Membership.objects.current().filter(firms).values("user")
    return User.objects.filter(pk__in=members, is_active=True).order_by("pk")


@transaction.atomic
def share(
    by: User,
    dossier: Dossier,
    organisation: Organisation,
    can_edit: bool,
    last_day: date | None,
    at: datetime | None = None,
) -> None:
    """It replaces what that organisation had."""
    at = at or timezone.now()
    dossier.shares.current().filter(organisation=organisation).update(ends_at=at)
    dossier.shares.create(
        organisation=organisation, can_edit=can_edit, starts_at=at, ends_at=end_of(last_day)
    )
    log(by, "shared_to_edit" if can_edit else "shared_to_read", dossier, organisation.name, at)


@transaction.atomic
def end_share(by: User, row: Share) -> None:
    row.ends_at = timezone.now()
    row.save()
    log(by, "share_ended", row.dossier, row.organisation.name)


@transaction.atomic
def move(by: User, dossier: Dossier, organisation: Organisation) -> None:
    dossier.shares.current().filter(organisation=organisation).update(ends_at=timezone.now())
    Dossier.objects.filter(pk=dossier.pk).update(organisation=organisation)
    log(by, "moved", dossier, organisation.name)
