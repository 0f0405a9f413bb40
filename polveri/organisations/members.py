"""Founding an organisation, and who belongs to it."""

import secrets
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from polveri import clock
from polveri.accounts.models import User
from polveri.accounts.setup import hashed
from polveri.audit.trail import log
from polveri.inbox.sending import tell
from polveri.organisations.models import Invitation, Membership, Organisation, end_of

INVITATION_DAYS = 14


class LastManager(Exception):
    """An organisation always keeps one manager whose access has no end."""


def organisations_of(user: User) -> QuerySet[Organisation]:
    current = Membership.objects.current().filter(user=user)
    return Organisation.objects.filter(pk__in=current.values("organisation"))


@transaction.atomic
def found(user: User, name: str, at: datetime | None = None) -> Organisation:
    organisation = Organisation.objects.create(name=name)
    organisation.memberships.create(user=user, manages=True, starts_at=at or timezone.now())
    log(user, "founded", organisation, name, at)
    return organisation


def home_of(user: User) -> Organisation:
    """Who works alone need not think of organisations: their first dossier founds one."""
    return organisations_of(user).first() or found(user, str(user))


@transaction.atomic
def invite(
    by: User, organisation: Organisation, email: str, manages: bool, last_day: date | None
) -> str:
    """The path of the invitation. It replaces an earlier one to that address."""
    token = secrets.token_urlsafe(24)
    expiry = timezone.now() + timedelta(days=INVITATION_DAYS)
    organisation.invitations.filter(email=email).delete()
    organisation.invitations.create(
        email=email,
        manages=manages,
        last_day=last_day,
        token_sha256=hashed(token),
        expires_at=min(expiry, end_of(last_day) or expiry),
    )

    def write() -> tuple[str, str]:
        words = {"who": by.full_identity, "name": organisation.name, "days": INVITATION_DAYS}
        body = _(
            "{who} invites you to work on the dossiers of {name}. Open the link within {days} "
            "days, and sign in or sign up with this address."
        )
        return _("Invitation from {name}").format(**words), body.format(**words)

    path = reverse("invitation", args=[token])
    tell(email, write, path)
    log(by, "invited", organisation, email)
    return path


def is_open_invitation() -> Q:
    return clock.unexpired("expires_at", timedelta(days=INVITATION_DAYS))


def invitations_for(token: str) -> QuerySet[Invitation]:
    return Invitation.objects.filter(is_open_invitation(), token_sha256=hashed(token))


@transaction.atomic
def accept(user: User, invitation: Invitation) -> None:
    used, _counts = Invitation.objects.filter(pk=invitation.pk).delete()
    organisation = invitation.organisation
    if used and not organisations_of(user).filter(pk=organisation.pk).exists():
        ends_at = end_of(invitation.last_day)
        organisation.memberships.create(user=user, manages=invitation.manages, ends_at=ends_at)
        log(user, "joined", organisation)


@transaction.atomic
def change(by: User, membership: Membership, manages: bool, ends_at: datetime | None) -> None:
    organisation = Organisation.objects.select_for_update().get(pk=membership.organisation_id)
    membership.manages, membership.ends_at = manages, ends_at
    membership.save()
    if not organisation.memberships.filter(manages=True, ends_at=None).exists():
        raise LastManager
    verb = "membership_changed" if membership.is_current else "membership_ended"
    log(by, verb, organisation, membership.user.full_identity)
