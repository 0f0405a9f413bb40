"""What a file holds, as it is written: nothing is chosen, converted or left out yet."""

from array import array
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from assessments.services.problems import InvalidInput, Problem

Row = tuple[int, list[str]]  # Its number in the file, and its cells.


@dataclass
class Stamps:
    """When each row of a table was measured, in the codes of `stamps.py`."""

    source: str  # The sheet, or the file among several. Empty if there is only one.
    heading: str
    ends: bool = False  # Whether the heading says that a time closes its step.
    typical: bool = False  # Whether the format may take its months from different years.
    rows: "array[int]" = field(default_factory=lambda: array("i"))
    days: "array[int]" = field(default_factory=lambda: array("i"))
    clocks: "array[float]" = field(default_factory=lambda: array("d"))
    offsets: "array[int]" = field(default_factory=lambda: array("h"))

    @cached_property
    def distinct_days(self) -> frozenset[int]:
        return frozenset(self.days)

    def problem(self, index: int, code: str, **params: Any) -> Problem:
        return at_row(self.source, self.rows[index], code, **params)


@dataclass
class Part:
    """A column within one table. A missing value is NaN, and an unreadable one infinity."""

    stamps: Stamps
    values: "array[float]" = field(default_factory=lambda: array("d"))
    first_unreadable: str = ""
    units: set[str] = field(default_factory=set)  # Those written in the cells themselves.


@dataclass
class Column:
    """It has several parts where it goes on in further tables, sheets or files."""

    name: str
    station: str
    unit: str
    parts: list[Part]
    label: str = ""  # The name, with as much more as tells it from the other columns.


def at_row(source: str, row: int, code: str, **params: Any) -> Problem:
    return Problem((source,) if source else (), code, {"row": str(row), **params})


def refusal(code: str, **params: Any) -> InvalidInput:
    return InvalidInput(Problem((), code, params))
