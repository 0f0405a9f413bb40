"""The other sites that count today: those under review, and those with a permit in force."""

from dataclasses import dataclass
from datetime import date
from uuid import UUID

from django.db.models import Q
from django.utils import timezone

from assessments.neighbours.models import Footprint
from assessments.review.models import Act, Case, State, Version
from assessments.review.models.case import OPEN
from assessments.services.neighbours.outline import Bounds
from polveri.accounts.models import User


@dataclass
class Filed:
    """A site's version that is under review, or its permit, which has a last day."""

    footprint: Footprint
    valid_until: date | None

    @property
    def case(self) -> Case:
        return self.footprint.version.case


@dataclass
class Site:
    """It `is_barred` to someone who may not review it: it counts all the same, with no name."""

    key: str
    filed: list[Filed]
    is_barred: bool

    @property
    def latest(self) -> Filed:
        return self.filed[-1]


def sites_within(box: Bounds, own: UUID, user: User) -> list[Site]:
    west, south, east, north = box
    return _sites(Q(south__lte=north, north__gte=south, west__lte=east, east__gte=west), own, user)


def sites_in(municipality: str, own: UUID, user: User, *, unplaced_only: bool) -> list[Site]:
    """A version that cannot be read may be anywhere."""
    where = Q(municipality_code__in=(municipality, ""))
    return _sites(where & Q(is_whole=False) if unplaced_only else where, own, user)


def _sites(where: Q, own: UUID, user: User) -> list[Site]:
    """A dossier is one site through all its changes and renewals."""
    found = (
        Footprint.objects.filter(where, version__case__state__in=(*OPEN, State.APPROVED))
        .exclude(version__dossier=own)
        .select_related("version__case")
        .defer(*(f"version__{name}" for name in Version.FILES))
        .order_by("version")
    )
    # Asked for this too, PostgreSQL starts from every case instead of from the footprints' index.
    rows = [row for row in found if row.version.case.version_id == row.version_id]
    if not rows:
        return []
    cases = [row.version.case_id for row in rows]
    allowed = set(
        Case.objects.reviewable_by(user).filter(pk__in=cases).values_list("pk", flat=True)
    )
    permits = _permits({row.version.dossier_id for row in rows})
    sites: dict[UUID, Site] = {}
    for row in rows:
        version = row.version
        if version.case.is_open or version.pk in permits:
            new = Site(str(version.dossier_id), [], version.case_id not in allowed)
            sites.setdefault(version.dossier_id, new).filed.append(
                Filed(row, permits.get(version.pk))
            )
    return list(sites.values())


def _permits(dossiers: set[UUID]) -> dict[int, date]:
    """The last day of those in force, by version. An approval replaces the one before it."""
    approvals = Act.objects.filter(verb="approved", case__dossier__in=dossiers).order_by("pk")
    latest = {
        dossier: (version, date.fromisoformat(data["valid_until"]))
        for dossier, version, data in approvals.values_list("case__dossier", "version", "data")
    }
    return {version: until for version, until in latest.values() if until >= timezone.localdate()}
