"""A sheet: where its map and its panel lie on the paper, and which ground the map shows."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.reports.paper import Paper
from assessments.services.geometry.projection import Points

_BORDER_MM = 5  # Around the map, for the grid's figures.
_PANEL_MM = {"below": 54, "beside A4": 62, "beside A3": 72}
_SPILL_MM = 2  # A shape is cut this far outside the frame, so the cut's own edge is never seen.
_FINEST_MM = 0.02


class Box(NamedTuple):
    """Millimetres on paper, from the top left."""

    x: float
    y: float
    width: float
    height: float

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.x, self.y, self.x + self.width, self.y + self.height

    def grown(self, by: float) -> "Box":
        return Box(self.x - by, self.y - by, self.width + 2 * by, self.height + 2 * by)


def boxes_on(paper: Paper) -> tuple[Box, list[Box]]:
    """The map's frame, and the three cells of the panel."""
    width, height = paper.room_mm
    if paper.landscape:
        side = _PANEL_MM[f"beside {paper.size}"]
        rest = Box(0, 0, width - side, height)
        cells = [Box(rest.width, n * height / 3, side, height / 3) for n in range(3)]
    else:
        side = _PANEL_MM["below"]
        rest = Box(0, 0, width, height - side)
        cells = [Box(n * width / 3, rest.height, width / 3, side) for n in range(3)]
    return rest.grown(-_BORDER_MM), cells


@dataclass(frozen=True)
class View:
    """The ground around `centre`, in metres, shown in `frame` at 1:`scale`."""

    frame: Box
    scale: int
    centre: tuple[float, float]

    @cached_property
    def extent(self) -> shapely.Polygon:
        return self.reaching(0)

    def reaching(self, beyond_mm: float) -> shapely.Polygon:
        """The ground in the frame, and this much further on paper."""
        (x, y), box = self.centre, self.frame.grown(beyond_mm)
        across, up = box.width * self.scale / 2000, box.height * self.scale / 2000
        return shapely.box(x - across, y - up, x + across, y + up)

    def to_paper(self, metres: Points) -> Points:
        x, y, width, height = self.frame
        offset = (metres - self.centre) * (1000, -1000) / self.scale
        return np.asarray(offset + np.array([x + width / 2, y + height / 2]))

    def drawn(self, shape: BaseGeometry) -> BaseGeometry:
        """On paper: without what is out of sight, or too fine to print."""
        seen = shapely.clip_by_rect(shape, *self.reaching(_SPILL_MM).bounds)
        return shapely.transform(seen, self.to_paper).simplify(_FINEST_MM)


@dataclass(frozen=True)
class Sheet(View):
    paper: Paper
