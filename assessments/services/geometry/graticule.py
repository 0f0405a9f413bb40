"""Lines of equal easting and northing across a view, for a map with no background."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from assessments.services.geometry.systems import DEGREES, convert_points

_LINES_AT_MOST = 7  # Across the longer side of the view.
_POINTS_A_LINE = 5
_FINEST_STEP = 1e-6


class GridLine(NamedTuple):
    """`axis` is 0 for an easting and 1 for a northing. `points` are in degrees."""

    axis: int
    value: float
    points: list[list[float]]


def grid_lines(view: tuple[float, float, float, float], system: str) -> Iterator[GridLine]:
    """`view` is west, south, east and north. Raise `InvalidInput` if the system ends before."""
    west, south, east, north = view
    corners = np.array([(lon, lat) for lon in (west, east) for lat in (south, north)])
    placed = convert_points(corners, DEGREES, system)
    low, high = placed.min(axis=0), placed.max(axis=0)
    step = round_up(max(float((high - low).max()) / _LINES_AT_MOST, _FINEST_STEP))
    for axis in (0, 1):
        for index in range(math.ceil(low[axis] / step), math.floor(high[axis] / step) + 1):
            points = np.linspace(low, high, _POINTS_A_LINE)
            points[:, axis] = value = round(index * step, 9)
            yield GridLine(axis, value, convert_points(points, system, DEGREES).tolist())


def round_up(least: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(times * power for times in (1, 2, 5, 10) if times * power >= least)
