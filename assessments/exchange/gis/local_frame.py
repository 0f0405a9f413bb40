"""A file's shapes in the dossier's system, and in metres around the site."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.exchange.gis.crs import RARER_SYSTEMS
from assessments.exchange.gis.outlines import enclosed, geojson_of, shapely_of
from assessments.exchange.gis.placement import LOCAL
from assessments.exchange.gis.survey import Geometry, Position, Shape
from assessments.exchange.guess_crs import Reading
from assessments.services.geometry import systems
from assessments.services.geometry.projection import Points, projection_at

_FARTHEST_M, _FARTHEST_DEGREES = 300_000, 3


@dataclass
class Placed:
    """Without `metres` it is a stray, such as a title block, far from the other shapes."""

    shape: Shape
    metres: BaseGeometry | None

    @cached_property
    def crosses_itself(self) -> bool:
        """As an area. An open line is closed for that."""
        area = enclosed(self.metres) if self.metres else None
        return area is not None and not area.is_valid


class LocalFrame:
    """Raise `InvalidInput` if `anchor`, a vertex of the file, has no place in `system`."""

    def __init__(self, system: str, anchor: Position, reading: Reading) -> None:
        self.system = system
        [(x, y)] = self._converted(np.array([anchor]), reading).tolist()
        self._projection = projection_at(system, (x, y), 1)

    def place(self, shapes: list[Shape], anchor: Position, reading: Reading) -> list[Placed]:
        """Strays are set aside before the conversion, in which they might have no place."""
        given = np.array([shapely_of(shape.geometry) for shape in shapes])
        in_degrees = reading != LOCAL and systems.is_geographic(reading.system)
        reach = abs(shapely.bounds(given) - [*anchor, *anchor]).max(axis=1)
        given[reach > (_FARTHEST_DEGREES if in_degrees else _FARTHEST_M)] = None
        converted = shapely.transform(given, lambda points: self._converted(points, reading))
        return [
            Placed(shape, self._near(each) if each else None)
            for shape, each in zip(shapes, converted, strict=True)
        ]

    def in_metres(self, geometry: Geometry) -> BaseGeometry | None:
        """Of a shape in the dossier's system. None if it is far from the file's."""
        return self._near(shapely_of(geometry))

    def geometry(self, metres: BaseGeometry) -> Geometry:
        """Back in the dossier's system, without the noise of the way there."""
        decimals = 9 if systems.is_geographic(self.system) else 4
        back = self._projection.from_metres
        return geojson_of(shapely.transform(metres, lambda points: back(points).round(decimals)))

    def _converted(self, points: Points, reading: Reading) -> Points:
        if reading == LOCAL or not len(points):
            return points
        ordered = points[:, ::-1] if reading.swapped else points
        return systems.convert_points(ordered, reading.system, self.system)

    def _near(self, shape: BaseGeometry) -> BaseGeometry | None:
        with np.errstate(invalid="ignore"):
            metres = shapely.transform(shape, self._projection.to_metres)
        is_near = all(math.isfinite(edge) and abs(edge) < _FARTHEST_M for edge in metres.bounds)
        return metres if is_near else None


def system_for(reading: Reading, own: str | None) -> str:
    """A dossier keeps its system. One that has none takes the file's, unless that is a rare one."""
    if reading == LOCAL:
        return own if own and not systems.is_geographic(own) else systems.DEFAULT_SYSTEM
    return own or (systems.DEGREES if reading.system in RARER_SYSTEMS else reading.system)
