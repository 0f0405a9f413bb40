"""What a GIS or CAD file holds, whatever its format."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median_low
from typing import Any, Literal

from assessments.services.problems import InvalidInput, Path, Problem

FILE_BYTES = 20 * 1024**2
UNPACKED_BYTES = 50 * 1024**2
MEMBERS = 200
LISTED_SHAPES = 1_000
_LOCAL_M = 100_000

Geometry = dict[str, Any]
Position = tuple[float, float]
Role = Literal["area", "road", "receptor", "ignore"]
Omission = Literal["empty", "annotation", "unsupported", "link", "view", "file"]


@dataclass
class Shape:
    """One point, line or polygon, in two dimensions and in its file's own coordinates.

    `stated` is the role that an attribute gives it, and `hinted` the one that its words suggest.
    """

    layer: str
    geometry: Geometry
    name: str = ""
    code: str = ""
    stated: Role | None = None
    hinted: Role | None = None
    split: bool = False


@dataclass
class Dataset:
    """Shapes in one system. `wording` is the file's name for a system that has no EPSG code."""

    name: str
    system: str | None = None
    wording: str = ""
    shapes: list[Shape] = field(default_factory=list)

    @cached_property
    def anchor(self) -> Position:
        """A vertex amid the shapes. A drawing's title block, near its origin, does not count."""
        positions = [first_position(shape.geometry) for shape in self.shapes]
        return median_low([each for each in positions if not is_local(each)] or positions)


@dataclass
class Survey:
    datasets: list[Dataset]
    omitted: dict[Omission, int]


def first_position(geometry: Geometry) -> Position:
    position = geometry["coordinates"]
    while isinstance(position[0], list):
        position = position[0]
    return position[0], position[1]


def is_local(position: Position) -> bool:
    return max(map(abs, position)) < _LOCAL_M


def refusal(place: Path, code: str, **params: Any) -> InvalidInput:
    """`place` is a file's name, perhaps followed by "line" or "feature" and its number."""
    return InvalidInput(Problem(place, code, params))


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Put the file's name before the place of whatever is wrong in it."""
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput(*(problem.under(file) for problem in error.problems)) from None
    except RecursionError:
        raise refusal((file,), "gis_too_complex") from None
