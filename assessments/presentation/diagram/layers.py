"""The rows of boxes, with layers of labels between them and the arrows threaded through all.

An arrow has an item in every layer that it crosses, so nothing is ever drawn over anything else.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from assessments.presentation.diagram.lettering import LINE, width_of, wrapped
from assessments.presentation.diagram.plant import Arrow, Box, Plant
from assessments.presentation.diagram.rows import BOX_PITCH, MARGIN, Row

MARK_PADDING, MARK_STEM, MARK_TIP = 2, 8, 6
_NARROWEST_MARK = 52  # Enough for any sheet's number, which therefore never moves anything.
_WIRE = 4  # The room on each side of a bare line.
_LONGEST = 12  # In rows. A longer arrow is easier to follow as two marks.
_MOST_ABREAST, _MOST_ITEMS = 60, 10_000


class Crowded(ValueError):
    """More lines run side by side than anyone could follow. It also bounds the work."""


@dataclass(eq=False)
class Item:
    """A box, a label or a bare line. It takes up `left` and `right` on the two sides of `x`."""

    left: float = _WIRE
    right: float = _WIRE
    height: float = 0
    box: Box | None = None
    x: float = 0
    top: float = 0
    above: "list[Item]" = field(default_factory=list)
    below: "list[Item]" = field(default_factory=list)


@dataclass(eq=False)
class Route:
    """An arrow from top to bottom. If it lacks a box at one end, `mark` stands there."""

    arrow: Arrow
    upper: Item | None
    lower: Item | None
    mark: Sequence[str] = ()
    goes_up: bool = False
    items: list[Item] = field(default_factory=list)
    points: list[tuple[float, float]] = field(default_factory=list)  # Two for each item.

    def __post_init__(self) -> None:
        widths = [width_of(line) + 2 * MARK_TIP for line in self.mark[:1]]
        self.mark_width = max([_NARROWEST_MARK, *widths])
        half = self.mark_width / 2 + _WIRE if self.mark else _WIRE
        right = max(half, max(map(width_of, self.arrow.lines)) + 2 * _WIRE)
        height = len(self.arrow.lines) * LINE + (self.mark_height + MARK_STEM) * bool(self.mark)
        self.label = Item(half, right, height)

    @property
    def mark_height(self) -> float:
        return len(self.mark) * LINE + 2 * MARK_PADDING


@dataclass
class Layer:
    """One that opens an area has its name, and as `title` the lines that print it."""

    items: list[Item]
    area: str = ""
    title: Sequence[str] = ()
    top: float = 0

    @property
    def left(self) -> float:
        return MARGIN + max((width_of(line) + MARGIN for line in self.title), default=0)

    @property
    def height(self) -> float:
        return max([len(self.title) * LINE, *(item.height for item in self.items)])


class Layout:
    """`sheets` has the number of each source's sheet, for the arrows that leave these rows."""

    def __init__(
        self, plant: Plant, rows: list[Row], width: float, sheets: Mapping[str, int]
    ) -> None:
        self.plant, self.width, self.height, self._sheets = plant, width, 0.0, sheets
        self.layers: list[Layer] = []
        self._open: list[Route] = []
        self._count = 0
        self._row_of = {box.id: at for at, row in enumerate(rows) for box in row}
        self._items = {
            box.id: Item(BOX_PITCH / 2, BOX_PITCH / 2, max(each.height for each in row), box)
            for row in rows
            for box in row
        }
        arrows = {arrow.index: arrow for code in self._items for arrow in plant.arrows_at[code]}
        self.routes = [route for at in sorted(arrows) for route in self._routes(arrows[at])]
        self._starting: dict[Item | None, list[Route]] = defaultdict(list)
        self._ending: dict[Item | None, list[Route]] = defaultdict(list)
        for route in self.routes:
            self._starting[route.upper].append(route)
            self._ending[route.lower].append(route)
        for area, group in groupby(rows, lambda row: row[0].area):
            self._add_area(plant.areas[area], [[self._items[b.id] for b in row] for row in group])

    def _routes(self, arrow: Arrow) -> Iterator[Route]:
        start, end = (self._items.get(code or "") for code in (arrow.start, arrow.end))
        if arrow.start and arrow.end and start and end:
            drop = self._row_of[arrow.end] - self._row_of[arrow.start]
            if 0 < abs(drop) <= _LONGEST:
                upper, lower = (start, end) if drop > 0 else (end, start)
                yield Route(arrow, upper, lower, goes_up=drop < 0)
                return
        if start:
            sheet = None if end else self._sheets.get(arrow.end or "")
            yield Route(arrow, start, None, self.plant.mark(arrow.end, sheet, leaves=True))
        if end:
            sheet = None if start else self._sheets.get(arrow.start or "")
            yield Route(arrow, None, end, self.plant.mark(arrow.start, sheet, leaves=False))

    def _add_area(self, name: str, rows: list[list[Item]]) -> None:
        self._add({})
        self.layers[-1].area, self.layers[-1].title = name, wrapped(name, self.width * 0.45, 3)
        unlabelled: list[Route] = []
        for row in rows:
            ending = {route: item for item in row for route in self._ending[item]}
            starting = {route: item for item in row for route in self._starting[item]}
            self._add_labels(unlabelled + [route for route in ending if not route.upper])
            self._add(ending | starting, row)
            unlabelled = list(starting)
        self._add_labels(unlabelled)

    def _add_labels(self, routes: list[Route]) -> None:
        """In as many layers as it takes to stay within the width."""
        while routes:
            room = self.width - 2 * MARGIN - 2 * _WIRE * len(self._open)
            count = 0
            for route in routes:
                room -= route.label.left + route.label.right - 2 * _WIRE * bool(route.upper)
                if count and room < 0:
                    break
                count += 1
            self._add({route: route.label for route in routes[:count]})
            routes = routes[count:]

    def _add(self, own: dict[Route, Item], boxes: Sequence[Item] = ()) -> None:
        """An arrow under way that has no item of its own in this layer crosses it as a line."""
        items = {route: own.get(route) or Item() for route in self._open} | own
        self._count += len(items)
        if len(items) > _MOST_ABREAST or self._count > _MOST_ITEMS:
            raise Crowded
        for route, item in items.items():
            if route.items:
                route.items[-1].below.append(item)
                item.above.append(route.items[-1])
            route.items.append(item)
        self._open = [r for r, item in items.items() if item is not (r.lower or r.label)]
        self.layers.append(Layer(list(dict.fromkeys([*boxes, *items.values()]))))
