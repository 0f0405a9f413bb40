"""A case's acts, ready to be shown."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from assessments.presentation.signatures import trust_text
from assessments.presentation.writer import Writer
from assessments.review.examining import OPINIONS
from assessments.review.models import Act, Paper, Printing
from assessments.review.rules import RULES, SUBMISSIONS
from polveri.accounts.models import User
from polveri.dates import elided
from polveri.jobs import queue
from polveri.jobs.models import Job
from polveri.jobs.wording import reason_of
from polveri.middleware import page_language


@dataclass
class ShownAct:
    act: Act
    url_of: Callable[[Paper], str]

    @property
    def is_internal(self) -> bool:
        return RULES[self.act.verb].internal

    @property
    def is_submission(self) -> bool:
        return self.act.verb in SUBMISSIONS

    @property
    def papers(self) -> list[tuple[Paper, str]]:
        return [(paper, self.url_of(paper)) for paper in self.act.papers.all()]

    @property
    def job(self) -> Job | None:
        """While some of its papers are still to come."""
        owed = RULES[self.act.verb].papers
        return self.act.printing.job if len(self.act.papers.all()) < len(owed) else None

    @property
    def summary(self) -> str:
        data = self.act.data
        match self.act.verb:
            case "registered":
                text = _("No. {number} of {day}").replace("{day}", _day(data["day"]))
                return elided(text).format(number=data["number"])
            case "assigned":
                name = data["name"] or _("nobody")
                return f"{User.Role(data['role']).label}: {name}"
            case "advised":
                return str(OPINIONS[data["outcome"]])
            case "approved":
                return elided(_("Valid until {day}.").format(day=_day(data["valid_until"])))
            case "replied" if data["late"]:
                return _("Received after the term.")
        return ""

    @property
    def signers(self) -> list[dict[str, Any]]:
        writer = Writer(page_language())
        return [
            signer
            | {
                "day": signer["signed_at"] and _day(signer["signed_at"]),
                "trust_text": trust_text(signer["trust"], writer),
            }
            for signer in self.act.data.get("signers", ())
        ]


def _day(iso: str) -> str:
    return f"{date.fromisoformat(iso[:10]):%d/%m/%Y}"


def timeline(acts: Iterable[Act], url_of: Callable[[Paper], str]) -> list[ShownAct]:
    """The latest first."""
    return [ShownAct(act, url_of) for act in acts][::-1]


def lack_of(submission: Act) -> str:
    """Why it has not all its papers, if it has not."""
    if not (job := ShownAct(submission, str).job):
        return ""
    if job.is_under_way:
        return _("The report is still being made.")
    text = _("The PDF could not be made. The act itself is recorded.")
    return f"{text} {reason_of(job)}".strip()


def print_again(user: User, dossier_id: UUID) -> None:
    failed = Printing.objects.filter(act__case__dossier=dossier_id, job__state=Job.State.FAILED)
    for printing in failed.select_related("job"):
        queue.retry(printing.job, user)
