"""All that a map shows: computed in metres, and given in the dossier's own system."""

import math
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.services.comparison import Comparison
from assessments.services.figures import Figures
from assessments.services.geometry import horizon
from assessments.services.geometry.plane import Plane
from assessments.services.schema.dossier import Area, Receptor
from assessments.services.schema.stacks import Stack
from assessments.services.thresholds import Verdict, worst

Shape = TypeVar("Shape", bound=BaseGeometry)
_ARC_SEGMENTS = 24  # To a quarter circle: the 150 m band is then true to 8 cm.
_OUTLINE_TOLERANCE_M = 0.02
_SHORTEST_RADIUS_M = 20


@dataclass(frozen=True)
class DrawnArea:
    """`parts` is empty unless splitting gives more than one."""

    area: Area
    shape: shapely.Polygon | shapely.LineString
    parts: list[BaseGeometry]
    emits: bool


@dataclass(frozen=True)
class Band:
    """All the ground within this distance of an emitting area, or of any if none emits."""

    distance_m: float
    shape: BaseGeometry


@dataclass(frozen=True, slots=True)
class Sight:
    """The point of an area that is nearest to a receptor."""

    area: Area
    emits: bool
    point: shapely.Point
    distance_m: float


@dataclass(frozen=True)
class Sector:
    """Bearings that meet emitting areas, clockwise from north, as a wedge at the receptor."""

    start_deg: float
    width_deg: float
    shape: shapely.Polygon


@dataclass(frozen=True)
class DrawnReceptor:
    """`sights` run from the nearest. With several groups, the sectors are the widest group's."""

    receptor: Receptor
    point: shapely.Point
    sights: list[Sight]
    sectors: list[Sector]
    view_angle_deg: float | None
    verdict: Verdict | None

    @property
    def nearest(self) -> Sight | None:
        """On an emitting area, or on any if none emits."""
        return min(self.sights, key=lambda sight: not sight.emits, default=None)


@dataclass(frozen=True)
class Scene:
    """`bands` run from the narrowest. A dossier with nothing drawn gives an empty scene."""

    system: str | None
    areas: list[DrawnArea] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    receptors: list[DrawnReceptor] = field(default_factory=list)
    stacks: list[tuple[Stack, shapely.Point]] = field(default_factory=list)


def scene_of(figures: Figures) -> Scene:
    dossier = figures.dossier
    if figures.drawing.is_empty:
        return Scene(dossier.site.crs)
    plane = figures.drawing.plane
    areas = [_area(plane, each.area, each.emits) for each in figures.areas if each.area.geometry]
    comparisons: dict[str, list[Comparison]] = {}
    for each in figures.comparisons if figures.emissions else ():
        if each.receptor:
            comparisons.setdefault(each.receptor.id, []).append(each)
    receptors = [
        _receptor(plane, receptor, areas, comparisons.get(receptor.id, []))
        for receptor in dossier.receptors
        if receptor.geometry
    ]
    edges = [band.up_to_m for band in figures.edition.distance_bands if band.up_to_m]
    stacks = [(s, _placed(plane, plane.stacks[s.id])) for s in dossier.stacks if s.geometry]
    return Scene(dossier.site.crs, areas, _bands(plane, areas, edges), receptors, stacks)


def _placed(plane: Plane, shape: Shape) -> Shape:
    return shapely.transform(shape, plane.projection.from_metres)


def _area(plane: Plane, area: Area, emits: bool) -> DrawnArea:
    pieces = plane.pieces(area.id)
    parts = [_placed(plane, piece) for piece in pieces] if len(pieces) > 1 else []
    return DrawnArea(area, _placed(plane, plane.shapes[area.id]), parts, emits)


def _bands(plane: Plane, areas: list[DrawnArea], edges: list[float]) -> list[Band]:
    around = [each for each in areas if each.emits] or areas
    outlines = [plane.shapes[each.area.id].simplify(_OUTLINE_TOLERANCE_M) for each in around]
    bands = []
    for edge in edges if outlines else ():
        ground = shapely.union_all(shapely.buffer(outlines, edge, quad_segs=_ARC_SEGMENTS))
        bands.append(Band(edge, _placed(plane, ground)))
    return bands


def _receptor(
    plane: Plane, receptor: Receptor, areas: list[DrawnArea], comparisons: list[Comparison]
) -> DrawnReceptor:
    point = plane.points[receptor.id]
    lines = shapely.shortest_line([plane.shapes[each.area.id] for each in areas], point)
    nearest = shapely.transform(shapely.get_point(lines, 0), plane.projection.from_metres)
    distances = plane.distances(receptor.id)
    sights = [
        Sight(each.area, each.emits, at, distances[each.area.id])
        for each, at in zip(areas, nearest, strict=True)
    ]
    sights.sort(key=lambda sight: sight.distance_m)
    widest = max(comparisons, key=lambda each: each.view_angle_deg or 0, default=None)
    seen = [each.area for each in widest.emitting] if widest else []
    return DrawnReceptor(
        receptor,
        _placed(plane, point),
        sights,
        _sectors(plane, receptor, seen) if seen and all(each.geometry for each in seen) else [],
        widest.view_angle_deg if widest else None,
        worst([each.verdict for each in comparisons]) if comparisons else None,
    )


def _sectors(plane: Plane, receptor: Receptor, areas: list[Area]) -> list[Sector]:
    """The wedges reach as far as the nearest of the areas."""
    point = plane.points[receptor.id]
    radius = max(_SHORTEST_RADIUS_M, min(plane.distance(receptor.id, each.id) for each in areas))
    sectors = []
    for start, width in horizon.merged(plane.sectors(receptor.id, [each.id for each in areas])):
        bearings = np.radians(np.linspace(start, start + width, 2 + math.ceil(width / 4)))
        arc = radius * np.column_stack([np.sin(bearings), np.cos(bearings)])
        outline = arc[:-1] if width == horizon.FULL_CIRCLE else np.vstack([(0, 0), arc])
        wedge = shapely.Polygon(outline + np.array([point.x, point.y]))
        sectors.append(Sector(start, width, _placed(plane, wedge)))
    return sectors
