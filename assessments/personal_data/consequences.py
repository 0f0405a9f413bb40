"""What closing an account would do. The page shows this, and the closing follows it."""

import hashlib
from dataclasses import dataclass

from django.db.models import QuerySet

from assessments.drafts.sharing import editors_of
from assessments.models import Dossier
from assessments.paper_check.models import Check
from assessments.review.models import Case
from assessments.review.models.case import OPEN
from polveri.accounts.models import User
from polveri.organisations.members import organisations_of
from polveri.organisations.models import Organisation


@dataclass(frozen=True)
class Consequences:
    # What must be put right first.
    is_last_admin: bool
    unmanaged: list[Organisation]  # Others would remain in it, with no manager.
    unanswered: list[Case]  # Open, and nobody else could answer the office.
    # Organisations.
    left: list[Organisation]
    emptied: list[Organisation]
    # Dossiers and cases.
    deleted: list[Dossier]  # Never submitted, in an organisation that is emptied.
    abandoned: list[Dossier]  # Submitted, and nobody else can edit it.
    unassigned: list[Case]
    checks: int

    @property
    def is_blocked(self) -> bool:
        return bool(self.is_last_admin or self.unmanaged or self.unanswered)

    @property
    def digest(self) -> str:
        """The form carries it, so that nothing is lost of which the page did not warn."""
        lost = [[each.pk for each in rows] for rows in (self.emptied, self.deleted, self.abandoned)]
        return hashlib.sha256(repr([lost, self.checks]).encode()).hexdigest()


def consequences_for(user: User) -> Consequences:
    left, emptied, unmanaged = list[Organisation](), list[Organisation](), []
    for firm in organisations_of(user):
        others = firm.memberships.current().exclude(user=user)
        (left if others else emptied).append(firm)
        if others and not any(each.manages and not each.ends_at for each in others):
            unmanaged.append(firm)
    editable = Dossier.objects.editable_by(user).order_by("created_at")
    submitted = editable.filter(versions__isnull=False).distinct()
    abandoned = [each for each in submitted if not editors_of(each).exclude(pk=user.pk).exists()]
    open_cases = Case.objects.filter(state__in=OPEN)
    return Consequences(
        is_last_admin=user.is_admin and not admins().exclude(pk=user.pk).exists(),
        unmanaged=unmanaged,
        unanswered=list(open_cases.filter(dossier__in=abandoned)),
        left=left,
        emptied=emptied,
        deleted=list(editable.filter(organisation__in=emptied, versions=None)),
        abandoned=abandoned,
        unassigned=list(open_cases.filter(officer=user) | open_cases.filter(technician=user)),
        checks=Check.objects.filter(owner=user).count(),
    )


def admins() -> QuerySet[User]:
    return User.objects.filter(role=User.Role.ADMIN, is_active=True).order_by("pk")
