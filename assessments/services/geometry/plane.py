"""The dossier's shapes in metres, checked and split."""

from collections.abc import Iterable
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.services import limits
from assessments.services.geometry import horizon, splitting
from assessments.services.geometry.projection import to_metres
from assessments.services.problems import InvalidDossier, Path, Problem
from assessments.services.schema import shapes
from assessments.services.schema.dossier import Area, Dossier, Receptor

# Coordinates in the millions carry noise of 1e-9 m, which must not decide a band or an angle.
_DECIMALS = 6
_FARTHEST_M = 1_000_000


class Plane:
    def __init__(self, dossier: Dossier, part_side_m: float) -> None:
        drawn: list[Area | Receptor] = [*dossier.areas, *dossier.receptors]
        corners = [point for each in drawn if each.geometry for point in each.geometry.rings[0][:3]]
        x, y = corners[0][:2]
        extent = max(abs(corner[0] - x) + abs(corner[1] - y) for corner in corners)
        self._to_metres = to_metres(dossier.site.crs, (x, y), extent)
        self._points = {
            receptor.id: shapely.Point(self._rings(receptor.geometry, ("receptors", index))[0][0])
            for index, receptor in enumerate(dossier.receptors)
            if receptor.geometry
        }
        self._shapes: dict[str, shapely.Polygon | shapely.LineString] = {}
        self._parts: dict[str, tuple[list[float], list[BaseGeometry]]] = {}
        room = limits.PARTS
        for index, area in enumerate(dossier.areas):
            if area.geometry:
                shape = self._shapes[area.id] = self._shape(area.geometry, ("areas", index))
                parts = list(islice(_parts(shape, area.split, part_side_m), room + 1))
                if (room := room - len(parts)) < 0:
                    limit = {"limit": limits.PARTS}
                    raise InvalidDossier(
                        Problem(("areas", index, "split"), "too_many_parts", limit)
                    )
                self._parts[area.id] = [share for share, _ in parts], [part for _, part in parts]

    def _rings(
        self, geometry: shapes.Point | shapes.LineString | shapes.Polygon, path: Path
    ) -> list[np.ndarray]:
        rings = [self._to_metres(np.array([p[:2] for p in ring])) for ring in geometry.rings]
        if not all((np.abs(ring) < _FARTHEST_M).all() for ring in rings):
            raise InvalidDossier(Problem((*path, "geometry"), "far_away"))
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
            raise InvalidDossier(Problem((*path, "geometry"), "no_extent"))
        if not shape.is_valid:
            raise InvalidDossier(Problem((*path, "geometry"), "self_crossing"))
        return shape

    def distance(self, receptor: str, area: str) -> float:
        return round(float(self._shapes[area].distance(self._points[receptor])), _DECIMALS)

    def parts(self, receptor: str, area: str) -> list[tuple[float, float]]:
        shares, parts = self._parts[area]
        distances = shapely.distance(parts, self._points[receptor]).round(_DECIMALS)
        return list(zip(shares, distances.tolist(), strict=True))

    def view_angle(self, receptor: str, areas: list[str]) -> float:
        if any(self.distance(receptor, area) == 0 for area in areas):
            return horizon.FULL_CIRCLE
        sectors = [horizon.sector(self._points[receptor], self._shapes[area]) for area in areas]
        return round(horizon.union_width(sectors), _DECIMALS + 1)

    def size(self, area: str) -> float:
        shape = self._shapes[area]
        if isinstance(shape, shapely.Polygon):
            return splitting.millimetres(splitting.enclosing_rectangle(shape)[1])
        return splitting.millimetres(shape.length)


def _parts(
    shape: shapely.Polygon | shapely.LineString, split: bool, side_m: float
) -> Iterable[tuple[float, BaseGeometry]]:
    if not split:
        return [(1.0, shape)]
    if isinstance(shape, shapely.Polygon):
        return splitting.split_polygon(shape, side_m)
    return splitting.split_line(shape, side_m)
