"""How much of a receptor's horizon the areas fill (chapter 2, Figure 5)."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

FULL_CIRCLE = 360.0


def sector(point: shapely.Point, shape: BaseGeometry) -> tuple[float, float]:
    """The first bearing that meets a shape, and the width, in degrees, seen from outside it.

    An outline is connected, so its bearings are one interval once they are unwrapped along it.
    """
    outline = shape.exterior if isinstance(shape, shapely.Polygon) else shape
    x, y = (shapely.get_coordinates(outline) - (point.x, point.y)).T
    bearings = np.degrees(np.unwrap(np.arctan2(x, y)))
    return float(bearings.min() % FULL_CIRCLE), min(float(np.ptp(bearings)), FULL_CIRCLE)


def union_width(sectors: list[tuple[float, float]]) -> float:
    spans = [(start, min(start + width, FULL_CIRCLE)) for start, width in sectors]
    spans += [(0, start + width - FULL_CIRCLE) for start, width in sectors]
    covered = reached = 0.0
    for start, end in sorted(spans):
        if end > reached:
            covered += end - max(start, reached)
            reached = end
    return covered
