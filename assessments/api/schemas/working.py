"""A step of the working, which every part of the result has in its `trace`."""

from pydantic import Field

from assessments.api.schemas import Open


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
