"""Placing labels so that none covers another, or a symbol. Each stands on a white plate."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from assessments.reports.map import svg, symbols
from assessments.reports.map.sheet import Box
from assessments.services.geometry.projection import Points

_PADDING_MM, _APART_MM, _LEADING = 0.6, 0.3, 1.15
_GAPS_MM = np.array([0.6, 4, 9, 16, 25])  # Beyond the first, a label has a leader.
_DIRECTIONS = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (1, 1), (-1, -1), (-1, 1)])
_COVERING_MM = 7  # A label goes this much further to leave the drawing's lines in sight.


class Label(NamedTuple):
    lines: Sequence[str]
    size: float = 2.6
    colour: str = svg.INK
    bold_lines: int = 1

    @property
    def extent(self) -> Points:
        lines = enumerate(self.lines)
        width = max(svg.width_of(each, self.size, n < self.bold_lines) for n, each in lines)
        return np.array([width + 2 * _PADDING_MM, len(self.lines) * self.size * _LEADING + 0.3])


class Labels:
    """First come, best placed. A label that finds no room is not written."""

    def __init__(self, frame: Box, lines: Sequence[BaseGeometry] = ()) -> None:
        self._room = np.array(frame.grown(-0.8).bounds)
        self._lines = shapely.STRtree(lines)
        self._taken = np.empty((0, 4))
        self._leaders: list[str] = []
        self._plates: list[str] = []

    def svg(self) -> str:
        return "".join(self._leaders + self._plates)

    def keep_clear(self, points: Points, radius: float) -> None:
        points = np.reshape(points, (-1, 2))
        self._taken = np.vstack([self._taken, np.hstack([points - radius, points + radius])])

    def at(self, label: Label, centres: Points) -> bool:
        """Centred on the first of these places that is free."""
        half = label.extent / 2
        boxes = np.hstack([centres - half, centres + half])
        if len(free := boxes[self._are_free(boxes)]):
            self._write(label, free[0])
        return bool(len(free))

    def beside(
        self, label: Label, anchors: Points, radius: float, *, crossing: bool = False
    ) -> bool:
        """Next to a symbol of this radius, or further off with a leader. Any anchor will do.

        With `crossing`, the leader may pass under other symbols and labels.
        """
        anchors, half = np.reshape(anchors, (-1, 2)), label.extent / 2
        gap, direction, which = np.indices((len(_GAPS_MM), 8, len(anchors))).reshape(3, -1)
        gaps, directions, anchors = _GAPS_MM[gap], _DIRECTIONS[direction], anchors[which]
        steps = directions / np.hypot(*directions.T)[:, None]
        # The plate must clear the square around the symbol.
        touching = anchors + directions * (radius + _APART_MM) + steps * gaps[:, None]
        boxes = np.hstack([touching + (directions - 1) * half, touching + (directions + 1) * half])
        costs = gaps.copy()
        costs[self._lines.query(shapely.box(*boxes.T), "intersects")[0]] += _COVERING_MM
        free = np.flatnonzero(self._are_free(boxes))
        for n in free[np.argsort(costs[free], kind="stable")]:
            if not gap[n] or self._lead(anchors[n] + steps[n] * radius, touching[n], crossing):
                self._write(label, boxes[n])
                return True
        return False

    def _lead(self, start: Points, end: Points, crossing: bool) -> bool:
        """Draw a leader, unless it would cross a label. Its start is on its own symbol."""
        along = np.linspace(start, end, 24)
        clear = along[np.hypot(*(along - start).T) > 1.5]
        if is_free := crossing or bool(self._are_free(np.hstack([clear, clear])).all()):
            self._leaders.append(symbols.cased(shapely.LineString([start, end]), svg.GREY, 0.18))
            self.keep_clear(clear, 0)
        return is_free

    def _are_free(self, boxes: Points) -> NDArray[np.bool_]:
        low, high = boxes[:, None, :2] - _APART_MM, boxes[:, None, 2:] + _APART_MM
        near = (self._taken[:, 2:] > low.min(axis=0)) & (self._taken[:, :2] < high.max(axis=0))
        taken = self._taken[near.all(axis=1)]
        meets = ((low < taken[:, 2:]) & (high > taken[:, :2])).all(axis=2).any(axis=1)
        inside = ((boxes[:, :2] >= self._room[:2]) & (boxes[:, 2:] <= self._room[2:])).all(axis=1)
        return np.asarray(inside & ~meets)

    def _write(self, label: Label, box: Points) -> None:
        self._taken = np.vstack([self._taken, box])
        left, top, right, bottom = box.tolist()
        plate = Box(left, top, right - left, bottom - top)
        self._plates.append(svg.rect(plate, fill=svg.WHITE, fill_opacity=0.88))
        for number, words in enumerate(label.lines):
            baseline = top + label.size * (0.97 + number * _LEADING)
            bold, start = number < label.bold_lines, left + _PADDING_MM
            self._plates.append(
                svg.text(words, start, baseline, label.size, bold, fill=label.colour)
            )
