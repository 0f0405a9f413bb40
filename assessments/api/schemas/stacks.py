"""The stacks' part of the result, as `exchange/stack_result.py` writes it."""

from typing import Literal

from pydantic import Field

from assessments.api.schemas import Open
from assessments.api.schemas.working import Step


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
