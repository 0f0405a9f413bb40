"""A site's permits as the records have them, and each one's year."""

import json
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from uuid import UUID

from django.utils import timezone

from assessments.inventory.models import Declaration
from assessments.review.models import Act, Version
from assessments.review.versions import checked_file, edition_of
from assessments.services.inventory.algorithms import PRINTED_EDITION, Method, as_inemar
from assessments.services.inventory.ducted import StackLine, stack_lines
from assessments.services.inventory.estimate import Estimate, estimate
from assessments.services.inventory.periods import Span, days_in, in_force
from assessments.services.inventory.permitted import Declared, Excess, Permitted
from assessments.services.parsing import parse
from assessments.services.schema.dossier import Dossier
from factors.edition import Edition
from factors.shipped import shipped_edition

_EDITIONS: dict[
    tuple[str, str], dict[Method, Edition]
] = {}  # By SHA-256. An installation has a few.


@dataclass
class Approval:
    """`declarations` has each year's latest. `dossier` and `editions` raise `vault.Damaged`."""

    version: Version
    span: Span
    declarations: dict[int, Declaration]

    @cached_property
    def dossier(self) -> Dossier:
        return parse(json.loads(checked_file(self.version, "dossier")))

    @property
    def editions(self) -> dict[Method, Edition]:
        digest = self.version.edition_sha256, self.version.supplements_sha256
        if digest not in _EDITIONS:
            own = edition_of(self.version)
            inemar = as_inemar(own, shipped_edition(PRINTED_EDITION))
            _EDITIONS[digest] = {"edition": own, "inemar": inemar}
        return _EDITIONS[digest]

    def period(self, year: int) -> "Period":
        span, latest = self.span.within(year), self.declarations.get(year)
        if latest and latest.declared:
            return Period(self, span, latest.declared, latest.span)
        return Period(self, span)


@dataclass
class Period:
    """The part of one year in which a permit is in force.

    A declaration is for `declared_span`, which a later permit may since have cut short.
    """

    approval: Approval
    span: Span
    declared: Declared | None = None
    declared_span: Span | None = None

    @property
    def year(self) -> int:
        return self.span.first.year

    @property
    def estimated_days(self) -> int:
        """The days that `estimate` is for."""
        return self.declared_span.days if self.declared_span else days_in(self.year)

    @property
    def share(self) -> float:
        return self.span.days / self.estimated_days

    @cached_property
    def permitted(self) -> Permitted:
        return Permitted(self.approval.dossier, (self.declared_span or self.span).share)

    @cached_property
    def excesses(self) -> list[Excess]:
        return list(self.permitted.excesses(self.declared)) if self.declared else []

    @cached_property
    def stack_lines(self) -> list[StackLine]:
        """For the same days as `estimate`."""
        return stack_lines(self.permitted, self.approval.editions["edition"], self.declared)

    def estimate(self, method: Method) -> Estimate:
        return estimate(self.permitted, self.approval.editions[method], self.declared)


def approvals_of(dossiers: Collection[UUID]) -> dict[UUID, list[Approval]]:
    """Each dossier's in order. A permit is in force from the day of its approval."""
    approved = Act.objects.filter(verb="approved", version__dossier__in=dossiers).order_by("pk")
    large = [f"version__{name}" for name in Version.FILES if name != "dossier_file"]
    acts: dict[UUID, list[Act]] = defaultdict(list)
    for act in approved.select_related("version").defer(*large):
        acts[act.version.dossier_id].append(act)
    declarations: dict[int, dict[int, Declaration]] = defaultdict(dict)
    for each in Declaration.objects.filter(version__dossier__in=dossiers):
        declarations[each.version_id][each.year] = each
    found = {}
    for dossier, own in acts.items():
        spans = in_force([Span(a.day, date.fromisoformat(a.data["valid_until"])) for a in own])
        found[dossier] = [
            Approval(act.version, span, declarations[act.version_id])
            for act, span in zip(own, spans, strict=True)
        ]
    return found


def periods_so_far(dossier: UUID) -> list[Period]:
    """Those that have begun, and so can be declared. The latest comes first."""
    this_year = timezone.localdate().year
    return [
        approval.period(year)
        for approval in approvals_of([dossier]).get(dossier, [])
        for year in approval.span.years
        if year <= this_year
    ][::-1]
