"""A case: its state, its acts and its decision."""

from datetime import date, datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import Field

from assessments.api.schemas import JobFailure, Open, Page
from assessments.api.schemas.result import Result
from assessments.review.models import State
from assessments.services.thresholds import Verdict


class CaseSummary(Open):
    id: int
    number: str = Field(examples=["2026/0012"])
    dossier: UUID
    kind: Literal["new", "change", "renewal"]
    state: State
    title: str
    applicant: str
    municipality: str
    verdict: Verdict
    version: int = Field(description="The latest that was submitted.")
    submitted_on: date
    due_on: date | None = Field(description="The office's next time limit, while the case is open.")


class CasePage(Page):
    items: list[CaseSummary]


class Paper(Open):
    id: int
    kind: str = Field(examples=["report", "receipt", "request", "notice", "decision"])
    name: str
    size_bytes: int
    sha256: str


class Remark(Open):
    number: int
    label: str
    text: str
    answer: str = ""


class Act(Open):
    kind: str = Field(examples=["submitted", "opened", "requested", "answered", "approved"])
    title: str
    at: datetime
    by: str
    version: int
    summary: str
    text: str
    remarks: list[Remark]
    papers: list[Paper]
    papers_pending: bool = Field(description="Whether some of its PDFs are still to be made.")
    papers_failure: JobFailure | None = Field(
        description="Why they could not be made. The case's page can try again."
    )


class Decision(Open):
    outcome: Literal["approved", "refused"]
    day: date
    reasons: str
    conditions: list[str]
    valid_until: date | None
    paper: Paper | None = Field(description="Null until it is printed.")


class Case(CaseSummary):
    reply_by: date | None = Field(
        description="The applicant's time limit after a notice of refusal."
    )
    decision: Decision | None
    acts: list[Act] = Field(description="Oldest first. Only the office gets its internal ones.")


class Version(Open):
    """As it was frozen. The result's texts are in Italian."""

    number: int
    submitted_at: datetime
    dossier_sha256: str
    dossier: dict[str, Any]
    result: Result
