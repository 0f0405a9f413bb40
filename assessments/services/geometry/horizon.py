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


def merged(sectors: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The same bearings, as sectors that do not overlap."""
    spans: list[tuple[float, float]] = []
    for start, width in sorted(sectors):
        if spans and start <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(spans[-1][1], start + width)
        else:
            spans.append((start, start + width))
    while len(spans) > 1 and spans[-1][1] >= spans[0][0] + FULL_CIRCLE:  # The last passes north.
        _, end = spans.pop(0)
        spans[-1] = spans[-1][0], max(spans[-1][1], end + FULL_CIRCLE)
    return [(start, min(end - start, FULL_CIRCLE)) for start, end in spans]


def union_width(sectors: list[tuple[float, float]]) -> float:
    return sum((width for _, width in merged(sectors)), 0.0)
