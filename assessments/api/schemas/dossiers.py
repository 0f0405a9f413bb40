"""A stored dossier, its report, and what its submission waits for."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import Field

from assessments.api.schemas import JobFailure, Open, Organisation, Page, Problem
from assessments.api.schemas.result import Finding
from assessments.review.models import State


class DossierSummary(Open):
    id: UUID
    title: str
    organisation: Organisation
    edition: str
    state: State = Field(description="That of its latest case.")
    case: int | None = Field(description="Its latest case, once that is submitted.")
    revision: str = Field(description="Opaque. Give it back to replace or to submit the dossier.")
    created_at: datetime
    updated_at: datetime
    page: str = Field(description="Its address in the wizard.")


class DossierPage(Page):
    items: list[DossierSummary]


class StoredDossier(DossierSummary):
    can_edit: bool = Field(description="Whether you may change it now.")
    gaps: list[Problem] = Field(description="What is still to be filled in: the first 100.")
    dossier: dict[str, Any] = Field(description="The dossier file.")


class Attached(Open):
    name: str = Field(description="As the dossier must cite it. Another file's name gets a number.")
    sha256: str
    size_bytes: int
    revision: str = Field(description="The dossier's new revision.")


class Report(Open):
    state: Literal["queued", "running", "done", "failed"]
    progress: int = Field(description="From 0 to 100.")
    is_current: bool = Field(description="Whether it is of the dossier as it now is.")
    failure: JobFailure | None = Field(description="Why, if it has failed.")


class Obstacle(Problem):
    finding: Finding | None = Field(
        description="A warning is answered in the dossier's `answers`, under its code and subject."
    )


class OpenRemark(Open):
    number: int
    path: str = Field(description="The field that it is about. Empty for a general one.")
    label: str
    text: str
    answer: str


class Readiness(Open):
    can_submit: bool
    revision: str
    obstacles: list[Obstacle] = Field(description="The first 100.")
    remarks: list[OpenRemark] = Field(
        description="The office's request for more information, while it waits for answers."
    )
