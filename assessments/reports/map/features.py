"""The drawing on one sheet: bands, areas and their parts, receptors, and their labels."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.presentation.writer import Writer
from assessments.reports.map import svg, symbols
from assessments.reports.map.ground import Ground
from assessments.reports.map.labels import Label, Labels
from assessments.reports.map.sheet import View
from assessments.services.geometry.projection import Points
from assessments.services.geometry.scene import DrawnReceptor

_CROWD, _SHORT_SECTOR_MM = 6, 9  # With more receptors, whole sectors would hide one another.
_NAME_MM = 42  # The widest that a name is written.
_TICK_MM = 1.3
_SHIFTS_MM = np.array([(0, 0), (0, -3.5), (0, 3.5)])  # A part's number may stand in the middle.
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)


class Features:
    def __init__(self, ground: Ground, view: View, writer: Writer) -> None:
        self._ground, self._view, self._writer = ground, view, writer
        scene = ground.scene
        self._areas = [
            (each, shape, [self._drawn(part) for part in each.parts])
            for each, shape in zip(scene.areas, map(view.drawn, ground.areas), strict=True)
            if not shape.is_empty
        ]
        self._edges = [view.drawn(band.boundary) for band in ground.bands]
        self._receptors = {
            each.receptor.id: (each, self._place(each.point))
            for each, point in zip(scene.receptors, ground.receptors, strict=True)
            if view.extent.contains(point)
        }
        self._stacks = [
            (stack.id, self._place(point))
            for (stack, point), metres in zip(scene.stacks, ground.stacks, strict=True)
            if view.extent.contains(metres)
        ]
        self._sights = [
            (
                each,
                self._drawn(shapely.LineString([near.point, each.point])),
                self._place(near.point),
            )
            for each in scene.receptors
            if (near := each.nearest) and near.distance_m
        ]

    def svg(self, *, tinted: bool) -> Iterator[str]:
        """From the bottom up. Bands are tinted only where that hides no background."""
        if tinted:
            yield from (symbols.tint(self._view.drawn(band)) for band in self._ground.bands)
        yield from self._sectors()
        yield from (symbols.band(edge, index) for index, edge in enumerate(self._edges))
        for each, shape, parts in sorted(self._areas, key=lambda area: -area[1].area):
            yield symbols.area(shape, each.emits) + symbols.cuts(_cuts_of(parts))
        for _each, line, end in self._sights:
            yield "" if line.is_empty else symbols.sight(line) + symbols.nearest(*end)
        north = self._north()
        yield self._labels(north).svg()
        for receptor, (x, y) in self._receptors.values():
            yield symbols.receptor(x, y, receptor.verdict)
        yield from (symbols.stack(*at) for _code, at in self._stacks)
        yield symbols.north(*north)

    def _drawn(self, shape: BaseGeometry) -> BaseGeometry:
        return self._view.drawn(self._ground.metres(shape))

    def _place(self, point: shapely.Point) -> Points:
        return np.ravel(self._view.to_paper(self._ground.to_metres(np.array(point.coords))))

    def _sectors(self) -> Iterator[str]:
        for each, at in self._receptors.values():
            for wedge in (self._drawn(sector.shape) for sector in each.sectors):
                if len(self._receptors) > _CROWD or not self._sights_in_frame(each):
                    wedge = wedge.buffer(0) & shapely.Point(at).buffer(_SHORT_SECTOR_MM)
                yield symbols.sector(wedge, each.verdict)

    def _sights_in_frame(self, each: DrawnReceptor) -> bool:
        near = each.nearest
        return bool(near and self._view.extent.contains(self._ground.metres(near.point)))

    def _north(self) -> Points:
        """In the first corner where it hides no area and no receptor."""
        left, top, right, bottom = self._view.frame.grown(-symbols.NORTH_MM - 3).bounds
        corners = np.array([(right, top), (left, top), (right, bottom), (left, bottom)])
        shapes = [shape for _, shape, _ in self._areas]
        shapes += [shapely.Point(at) for _, at in (*self._receptors.values(), *self._stacks)]
        reach = symbols.NORTH_MM + symbols.RECEPTOR_MM
        hidden = [shapely.dwithin(shapes, shapely.Point(at), reach).sum() for at in corners]
        return np.asarray(corners[np.argmin(hidden)])

    def _labels(self, north: Points) -> Labels:
        lines = [shape for _, shape, _ in self._areas] + [line for _, line, _ in self._sights]
        labels = Labels(self._view.frame, lines)
        labels.keep_clear(north, symbols.NORTH_MM)
        labels.keep_clear(np.array([at for _, at in self._receptors.values()]), symbols.RECEPTOR_MM)
        labels.keep_clear(np.array([end for _, _, end in self._sights]), 0.6)
        labels.keep_clear(np.array([at for _, at in self._stacks]), symbols.STACK_MM)
        for code, at in self._stacks:
            _name_stack(labels, code, at)
        measured = {e.receptor.id for e, line, _ in self._sights if self._measure(labels, e, line)}
        for code, (each, at) in self._receptors.items():
            self._name(labels, each, at, with_distance=code not in measured)
        for _each, _shape, parts in self._areas:
            for number, part in enumerate(parts, start=1):
                if not part.is_empty:
                    labels.at(Label([str(number)], 2, symbols.BROWN), _places_on(part))
        for area, shape, _parts in self._areas:
            _name_area(labels, area.area.name, shape)
        for band, edge in zip(self._ground.scene.bands, self._edges, strict=True):
            if not edge.is_empty:
                label = Label([self._writer.exact(band.distance_m, "m")], 2.2, symbols.BLUE)
                places = shapely.get_coordinates(edge.segmentize(4))
                labels.at(label, places[np.argsort(-places @ (0.5, 1), kind="stable")][:400])
        return labels

    def _measure(self, labels: Labels, each: DrawnReceptor, line: BaseGeometry) -> bool:
        """Write a distance on its line. One that leaves the sheet says where it goes."""
        if line.length == 0:
            return False
        words = self._distance(each)
        if each.receptor.id not in self._receptors:
            words = f"{code_of(each)} a {words}"
        label, places = Label([words], 2.4), _places_on(line)
        # In a bundle of lines, a figure could belong to any of them.
        plates = shapely.box(*(places - label.extent / 2).T, *(places + label.extent / 2).T)
        crossed = shapely.intersects(
            np.reshape(np.array(plates), (-1, 1)), [line for _, line, _ in self._sights]
        )
        places = places[crossed.sum(axis=1) == 1]
        return bool(line.length > label.extent[0] + 7 and len(places) and labels.at(label, places))

    def _distance(self, each: DrawnReceptor) -> str:
        return self._writer.amount(each.nearest.distance_m, "m", 4) if each.nearest else ""

    def _name(self, labels: Labels, each: DrawnReceptor, at: Points, with_distance: bool) -> None:
        """As much as there is room for. The table has the rest."""
        angle = each.view_angle_deg
        facts = [self._distance(each) * with_distance]
        facts += [] if angle is None else [f"angolo {self._writer.amount(angle, 'deg')}"]
        [name] = svg.fitted(f"[{each.receptor.id}] {each.receptor.name}", _NAME_MM, 2.6, True)
        code, said = code_of(each), " · ".join(filter(None, facts))
        choices = [[name, said], [code, said], [code]] if said else [[name], [code]]
        if not any(labels.beside(Label(lines), at, symbols.RECEPTOR_MM) for lines in choices):
            labels.beside(Label([code]), at, symbols.RECEPTOR_MM, crossing=True)


def code_of(drawn: DrawnReceptor) -> str:
    return svg.fitted(f"[{drawn.receptor.id}]", _NAME_MM / 2, 2.6, True)[0]


def _name_stack(labels: Labels, code: str, at: Points) -> None:
    label = Label(svg.fitted(f"[{code}]", _NAME_MM / 2, 2.6, True))
    if not labels.beside(label, at, symbols.STACK_MM):
        labels.beside(label, at, symbols.STACK_MM, crossing=True)


def _name_area(labels: Labels, name: str, shape: BaseGeometry) -> None:
    """Inside the area if it fits there, on one line or two. Else beside its edge."""
    [whole] = svg.fitted(name, _NAME_MM, 2.6, True) or ["–"]
    narrow = svg.fitted(whole, 0.75 * svg.width_of(whole, 2.6, True), 2.6, True, lines=2)
    choices = [[whole], narrow] if " ".join(narrow) == whole else [[whole]]
    centre = _places_on(shape)[:1]
    for label in (Label(lines, 2.6, symbols.BROWN, 2) for lines in choices):
        for at in centre + _SHIFTS_MM:
            plate = shapely.box(*(at - label.extent / 2), *(at + label.extent / 2))
            if shape.contains(plate) and labels.at(label, at[None]):
                return
    edge = shapely.get_coordinates((shape.boundary if shape.area else shape).segmentize(3))
    middle = np.argsort(np.hypot(*(edge - centre).T), kind="stable")
    labels.beside(Label([whole], 2.6, symbols.BROWN), edge[middle[:: 1 + len(middle) // 24]], 0.5)


def _places_on(shape: BaseGeometry) -> Points:
    """A polygon's middle, or places along a line from its middle outwards."""
    if shape.area:
        inner = shape.centroid if shape.contains(shape.centroid) else shape.representative_point()
        return shapely.get_coordinates(inner)
    return shapely.get_coordinates(shapely.line_interpolate_point([shape], _ALONG, normalized=True))


def _cuts_of(parts: list[BaseGeometry]) -> BaseGeometry:
    """The outlines of a polygon's parts, or a tick across a line where each part begins."""
    lines = [part.boundary for part in parts if part.area]
    for part in parts[1:]:
        if part.length and not part.area:
            start, after = shapely.get_coordinates(shapely.remove_repeated_points(part))[:2]
            across = (after - start)[::-1] * (1, -1) * _TICK_MM / np.hypot(*(after - start))
            lines.append(shapely.LineString([start - across, start + across]))
    return shapely.GeometryCollection(lines)
