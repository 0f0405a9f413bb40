"""Where each item stands: near those that it is joined to, so that few arrows cross or bend."""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

from assessments.presentation.diagram.layers import Item, Layer, Layout, Route
from assessments.presentation.diagram.plant import BOX_WIDTH
from assessments.presentation.diagram.rows import MARGIN

HEAD = 5  # The length of an arrow's head.
_SWEEPS = 4
_PORT_PITCH, _CORNER = 8, 7
_BETWEEN_AREAS, _ABOVE_A_MARK = 4 * MARGIN, 4


def place(layout: Layout) -> None:
    layers = layout.layers
    needed = (each.left + sum(i.left + i.right for i in each.items) + MARGIN for each in layers)
    layout.width = max([layout.width, *needed])
    _across(layers, layout.width)
    _down(layout, _ports(layout))


def _across(layers: list[Layer], width: float) -> None:
    """Sweep down and up, each layer following the last, and keep the best that this gives."""
    items = [item for layer in layers for item in layer.items]
    for item in items:
        item.x = width / 2
    tries = []
    for _sweep in range(_SWEEPS):
        for layer in layers:
            _follow(layer, [_guides(i.above) or i.below for i in layer.items], width)
        bends = sum(abs(item.x - other.x) for item in items for other in item.above)
        tries.append((sum(map(_crossings, layers)), round(bends), [item.x for item in items]))
        for layer in reversed(layers):
            _follow(layer, [_guides(i.below) or i.above for i in layer.items], width)
    for item, x in zip(items, min(tries)[-1], strict=True):
        item.x = x


def _guides(neighbours: list[Item]) -> list[Item]:
    """A mark goes where its box is, so it leads the box only if nothing else does."""
    return [each for each in neighbours if each.box or (each.above and each.below)] or neighbours


def _follow(layer: Layer, neighbours: list[list[Item]], width: float) -> None:
    wanted = {
        item: sum(other.x for other in others) / len(others) if others else item.x
        for item, others in zip(layer.items, neighbours, strict=True)
    }
    items = layer.items = sorted(layer.items, key=wanted.__getitem__)
    if items:
        gaps = [first.right + second.left for first, second in pairwise(items)]
        bounds = layer.left + items[0].left, width - MARGIN - items[-1].right
        for item, x in zip(items, _spread([wanted[i] for i in items], gaps, *bounds), strict=True):
            item.x = x


def _spread(wanted: Sequence[float], gaps: list[float], least: float, most: float) -> list[float]:
    """The places nearest to those wanted that keep the gaps, by pooling those that collide."""
    offsets = list(accumulate(gaps, initial=0.0))
    pools: list[tuple[float, int]] = []
    for x, offset in zip(wanted, offsets, strict=True):
        total, count = x - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            total, count = total + pools[-1][0], count + pools.pop()[1]
        pools.append((total, count))
    starts = [max(least, min(t / n, most - offsets[-1])) for t, n in pools for _each in range(n)]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def _crossings(layer: Layer) -> int:
    lines = [(other.x, item.x) for item in layer.items for other in item.above]
    return sum((a[0] - b[0]) * (a[1] - b[1]) < 0 for a, b in combinations(lines, 2))


def _ports(layout: Layout) -> dict[Route, list[float]]:
    """Each route's x at each of its items. It meets a box in line with itself, where it can."""
    xs = {route: [item.x for item in route.items] for route in layout.routes}
    sides: dict[tuple[Item, int], list[tuple[float, Route]]] = {}
    for route in layout.routes:
        for box, end, beside in ((route.upper, 0, 1), (route.lower, -1, -2)):
            if box:
                sides.setdefault((box, end), []).append((xs[route][beside], route))
    reach = BOX_WIDTH / 2 - _CORNER
    for (box, end), meeting in sides.items():
        meeting.sort(key=lambda each: each[0])
        gaps = [min(_PORT_PITCH, 2 * reach / len(meeting))] * (len(meeting) - 1)
        ports = _spread([x for x, _route in meeting], gaps, box.x - reach, box.x + reach)
        for (_x, route), port in zip(meeting, ports, strict=True):
            xs[route][end] = port
    return xs


def _down(layout: Layout, xs: dict[Route, list[float]]) -> None:
    """The gap above a layer grows with the widest bend that has to be made in it."""
    bends: dict[Item, float] = {}
    for route, each in xs.items():
        for item, (before, x) in zip(route.items[1:], pairwise(each), strict=True):
            bends[item] = max(bends.get(item, 0), abs(x - before))
    spans, y = {}, 0.0
    for layer in layout.layers:
        bend = max((bends.get(item, 0) for item in layer.items), default=0)
        gap = min(1.9 * bend**0.5, 30)
        if any(not (item.box or item.above) for item in layer.items):
            gap = max(gap, _ABOVE_A_MARK)
        if layer.area:
            gap = max(gap, _BETWEEN_AREAS) if y else MARGIN
        # Around a row of boxes the lines run straight, to carry their heads.
        straight = HEAD + 1 if any(item.box for item in layer.items) else 0
        layer.top = y + gap + straight
        y = layer.top + layer.height + straight
        for item in layer.items:
            item.top, spans[item] = layer.top, (layer.top - straight, y)
    layout.height = y + MARGIN
    for route, each in xs.items():
        route.points = [(x, y) for i, x in zip(route.items, each, strict=True) for y in spans[i]]
