"""All that another site's comparison needs of a dossier, and where on earth it lies."""

import math
from collections.abc import Iterable

from assessments.services.figures import Figures
from assessments.services.geometry.systems import DEGREES, convert_points
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import Area, Dossier, Group, Receptor
from assessments.services.schema.fields import Model
from assessments.services.schema.schedule import Schedule

Bounds = tuple[float, float, float, float]  # West, south, east and north, in degrees.
_SHORTEST_DEGREE_M = 110_000  # Of latitude, rounded down so that a box is never too small.


class Emitter(Model):
    area: Area
    schedule: Schedule
    pm10_g_h: float


class Outline(Model):
    """A site's emitting areas, in its own system. One with no known place has no geometry."""

    system: str | None
    emitters: list[Emitter]
    groups: list[Group]

    @property
    def pm10_g_h(self) -> float:
        return math.fsum(each.pm10_g_h for each in self.emitters)

    @property
    def unplaced(self) -> list[Emitter]:
        return [each for each in self.emitters if not each.area.geometry]

    @property
    def bounds(self) -> Bounds | None:
        return bounds_of([each.area for each in self.emitters], self.system)


def outline_of(figures: Figures) -> Outline:
    dossier, emitting = figures.dossier, [each for each in figures.areas if each.emits]
    is_on_earth = bounds_of([each.area for each in emitting], dossier.site.crs)
    emitters = [
        Emitter(
            area=each.area if is_on_earth else each.area.model_copy(update={"geometry": None}),
            schedule=each.schedule,
            pm10_g_h=each.total.pm10_g_h,
        )
        for each in emitting
    ]
    groups = [Group(id=each.id, areas=each.areas) for each in dossier.groups]
    return Outline(system=dossier.site.crs, emitters=emitters, groups=groups)


def placed_receptors(dossier: Dossier) -> list[Receptor]:
    drawn = [each for each in dossier.receptors if each.geometry]
    return drawn if bounds_of(drawn, dossier.site.crs) else []


def bounds_of(items: Iterable[Area | Receptor], system: str | None) -> Bounds | None:
    """None if nothing is drawn, or only in a survey's own coordinates, which fall outside Italy."""
    points = [point[:2] for each in items if each.geometry for point in each.geometry.rings[0]]
    if not (points and system):
        return None
    import numpy as np

    from assessments.services.geometry.projection import ITALY

    try:
        degrees = convert_points(np.array(points), system, DEGREES)
    except InvalidInput:
        return None
    if (degrees < ITALY[:2]).any() or (degrees > ITALY[2:]).any():
        return None
    west, south, east, north = map(float, (*degrees.min(axis=0), *degrees.max(axis=0)))
    return west, south, east, north


def widened(bounds: Bounds, metres: float) -> Bounds:
    west, south, east, north = bounds
    up = metres / _SHORTEST_DEGREE_M
    across = up / math.cos(math.radians(north + up))
    return west - across, south - up, east + across, north + up
