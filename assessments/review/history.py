"""What a case's acts say about it."""

from datetime import date
from functools import cached_property
from uuid import UUID

from django.db.models import Prefetch
from django.utils import timezone

from assessments.models import Dossier
from assessments.review.deadlines import Deadlines, deadlines_of
from assessments.review.models import Act, Case, Paper, Version
from assessments.review.rules import DECISIONS, RULES, SUBMISSIONS


def latest_case(dossier: Dossier) -> Case | None:
    return dossier.cases.last()


def permit_of(dossier: Dossier) -> Act | None:
    """The approval that was given last."""
    return Act.objects.filter(case__dossier=dossier, verb="approved").order_by("pk").last()


def filed_versions(dossier_id: UUID) -> list[Version]:
    return list(Version.objects.filter(dossier=dossier_id).defer(*Version.FILES))


class History:
    def __init__(self, case: Case) -> None:
        self.case = case
        versions = Prefetch("version", Version.objects.defer(*Version.FILES))
        acts = case.acts.select_related("printing__job").prefetch_related("papers", versions)
        self.acts = list(acts)

    def last(self, *verbs: str, version: int | None = None) -> Act | None:
        found = (a for a in reversed(self.acts) if a.verb in verbs)
        return next((act for act in found if version in (None, act.version_id)), None)

    def current(self, *verbs: str) -> Act | None:
        """The last such act on the latest version."""
        return self.last(*verbs, version=self.case.version_id)

    @property
    def submission(self) -> Act:
        act = self.last(*SUBMISSIONS)
        assert act
        return act

    @property
    def report(self) -> Paper | None:
        """None while it is being printed."""
        return next((p for p in self.submission.papers.all() if p.kind == Paper.Kind.REPORT), None)

    @property
    def signature(self) -> Act | None:
        return self.current("signed")

    @property
    def protocol(self) -> Act | None:
        return self.current("registered")

    @property
    def opinion(self) -> Act | None:
        return self.current("advised")

    @property
    def decision(self) -> Act | None:
        return self.last(*DECISIONS)

    @cached_property
    def deadlines(self) -> Deadlines:
        return deadlines_of(self.acts)

    @property
    def has_reply(self) -> bool:
        latest = self.last("warned", "replied")
        return latest is not None and latest.verb == "replied"

    def may_refuse(self, today: date | None = None) -> bool:
        """Not before the applicant has answered the notice, or has let its term pass."""
        term = self.deadlines.reply
        return self.has_reply or (term is not None and (today or timezone.localdate()) > term)

    @property
    def accepted(self) -> set[str]:
        """The marks of the warnings whose answers satisfy the office."""
        last = {a.data["mark"]: a.verb for a in self.acts if a.verb in ("accepted", "doubted")}
        return {mark for mark, verb in last.items() if verb == "accepted"}

    @property
    def public_acts(self) -> list[Act]:
        """The opinion that a notice or a decision rests on is disclosed with it."""
        cited = {act.data.get("opinion") for act in self.acts if act.verb in ("warned", *DECISIONS)}
        return [act for act in self.acts if not RULES[act.verb].internal or act.number in cited]
