"""The dossier's shapes in metres, checked and split."""

from collections.abc import Iterable
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.services import limits
from assessments.services.geometry import horizon, splitting
from assessments.services.geometry.projection import Projection, projection_at
from assessments.services.problems import InvalidInput, Path, Problem
from assessments.services.schema import shapes
from assessments.services.schema.dossier import Dossier

# Coordinates in the millions carry noise of 1e-9 m, which must not decide a band or an angle.
_DECIMALS = 6
_FARTHEST_M = 1_000_000


class Plane:
    def __init__(self, dossier: Dossier, part_side_m: float) -> None:
        drawn = dossier.drawable
        corners = [point for each in drawn if each.geometry for point in each.geometry.rings[0][:3]]
        self.projection = _projection_around(corners, dossier.site.crs)
        self.points = {
            receptor.id: shapely.Point(self._rings(receptor.geometry, ("receptors", index))[0][0])
            for index, receptor in enumerate(dossier.receptors)
            if receptor.geometry
        }
        self.stacks = {
            stack.id: shapely.Point(self._rings(stack.geometry, ("stacks", index))[0][0])
            for index, stack in enumerate(dossier.stacks)
            if stack.geometry
        }
        self.shapes: dict[str, shapely.Polygon | shapely.LineString] = {}
        self._parts: dict[str, tuple[list[float], list[BaseGeometry]]] = {}
        room = limits.PARTS
        for index, area in enumerate(dossier.areas):
            if area.geometry:
                shape = self.shapes[area.id] = self._shape(area.geometry, ("areas", index))
                parts = list(islice(_parts(shape, area.split, part_side_m), room + 1))
                if (room := room - len(parts)) < 0:
                    limit = {"limit": limits.PARTS}
                    raise InvalidInput(Problem(("areas", index, "split"), "too_many_parts", limit))
                self._parts[area.id] = [share for share, _ in parts], [part for _, part in parts]

    def _rings(
        self, geometry: shapes.Point | shapes.LineString | shapes.Polygon, path: Path
    ) -> list[np.ndarray]:
        rings = [
            self.projection.to_metres(np.array([p[:2] for p in ring])) for ring in geometry.rings
        ]
        if not all((np.abs(ring) < _FARTHEST_M).all() for ring in rings):
            raise InvalidInput(Problem((*path, "geometry"), "far_away"))
        return rings

    def _shape(
        self, geometry: shapes.LineString | shapes.Polygon, path: Path
    ) -> shapely.Polygon | shapely.LineString:
        rings = self._rings(geometry, path)
        shape: shapely.Polygon | shapely.LineString
        if isinstance(geometry, shapes.LineString):
            shape = shapely.LineString(rings[0])
            extent = shape.length
        else:
            shape = shapely.Polygon(rings[0], rings[1:])
            extent = shape.convex_hull.area
        if splitting.millimetres(extent) == 0:
            raise InvalidInput(Problem((*path, "geometry"), "no_extent"))
        if not shape.is_valid:
            raise InvalidInput(Problem((*path, "geometry"), "self_crossing"))
        return shape

    def pieces(self, area: str) -> list[BaseGeometry]:
        return self._parts[area][1]

    def distance(self, receptor: str, area: str) -> float:
        return round(float(self.shapes[area].distance(self.points[receptor])), _DECIMALS)

    def distances(self, receptor: str) -> dict[str, float]:
        found = shapely.distance(list(self.shapes.values()), self.points[receptor]).tolist()
        return {area: round(d, _DECIMALS) for area, d in zip(self.shapes, found, strict=True)}

    def parts(self, receptor: str, area: str) -> list[tuple[float, float]]:
        shares, parts = self._parts[area]
        distances = shapely.distance(parts, self.points[receptor]).round(_DECIMALS)
        return list(zip(shares, distances.tolist(), strict=True))

    def sectors(self, receptor: str, areas: list[str]) -> list[tuple[float, float]]:
        if any(self.distance(receptor, area) == 0 for area in areas):
            return [(0, horizon.FULL_CIRCLE)]
        return [horizon.sector(self.points[receptor], self.shapes[area]) for area in areas]

    def view_angle(self, receptor: str, areas: list[str]) -> float:
        return round(horizon.union_width(self.sectors(receptor, areas)), _DECIMALS + 1)

    def size(self, area: str) -> float:
        shape = self.shapes[area]
        if isinstance(shape, shapely.Polygon):
            return splitting.millimetres(splitting.enclosing_rectangle(shape)[1])
        return splitting.millimetres(shape.length)


def line_length(positions: list[list[float]], system: str | None) -> float:
    """In metres. Raise `InvalidInput` if the line does not fit the system."""
    projection = _projection_around(positions[:3], system)
    points = projection.to_metres(np.array([position[:2] for position in positions]))
    return splitting.millimetres(shapely.LineString(points).length)


def _projection_around(corners: list[list[float]], system: str | None) -> Projection:
    x, y = corners[0][:2]
    extent = max(abs(corner[0] - x) + abs(corner[1] - y) for corner in corners)
    return projection_at(system, (x, y), extent)


def _parts(
    shape: shapely.Polygon | shapely.LineString, split: bool, side_m: float
) -> Iterable[tuple[float, BaseGeometry]]:
    if not split:
        return [(1.0, shape)]
    if isinstance(shape, shapely.Polygon):
        return splitting.split_polygon(shape, side_m)
    return splitting.split_line(shape, side_m)
