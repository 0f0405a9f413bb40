"""What a dossier's drawing says: distances, view angles, sizes and parts, all in metres."""

from functools import cached_property
from typing import TYPE_CHECKING

from assessments.services.schema.dossier import Area, Dossier, Receptor

if TYPE_CHECKING:
    from assessments.services.geometry.plane import Plane


class Drawing:
    """A dossier with nothing drawn never loads shapely or pyproj, which are slow to import."""

    def __init__(self, dossier: Dossier, part_side_m: float) -> None:
        self._dossier, self._part_side_m = dossier, part_side_m

    @cached_property
    def plane(self) -> "Plane":
        from assessments.services.geometry.plane import Plane

        return Plane(self._dossier, self._part_side_m)

    @property
    def is_empty(self) -> bool:
        return not any(each.geometry for each in self._dossier.drawable)

    def check(self) -> None:
        """Raise `InvalidInput` if a shape or the coordinate system is unusable."""
        if not self.is_empty:
            _ = self.plane

    def has(self, receptor: Receptor, area: Area) -> bool:
        return receptor.geometry is not None and area.geometry is not None

    def distance(self, receptor: Receptor, area: Area) -> float:
        return self.plane.distance(receptor.id, area.id)

    def distances(self, receptor: Receptor) -> dict[str, float]:
        """To each drawn area, by its id. There are none if the receptor is not drawn."""
        return self.plane.distances(receptor.id) if receptor.geometry else {}

    def parts(self, receptor: Receptor, area: Area) -> list[tuple[float, float]]:
        """Each part's share of the area, and its distance. An area that is not split is one."""
        return self.plane.parts(receptor.id, area.id)

    def view_angle(self, receptor: Receptor, areas: list[Area]) -> float:
        return self.plane.view_angle(receptor.id, [area.id for area in areas])

    def size(self, area: Area) -> float:
        """A line's length, or the long side of a polygon's minimum rotated rectangle."""
        return self.plane.size(area.id)
