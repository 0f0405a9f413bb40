"""A dossier and other sites on one drawing, in the dossier's coordinate system."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assessments.services.comparison import AreaResult
from assessments.services.figures import Figures
from assessments.services.geometry import Drawing
from assessments.services.geometry.systems import convert_geometry
from assessments.services.neighbours.outline import Emitter, Outline, placed_receptors
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import Area
from assessments.services.totals import HOURLY, Total
from assessments.services.working import Coefficients, Given, Working

_SAME_GROUND = 0.5  # Of the smaller of two sites.
_ROAD_M = 3  # Half a road's width, so that a line has a surface.


class Layout(NamedTuple):
    """One version of another site. `code` and `name` go before its areas' own."""

    code: str
    name: str
    outline: Outline


@dataclass
class Phase:
    """Areas of another site that act together. `group` is empty if they are all of them."""

    layout: Layout
    group: str
    areas: list[AreaResult]
    unplaced_g_h: float


class Ground:
    """`sites` are by any key. One whose shapes cannot be brought here is missing from `phases`."""

    def __init__(self, figures: Figures, sites: Mapping[str, Sequence[Layout]]) -> None:
        self.own, self.receptors = figures, placed_receptors(figures.dossier)
        self.coefficients = Coefficients(figures.edition)
        self._ids = {area.id for area in figures.dossier.areas}
        self.phases: dict[str, list[Phase]] = {}
        for key, layouts in sites.items():
            try:
                self.phases[key] = [phase for each in layouts for phase in self._phases(each)]
            except InvalidInput:
                continue
        self._draw()

    def areas_of(self, key: str) -> list[Area]:
        return list({r.area.id: r.area for each in self.phases[key] for r in each.areas}.values())

    def _phases(self, layout: Layout) -> Iterator[Phase]:
        outline = layout.outline
        drawn = {e.area.id: self._brought(e, layout) for e in outline.emitters if e.area.geometry}
        groups = {each.id: each.areas for each in outline.groups if outline.groups[1:]}
        for name, ids in (groups or {"": [each.area.id for each in outline.emitters]}).items():
            unplaced = sum(each.pm10_g_h for each in outline.unplaced if each.area.id in ids)
            if areas := [result for key, result in drawn.items() if key in ids]:
                yield Phase(layout, name, areas, unplaced)

    def _brought(self, emitter: Emitter, layout: Layout) -> AreaResult:
        area, source, target = emitter.area, layout.outline.system, self.own.dossier.site.crs
        assert area.geometry and source and target
        key = f"{layout.code} {area.id}"
        while key in self._ids:
            key += "′"
        self._ids.add(key)
        shape = area.geometry.model_copy(
            update=convert_geometry(area.geometry.model_dump(), source, target)
        )
        name = " · ".join(filter(None, [layout.name, area.name]))
        area = area.model_copy(update={"id": key, "name": name, "geometry": shape})
        stated = Given(emitter.pm10_g_h, "g/h", key)
        step = Working(self.coefficients).apply(HOURLY, stated, of="pm10")
        return AreaResult(area, emitter.schedule, Total([], step, {"pm10": step}, {}, {}, [step]))

    def _draw(self) -> None:
        """Rounding in another system can make an outline cross itself."""
        own = self.own.dossier
        others = [(key, area) for key in self.phases for area in self.areas_of(key)]
        self.dossier = own.model_copy(update={"areas": [*own.areas, *(a for _, a in others)]})
        self.drawing = Drawing(self.dossier, self.own.edition.number("limit.area_side_m"))
        try:
            if others:
                self.drawing.check()
        except InvalidInput as error:
            match error.problems[0].path:
                case ("areas", int(index), *_) if index >= len(own.areas):
                    del self.phases[others[index - len(own.areas)][0]]
                case _:
                    self.phases.clear()
            self._draw()

    def shares_ground(self, key: str) -> bool:
        """Whether that site is drawn mostly over this one, as two dossiers of one quarry are."""
        import shapely

        shapes = self.drawing.plane.shapes
        own = [shapes[r.area.id] for r in self.own.areas if r.emits and r.area.geometry]
        other = [shapes[area.id] for area in self.areas_of(key)]
        if not shapely.dwithin(other, shapely.GeometryCollection(own).envelope, _ROAD_M).any():
            return False
        first, second = (shapely.union_all(shapely.buffer(each, _ROAD_M)) for each in (own, other))
        return bool((first & second).area > _SAME_GROUND * min(first.area, second.area))
