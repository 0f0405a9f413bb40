"""A check of stacks as it is shown: the pages, the report and the command all draw these."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from assessments.presentation.working import WorkingLine, line_of
from assessments.presentation.writer import Writer
from assessments.services.working import Step

DASH = "–"
State = Literal["", "done", "warning", "error"]  # As the pages’ tags are coloured.


class Title(NamedTuple):
    text: str
    width_pct: int
    numeric: bool = False


class Cell(NamedTuple):
    text: str
    detail: str = ""
    state: State = ""


class Said(NamedTuple):
    text: str
    state: State = ""


@dataclass
class Part:
    title: str
    lead: list[Said] = field(default_factory=list)
    titles: list[Title] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    lines: list[WorkingLine] = field(default_factory=list)

    @property
    def titled_rows(self) -> list[list[tuple[Title, Cell]]]:
        return [list(zip(self.titles, row, strict=True)) for row in self.rows]


def lines_of(about: str, steps: Iterable[Step], writer: Writer) -> list[WorkingLine]:
    """Each says what it is about. A sum of one term, or a value only read, is left out."""
    shown = (
        line_of(step, writer)
        for step in steps
        if not (step.formula.is_lookup or (step.formula.each and len(step.inputs) < 2))
    )
    return [replace(line, label=f"{about}: {_lowered(line.label)}") for line in shown]


def _lowered(label: str) -> str:
    return label[:1].lower() + label[1:]


def outcome(complies: bool, writer: Writer) -> Cell:
    if complies:
        return Cell(writer.gettext("Met"), state="done")
    return Cell(writer.gettext("Not met"), state="error")
