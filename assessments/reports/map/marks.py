"""The small marks of a map, on paper: codes, areas' names, and the cuts between parts."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.reports.map import svg, symbols
from assessments.reports.map.labels import Label, Labels
from assessments.services.geometry.projection import Points
from assessments.services.geometry.scene import DrawnReceptor

NAME_MM = 42  # The widest that a name is written.
_TICK_MM = 1.3
_SHIFTS_MM = np.array([(0, 0), (0, -3.5), (0, 3.5)])  # A part's number may stand in the middle.
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)


def code_of(drawn: DrawnReceptor) -> str:
    return svg.fitted(f"[{drawn.receptor.id}]", NAME_MM / 2, 2.6, True)[0]


def name_stack(labels: Labels, code: str, at: Points) -> None:
    label = Label(svg.fitted(f"[{code}]", NAME_MM / 2, 2.6, True))
    if not labels.beside(label, at, symbols.STACK_MM):
        labels.beside(label, at, symbols.STACK_MM, crossing=True)


def name_area(labels: Labels, name: str, shape: BaseGeometry) -> None:
    """Inside the area if it fits there, on one line or two. Else beside its edge."""
    [whole] = svg.fitted(name, NAME_MM, 2.6, True) or ["–"]
    narrow = svg.fitted(whole, 0.75 * svg.width_of(whole, 2.6, True), 2.6, True, lines=2)
    choices = [[whole], narrow] if " ".join(narrow) == whole else [[whole]]
    centre = places_on(shape)[:1]
    for label in (Label(lines, 2.6, symbols.BROWN, 2) for lines in choices):
        for at in centre + _SHIFTS_MM:
            plate = shapely.box(*(at - label.extent / 2), *(at + label.extent / 2))
            if shape.contains(plate) and labels.at(label, at[None]):
                return
    edge = shapely.get_coordinates((shape.boundary if shape.area else shape).segmentize(3))
    middle = np.argsort(np.hypot(*(edge - centre).T), kind="stable")
    labels.beside(Label([whole], 2.6, symbols.BROWN), edge[middle[:: 1 + len(middle) // 24]], 0.5)


def places_on(shape: BaseGeometry) -> Points:
    """A polygon's middle, or places along a line from its middle outwards."""
    if shape.area:
        inner = shape.centroid if shape.contains(shape.centroid) else shape.representative_point()
        return shapely.get_coordinates(inner)
    return shapely.get_coordinates(shapely.line_interpolate_point([shape], _ALONG, normalized=True))


def cuts_of(parts: list[BaseGeometry]) -> BaseGeometry:
    """The outlines of a polygon's parts, or a tick across a line where each part begins."""
    lines = [part.boundary for part in parts if part.area]
    for part in parts[1:]:
        if part.length and not part.area:
            start, after = shapely.get_coordinates(shapely.remove_repeated_points(part))[:2]
            across = (after - start)[::-1] * (1, -1) * _TICK_MM / np.hypot(*(after - start))
            lines.append(shapely.LineString([start - across, start + across]))
    return shapely.GeometryCollection(lines)
