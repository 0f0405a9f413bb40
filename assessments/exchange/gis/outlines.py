"""Shapes between GeoJSON and shapely, and the repair of an outline that crosses itself."""

from collections import Counter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.exchange.gis.survey import Geometry

_NECK_M = 0.05
# The work of a repair grows with the crossings, and a scribble has millions.
_MOST_VERTICES, _MOST_CROSSINGS = 5_000, 100


def shapely_of(geometry: Geometry) -> BaseGeometry:
    """A point, a line or a polygon, without its heights."""
    given = geometry["coordinates"]
    if geometry["type"] == "Point":
        return shapely.Point(given[:2])
    if geometry["type"] == "LineString":
        return shapely.LineString([position[:2] for position in given])
    outline, *holes = ([position[:2] for position in ring] for ring in given)
    return shapely.Polygon(outline, holes)


def geojson_of(shape: BaseGeometry) -> Geometry:
    if isinstance(shape, shapely.Polygon):
        rings = [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(shape)]
        return {"type": "Polygon", "coordinates": rings}
    positions = shapely.get_coordinates(shape).tolist()
    is_point = isinstance(shape, shapely.Point)
    return {"type": shape.geom_type, "coordinates": positions[0] if is_point else positions}


def enclosed(shape: BaseGeometry) -> shapely.Polygon | None:
    """A polygon as it is, and a line as the outline of one."""
    if isinstance(shape, shapely.Polygon):
        return shape
    if isinstance(shape, shapely.LineString) and shape.convex_hull.area:
        return shapely.Polygon(shape.coords)
    return None


def repaired(polygon: shapely.Polygon) -> shapely.Polygon | None:
    """All the ground that an outline in metres encloses, as one polygon, if that can be made.

    A figure of eight keeps both loops, joined by a neck of a few centimetres.
    """
    if _is_tangled(polygon):
        return None
    valid = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    pieces = shapely.get_parts(valid)
    corners = Counter(
        corner for piece in pieces for corner in set(map(tuple, shapely.get_coordinates(piece)))
    )
    necks = [
        shapely.Point(corner).buffer(_NECK_M, quad_segs=2)
        for corner, count in corners.items()
        if count > 1
    ]
    whole = shapely.union_all([*pieces, *necks])
    return whole if isinstance(whole, shapely.Polygon) and not whole.is_empty else None


def _is_tangled(polygon: shapely.Polygon) -> bool:
    if shapely.get_num_coordinates(polygon) > _MOST_VERTICES:
        return True
    rings = map(shapely.get_coordinates, shapely.get_rings(polygon))
    ends = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    sides = np.asarray(shapely.linestrings(ends))
    tree, meetings = shapely.STRtree(sides), 0
    for side in sides:
        meetings += len(tree.query(side, "intersects")) - 3  # Itself, and its two neighbours.
        if meetings > 2 * _MOST_CROSSINGS:
            return True
    return False
