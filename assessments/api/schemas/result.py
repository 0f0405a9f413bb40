"""The result, as `exchange/result.py` writes it. These only describe it, and never filter it."""

from typing import Literal

from pydantic import Field

from assessments.api.schemas import Open
from assessments.services.thresholds import Verdict


class StepInput(Open):
    symbol: str
    value: float
    unit: str
    reference: str | None = Field(None, description="Only a value of the edition has one.")


class Step(Open):
    """One formula, as it was applied."""

    id: str
    label: str
    pollutant: str | None
    formula: str
    inputs: list[StepInput]
    value: float
    unit: str
    reference: str


class Trigger(Open):
    """A figure against the edge at which a duty starts."""

    class_: str | None = Field(alias="class", description="Null for the thermal input.")
    substance: str | None
    value: float
    edge: float | None = Field(description="Null where being present is enough.")
    unit: str
    met: bool
    trace: list[Step]


class PollutantResult(Open):
    class_: str = Field(alias="class")
    substance: str | None
    mass_flow_g_h: float
    limit_mg_Nm3: float | None = Field(description="Null where none applies.")
    complies: bool
    reference_concentration_mg_Nm3: float
    kg_year: float
    trace: list[Step]


class LimitCheck(Open):
    """The concentration of some of a stack's pollutants, together, against one limit."""

    basis: Literal["class", "category", "joint"]
    class_: str = Field(alias="class")
    pollutants: list[int] = Field(description="Their places in the stack's list, from 0.")
    plant_mass_flow_g_h: float | None
    threshold_g_h: float | None
    concentration_mg_Nm3: float
    limit_mg_Nm3: float | None
    complies: bool
    reference: str | None
    trace: list[Step]


class StackResult(Open):
    id: str
    minimum_height_m: float | None
    optimised_height_m: float | None
    height_complies: bool
    self_check_months: int
    reference_oxygen_pct: float | None
    speed_m_s: float | None
    pollutants: list[PollutantResult]
    limit_checks: list[LimitCheck]
    optimisation_checks: list[Trigger]
    trace: list[Step]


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


class SupplementUsed(Open):
    """A set of numbers that is versioned apart from the edition, such as the rules for stacks."""

    kind: str
    id: str
    origin: str
    fingerprint: str


class Result(Open):
    """What `polveri assess --json` prints. Figures are not rounded."""

    verdict: Verdict
    edition: str
    edition_origin: str
    edition_fingerprint: str
    supplements: list[SupplementUsed]
    total: Total
    areas: list[AreaTotal]
    sources: list[SourceEmission]
    comparisons: list[Comparison]
    impact_assessment_required: bool = Field(description="Whether the stacks call for one.")
    impact_checks: list[Trigger]
    stacks: list[StackResult]
    findings: list[Finding]
