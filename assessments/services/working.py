"""The trace: a value is only ever obtained together with the step that shows how."""

from dataclasses import dataclass
from typing import Literal

from assessments.services.formula import SETTLED_DECIMALS, Formula
from factors.edition import Constant, Edition

Pollutant = Literal["pm10", "pm25", "tsp"]
POLLUTANTS: tuple[Pollutant, ...] = ("pm10", "pm25", "tsp")


@dataclass(slots=True)
class Given:
    """A number taken as it is. `key` is its field in the dossier, or what it belongs to."""

    value: float
    unit: str
    key: str


@dataclass(slots=True)
class Step:
    """One formula applied. `inputs` are the coefficients, then what was given, then the series."""

    value: float
    unit: str
    formula: Formula
    inputs: "tuple[Figure, ...]"
    reference: str
    pollutant: Pollutant | None

    def named_inputs(self) -> "dict[str, Figure]":
        """The inputs that stand once in the formula, by the name that they have there."""
        return dict(zip(self.formula.names, self.inputs, strict=False))

    def terms(self) -> "list[dict[str, Figure]]":
        """The inputs of each term of a series."""
        each = self.formula.each
        starts = range(len(self.formula.names), len(self.inputs), len(each)) if each else ()
        return [dict(zip(each, self.inputs[at : at + len(each)], strict=True)) for at in starts]

    def symbol_of(self, name: str) -> str:
        """An input that an earlier step produced keeps that step's symbol."""
        figure = self.named_inputs().get(name)
        if isinstance(figure, Step) and figure.formula.symbol != self.formula.symbol:
            return figure.formula.symbol
        return name


Figure = Given | Constant | Step


class Coefficients(dict[tuple[Formula, Pollutant | None], tuple[Constant, ...]]):
    """An edition's coefficients for each formula and pollutant, looked up once."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition

    def __missing__(self, key: tuple[Formula, Pollutant | None]) -> tuple[Constant, ...]:
        formula, pollutant = key
        constants = self.edition.constants
        names = (f"{formula.table}.{name}" for name in formula.coefficients)
        self[key] = tuple(constants.get(f"{name}.{pollutant}") or constants[name] for name in names)
        return self[key]


class Working:
    """Collects the steps that lead to one result."""

    __slots__ = ("_coefficients", "_references", "steps")

    def __init__(self, coefficients: Coefficients) -> None:
        self._coefficients = coefficients
        self._references = coefficients.edition.references
        self.steps: list[Step] = []

    def apply(
        self,
        formula: Formula,
        *given: Figure,
        of: Pollutant | None = None,
        unit: str = "",
        reference: str = "",
    ) -> Step:
        inputs = self._coefficients[formula, of] + given if formula.coefficients else given
        step = Step(
            formula.compute(*inputs),
            unit or formula.unit,
            formula,
            inputs,
            reference or self._references[formula.id],
            of,
        )
        self.steps.append(step)
        return step


def settled(value: float) -> float:
    """Round to nine decimals, so that binary noise never decides a comparison."""
    return round(value, SETTLED_DECIMALS)
