"""What an edition’s tables are made of."""

from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict


@dataclass(frozen=True, slots=True)
class Constant:
    """One number of an edition, as a formula takes it."""

    value: float
    unit: str
    key: str
    reference: str


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Text(Record):
    it: str
    en: str


class Value(Record):
    """A number. It has a name unless it is a coefficient, which its formula explains."""

    value: float
    unit: str = ""
    reference: str
    name: Text | None = None
