"""What a check says of a cell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from factors.cells import CellPath

# Between these no formula overflows or divides by zero, whatever a dossier holds.
SMALLEST, LARGEST = 1e-12, 1e6


@dataclass(frozen=True)
class Objection:
    code: str
    path: CellPath
    params: dict[str, Any] = field(default_factory=dict)


Found = Iterator[Objection]


def out_of_bounds(
    path: CellPath, value: float, least: float = SMALLEST, most: float = LARGEST
) -> Found:
    if not least <= value <= most:
        yield Objection("out_of_bounds", path, {"least": least, "most": most})


def unreferenced(path: CellPath, text: str | None) -> Found:
    if not (text and text.strip()):
        yield Objection("missing_reference", path)
