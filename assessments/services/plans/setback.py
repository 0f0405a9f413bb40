"""A drawn area without the ground that lies near some receptors."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from assessments.services.geometry.plane import Plane

_SEGMENTS = 12  # To a quarter circle.
_MOST_LOST_PCT = 50


@dataclass(frozen=True)
class Cut:
    """`distances_m` has the new distance of every drawn receptor, in whole metres."""

    geometry: dict[str, Any]
    lost_pct: float
    distances_m: dict[str, float]


def cut_back(plane: Plane, area: str, receptors: list[str], metres: float) -> Cut | None:
    """None for a line, whose route is the designer's choice, or if too little would be left."""
    shape = plane.shapes[area]
    if not isinstance(shape, shapely.Polygon):
        return None
    # The sides of the polygon that stands for the circle must lie outside it, after rounding too.
    radius = metres / math.cos(math.pi / 4 / _SEGMENTS) + 0.05
    circles = [plane.points[each].buffer(radius, quad_segs=_SEGMENTS) for each in receptors]
    pieces = shapely.get_parts(shape.difference(shapely.union_all(circles)))
    left = max(pieces, key=lambda piece: piece.area, default=shapely.Polygon())
    if (lost_pct := 100 * (1 - left.area / shape.area)) > _MOST_LOST_PCT:
        return None
    rings = [
        plane.projection.from_metres(np.array(ring.coords))
        for ring in (left.exterior, *left.interiors)
    ]
    decimals = 8 if np.abs(rings[0]).max() <= 360 else 2  # Degrees, or metres.
    geometry = {"type": "Polygon", "coordinates": [ring.round(decimals).tolist() for ring in rings]}
    distances = {name: float(math.floor(left.distance(at))) for name, at in plane.points.items()}
    return Cut(geometry, lost_pct, distances)
