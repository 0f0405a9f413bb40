"""From features of any GeoJSON type to single, flat shapes, within the limit on vertices."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

import shapely

from assessments.exchange.gis.labels import labelled, tidy
from assessments.exchange.gis.outlines import geojson_of
from assessments.exchange.gis.survey import MEMBERS, Dataset, Geometry, Omission, Survey, refusal
from assessments.services import limits
from assessments.services.problems import InvalidInput, Path

_LARGEST = 1e9
Positions = list[list[float]]


def too_many_vertices() -> InvalidInput:
    return refusal((), "gis_too_many_vertices", limit=limits.VERTICES)


class Collector:
    """Readers open a dataset, and then add its features."""

    def __init__(self) -> None:
        self.omitted: Counter[Omission] = Counter()
        self._room = limits.VERTICES
        self._datasets: list[Dataset] = []
        self._place: Path = ()

    def open(self, name: str, system: str | None = None, wording: str = "") -> None:
        if len(self._datasets) >= MEMBERS:
            raise refusal((), "gis_too_complex")
        self._datasets.append(Dataset(tidy(name), system, tidy(wording)))

    def add(self, place: Path, layer: str, geometry: Any, attributes: dict[str, Any]) -> None:
        """Each part of a feature becomes a shape, since an area has one outline."""
        self._place = place
        parts = list(self._parts(geometry))
        if not parts:
            self._spend(1)
            self.omitted["empty"] += 1
            return
        whole = labelled(parts[0], layer, attributes)
        for number, part in enumerate(parts, start=1):
            name = f"{whole.name} ({number})" if whole.name and len(parts) > 1 else whole.name
            self._datasets[-1].shapes.append(replace(whole, geometry=part, name=name))

    def survey(self) -> Survey:
        return Survey([each for each in self._datasets if each.shapes], dict(+self.omitted))

    def _parts(self, geometry: Any) -> Iterator[Geometry]:
        match geometry:
            case None | {"coordinates": [] | None}:
                return
            case {"type": "GeometryCollection", "geometries": list(members)}:
                for member in members:
                    yield from self._parts(member)
            case {"type": "Point", "coordinates": position}:
                yield {"type": "Point", "coordinates": self._positions([position])[0]}
            case {"type": "LineString", "coordinates": positions}:
                if len(line := self._positions(positions)) > 1:
                    yield {"type": "LineString", "coordinates": line}
            case {"type": "Polygon", "coordinates": list(given)}:
                outline, *holes = map(self._ring, given)
                if outline:
                    yield {"type": "Polygon", "coordinates": [outline, *filter(None, holes)]}
            case {"type": "MultiLineString", "coordinates": list(members)}:
                lines = [line for line in map(self._positions, members) if len(line) > 1]
                joined = shapely.line_merge(shapely.MultiLineString(lines))
                yield from map(geojson_of, shapely.get_parts(joined))
            case {"type": "MultiPoint" | "MultiPolygon" as kind, "coordinates": list(members)}:
                for member in members:
                    single = {"type": kind.removeprefix("Multi"), "coordinates": member}
                    yield from self._parts(single)
            case _:
                raise refusal(self._place, "gis_bad_geometry")

    def _ring(self, given: Any) -> Positions:
        """Closed, or empty if it can enclose nothing."""
        ring = self._positions(given)
        if len(ring) < 3 or not shapely.LineString(ring).convex_hull.area:
            return []
        return ring if ring[0] == ring[-1] else [*ring, ring[0]]

    def _positions(self, given: Any) -> Positions:
        """Without heights, measures, or a vertex given twice in a row."""
        if not isinstance(given, list):
            raise refusal(self._place, "gis_bad_geometry")
        self._spend(len(given))
        if not all(isinstance(position, list) and len(position) > 1 for position in given):
            raise refusal(self._place, "gis_bad_geometry")
        flat = ([self._number(x), self._number(y)] for x, y, *_ in given)
        return [position for position, _ in groupby(flat)]

    def _number(self, value: Any) -> float:
        try:
            if not isinstance(value, bool) and abs(number := float(value)) <= _LARGEST:
                return number
        except (TypeError, ValueError, OverflowError):
            pass
        raise refusal(self._place, "gis_bad_number", value="null" if value is None else str(value))

    def _spend(self, vertices: int) -> None:
        self._room -= vertices
        if self._room < 0:
            raise too_many_vertices()
