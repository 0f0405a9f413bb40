"""What the API answers. Every object is open: a later release may add keys to it."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class Open(BaseModel):
    model_config = ConfigDict(extra="allow", defer_build=True)


class Problem(Open):
    path: str = Field(
        description="The field, as the dossier file or the request names it. Empty for the whole.",
        examples=["sources[2].rate.value"],
    )
    code: str = Field(examples=["missing"])
    message: str


class Error(Open):
    code: str = Field(examples=["invalid_dossier"])
    message: str
    problems: list[Problem] = Field(description="The first 100.")


class JobFailure(Open):
    code: str = Field(examples=["out_of_time", "out_of_memory", "cancelled", "lost", "error"])
    message: str


class Page(Open):
    count: int = Field(description="The items on all pages.")
    next: str | None = Field(description="The address of the next page.")


class Organisation(Open):
    id: int
    name: str


class Account(Open):
    email: str
    name: str
    role: str = Field(examples=["applicant", "officer", "technician", "admin"])
    organisations: list[Organisation]
    token_right: Literal["read", "write"]
    token_expires_at: datetime


class EditionSummary(Open):
    id: str = Field(examples=["prqa-2018"])
    title: str
    act: str = Field(description="The act that adopts it.")
    fingerprint: str = Field(description="The SHA-256 of its numbers, as reports print it.")
    is_default: bool
    is_withdrawn: bool


class EditionPage(Page):
    items: list[EditionSummary]


class SupplementSummary(EditionSummary):
    kind: str


class SupplementPage(Page):
    items: list[SupplementSummary]
