"""What a shape can become in the dossier, and what it most likely is."""

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from assessments.drafts.entry import Document, Entry
from assessments.exchange.gis.outlines import enclosed
from assessments.exchange.gis.survey import Shape

IGNORE, AREA, ROAD, RECEPTOR, HOLE = "ignore", "area", "road", "receptor", "hole"
FEW = 30  # A layer with more shapes than this is a background map, until the user says otherwise.
_MOST_OPTIONS = 20_000


def new_roles() -> dict[str, str]:
    return {
        IGNORE: _("Do not import"),
        AREA: _("New area"),
        ROAD: _("New road"),
        RECEPTOR: _("New receptor"),
        HOLE: _("Hole in the area around it"),
    }


def is_outline(metres: BaseGeometry) -> bool:
    return isinstance(metres, shapely.Polygon) or bool(metres.is_closed and enclosed(metres))


class Roles:
    """An existing item's role is its list and its row, such as `areas-12`."""

    def __init__(self, document: Document, listed: int) -> None:
        self.items: dict[str, Entry] = {
            f"{name}-{item.pk}": item for name in ("areas", "receptors") for item in document[name]
        }
        self._new = new_roles()
        self._unmatched = dict(self.items)
        # Hundreds of items, in each of hundreds of rows, would be too much for a page.
        offered = sorted(self.items, key=lambda role: bool(self.items[role].get("geometry")))
        self._offered = set(offered[: _MOST_OPTIONS // max(listed, 1)])
        self._labels = {
            role: (_("Area {item}") if role.startswith("areas") else _("Receptor {item}")).format(
                item=f"[{item['id']}] {item['name'][:60]}"
            )
            for role, item in self.items.items()
        }

    def choices(self, metres: BaseGeometry, *kept: str) -> list[tuple[str, str]]:
        """`kept` are roles to offer however many items there are."""
        possible = _possible(metres)
        return [(role, self._new[role]) for role in possible] + [
            (role, label)
            for role, label in self._labels.items()
            if (role in self._offered or role in kept) and _suits(role, possible)
        ]

    def likeliest(self, shape: Shape, metres: BaseGeometry, *, is_among_few: bool) -> str:
        """No item is proposed for two shapes."""
        possible = _possible(metres)
        said = shape.stated or shape.hinted
        if match := self._match(shape, [shape.stated] if shape.stated in possible else possible):
            del self._unmatched[match]
            return match
        if not (shape.stated or is_among_few):
            return IGNORE
        by_type = AREA if is_outline(metres) else ROAD if ROAD in possible else RECEPTOR
        # A polygon on a layer of roads is a road's surface, and an open line is no area.
        is_apt = shape.stated or said in (IGNORE, RECEPTOR) or (said == ROAD and not metres.area)
        return said if said in possible and is_apt else by_type

    def _match(self, shape: Shape, possible: list[str]) -> str | None:
        """By name, or by code if the shape has no other name."""
        name = (shape.name or shape.code).casefold()
        found = [
            role
            for role, item in self._unmatched.items()
            if name in (item["name"].casefold(), item["id"].casefold()) and _suits(role, possible)
        ]
        return min(found, key=lambda role: self.items[role]["id"] != shape.code, default=None)


def _possible(metres: BaseGeometry) -> list[str]:
    if isinstance(metres, shapely.Point):
        return [IGNORE, RECEPTOR]
    if is_outline(metres):
        return [IGNORE, AREA, ROAD, RECEPTOR, HOLE]
    return [IGNORE, ROAD, AREA] if enclosed(metres) else [IGNORE, ROAD]


def _suits(existing: str, possible: list[str]) -> bool:
    if existing.startswith("receptors"):
        return RECEPTOR in possible
    return AREA in possible or ROAD in possible
