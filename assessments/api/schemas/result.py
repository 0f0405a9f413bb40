"""The result, as `exchange/result.py` writes it. These only describe it, and never filter it."""

from typing import Literal

from pydantic import Field

from assessments.api.schemas import Open
from assessments.api.schemas.stacks import StackResult, Trigger
from assessments.api.schemas.working import Step
from assessments.services.thresholds import Verdict


class Figures(Open):
    unmitigated_pm10_g_h: float
    pm10_g_h: float
    pm25_g_h: float | None = Field(description="Null where the method has no factor.")
    tsp_g_h: float | None
    pm10_t_year: float
    pm25_t_year: float | None
    tsp_t_year: float | None
    trace: list[Step]


class Total(Figures):
    pm25_left_out: list[str] = Field(description="The sources that have no factor for it.")
    tsp_left_out: list[str]


class AreaTotal(Total):
    id: str


class Slips(Open):
    """Slips of calculation that together give the declared figure."""

    slips: list[str]
    pm10_g_h: float
    weak: bool = Field(description="Whether the match could well be chance.")


class SourceEmission(Figures):
    id: str
    area: str
    declared_consistent_with: list[Slips] = Field(
        [], description="Only where the declared figure differs."
    )


class Term(Open):
    """An emitting area, or one part of a split area, at its distance."""

    area: str
    part: int | None
    pm10_g_h: float
    distance_m: float | None
    days_per_year: float
    lower_g_h: float
    upper_g_h: float


class Comparison(Open):
    group: str
    receptor: str | None
    lower_ratio: float
    upper_ratio: float
    view_angle_deg: float | None
    verdict: Verdict
    terms: list[Term]
    trace: list[Step]


class Finding(Open):
    code: str
    subject: str | None
    level: Literal["error", "warning", "note"]
    message: str


class Result(Open):
    """What `polveri assess --json` prints. Figures are not rounded."""

    verdict: Verdict
    edition: str
    edition_origin: str
    edition_fingerprint: str
    total: Total
    areas: list[AreaTotal]
    sources: list[SourceEmission]
    comparisons: list[Comparison]
    impact_assessment_required: bool = Field(description="Whether the stacks call for one.")
    impact_checks: list[Trigger]
    stacks: list[StackResult]
    findings: list[Finding]
