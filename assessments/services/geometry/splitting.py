"""Cutting a large area into parts that the thresholds suit (chapter 2)."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity
from shapely.geometry.base import BaseGeometry

_SLIVER_M2 = 1e-6


def millimetres(length: float) -> float:
    return round(length, 3)


def enclosing_rectangle(polygon: Polygon) -> tuple[float, float]:
    """The direction, in radians, and the long side of the minimum rotated rectangle.

    Of equally small rectangles the one with the shorter long side is taken, which shapely's own
    function does not promise.
    """
    hull = shapely.get_coordinates(shapely.orient_polygons(polygon.convex_hull))
    edges = np.diff(hull, axis=0)
    directions = np.unwrap(np.arctan2(edges[:, 1], edges[:, 0]))

    def reach(angle: np.ndarray) -> np.ndarray:
        """How far the hull extends towards each angle: to where its edges turn past the normal."""
        turned = (angle + math.pi / 2 - directions[0]) % math.tau + directions[0]
        vertex = hull[np.searchsorted(directions, turned)]
        return np.asarray(vertex[:, 0] * np.cos(angle) + vertex[:, 1] * np.sin(angle))

    along = reach(directions) + reach(directions + math.pi)
    across = reach(directions + math.pi / 2) + reach(directions - math.pi / 2)
    areas, long_sides = along * across, np.maximum(along, across)
    best = np.argmin(np.where(areas <= areas.min() * (1 + 1e-9), long_sides, np.inf))
    return float(directions[best]), float(long_sides[best])


def split_line(line: LineString, side_m: float) -> Iterator[tuple[float, BaseGeometry]]:
    """Equal pieces, each with its share of the length."""
    count = _pieces(line.length, side_m)
    points = shapely.get_coordinates(shapely.remove_repeated_points(line))
    run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    for index in range(count):
        ends = run[-1] * np.array([index, index + 1]) / count
        start, end = np.column_stack([np.interp(ends, run, axis) for axis in points.T])
        first, last = np.searchsorted(run, ends)
        yield 1 / count, LineString(np.vstack([start, points[first:last], end]))


def split_polygon(polygon: Polygon, side_m: float) -> Iterator[tuple[float, BaseGeometry]]:
    """What each cell of the grid holds, with its share of the surface. Empty cells are skipped."""
    direction, _long_side = enclosing_rectangle(polygon)
    upright = affinity.rotate(polygon, -direction, origin=(0, 0), use_radians=True)
    left, bottom, right, top = upright.bounds
    columns, rows = _pieces(right - left, side_m), _pieces(top - bottom, side_m)
    width, height = (right - left) / columns, (top - bottom) / rows
    surface = shapely.make_valid(upright)  # Rotating can make an outline graze itself.
    for column in range(columns):
        x = left + column * width
        strip = _surface(surface & shapely.box(x, bottom, x + width, top))
        for row in _rows_met(strip, bottom, height):
            y = bottom + row * height
            part = _surface(strip & shapely.box(x, y, x + width, y + height))
            if not part.is_empty:
                placed = affinity.rotate(part, direction, origin=(0, 0), use_radians=True)
                yield part.area / polygon.area, placed


def _pieces(length: float, side_m: float) -> int:
    return max(1, math.ceil(millimetres(length) / side_m))


def _surface(shape: BaseGeometry) -> shapely.MultiPolygon:
    """Drop the lines and slivers left where an outline runs along a cell's edge."""
    pieces = shapely.get_parts(shape)
    return shapely.MultiPolygon([piece for piece in pieces if piece.area > _SLIVER_M2])


def _rows_met(strip: shapely.MultiPolygon, bottom: float, height: float) -> Iterator[int]:
    done = 0
    for low, high in sorted(piece.bounds[1::2] for piece in strip.geoms):
        end = math.ceil((high - bottom) / height)
        yield from range(max(done, math.floor((low - bottom) / height)), end)
        done = max(done, end)
