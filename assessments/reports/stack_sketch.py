"""A stack beside its buildings, seen from the side. Heights are to scale, and distances are not."""

from collections.abc import Iterator

from assessments.presentation.stacks.duties import neighbour_name
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Figure
from assessments.reports.map import svg
from assessments.reports.map.sheet import Box
from assessments.reports.map.svg import GREY, INK, WHITE
from assessments.services.schema.stacks import Building
from assessments.services.stacks.heights import Heights, Neighbour

_WIDTH, _HEIGHT, _GROUND, _TALLEST, _TEXT = 112, 60, 46, 40, 3.2
_LINES_FROM, _STACK_AT, _FIRST_AT, _SHOWN = 22, 30, 38, 4
_GREEN, _RED, _WALL, _GLASS = "#00754d", "#b32d43", "#d3dbe3", "#0059b3"


def stack_sketch(heights: Heights, writer: Writer) -> Figure | None:
    """None if nothing is listed beside the stack."""
    if not heights.neighbours:
        return None
    _, stack = writer.gettext, heights.stack
    writer = writer.beside("m", stack.height_m)
    shown = sorted(_weightiest(heights), key=lambda each: each.item.distance_m)
    asked = {_("Optimised"): heights.optimised_m, _("Least"): heights.minimum_m}
    levels = {name: metres for name, metres in asked.items() if metres is not None}
    scale = _TALLEST / (max(stack.height_m, *levels.values(), *map(_top, shown)) or 1)
    room = (_WIDTH - _FIRST_AT) / max(2, len(shown))
    parts = [svg.rect(Box(0, 0, _WIDTH, _HEIGHT), fill=WHITE)]
    for index, near in enumerate(shown):
        parts += _neighbour(near, _FIRST_AT + (index + 0.5) * room, room, scale, writer)
    tall = stack.height_m * scale
    parts.append(svg.rect(Box(_STACK_AT - 1.3, _GROUND - tall, 2.6, tall), fill=INK))
    parts += _under(_STACK_AT, _("Stack"), f"H = {writer.exact(stack.height_m, 'm')}")
    parts += _levels(levels, heights, scale, writer)
    parts.append(svg.line((_LINES_FROM, _GROUND), (_WIDTH, _GROUND), stroke=INK, stroke_width=0.4))
    said = [f"{name}: {writer.amount(metres, 'm', 4)}" for name, metres in levels.items()]
    alt = "; ".join([f"{_('Stack')}: {writer.exact(stack.height_m, 'm')}", *said])
    caption = _("The stack beside its buildings. Heights are to scale, and distances are not.")
    if len(shown) < len(heights.neighbours):
        caption += " " + _("Those that ask for the greatest heights are drawn.")
    return Figure(svg.document(_WIDTH, _HEIGHT, parts), _WIDTH, _HEIGHT, alt, caption)


def _weightiest(heights: Heights) -> list[Neighbour]:
    """The two that decide, then the others from the highest that they ask."""

    def weight(each: Neighbour) -> tuple[bool, float]:
        pairs = (each.minimum, heights.minimum_m), (each.optimised, heights.optimised_m)
        decides = any(step and step.value == most for step, most in pairs)
        return decides, max((step.value for step, _most in pairs if step), default=0)

    return sorted(heights.neighbours, key=weight, reverse=True)[:_SHOWN]


def _top(near: Neighbour) -> float:
    return near.item.height_m if isinstance(near.item, Building) else near.item.top_m


def _neighbour(
    near: Neighbour, x: float, room: float, scale: float, writer: Writer
) -> Iterator[str]:
    """An opening’s wall is dashed, since only the opening’s own height is known."""
    tall, width = _top(near) * scale, min(room - 4, 22)
    wall = Box(x - width / 2, _GROUND - tall, width, tall)
    if isinstance(near.item, Building):
        yield svg.rect(wall, fill=_WALL, stroke=GREY, stroke_width=0.3)
    else:
        yield svg.rect(wall, stroke=GREY, stroke_width=0.3, stroke_dasharray="1 0.8")
        yield svg.rect(Box(x - 2, wall.y, 4, min(4.5, tall)), fill=_GLASS)
    top, distance = (writer.exact(each, "m") for each in (_top(near), near.item.distance_m))
    yield from _under(x, neighbour_name(near, writer), f"H = {top}", f"D = {distance}")


def _under(x: float, *lines: str) -> Iterator[str]:
    for index, words in enumerate(lines):
        y = _GROUND + 4.2 + 3.9 * index
        yield svg.text(words, x, y, _TEXT, not index, text_anchor="middle")


def _levels(
    levels: dict[str, float], heights: Heights, scale: float, writer: Writer
) -> Iterator[str]:
    """From the highest. A label that would touch the one above moves down."""
    free = 0.0
    for name, metres in sorted(levels.items(), key=lambda pair: -pair[1]):
        is_met, y = heights.reaches(metres), _GROUND - metres * scale
        colour, at = _GREEN if is_met else _RED, max(y, free)
        points = (_LINES_FROM - 3, at), (_LINES_FROM, y), (_WIDTH, y)
        yield svg.line(*points, stroke=colour, stroke_width=0.35, stroke_dasharray="1.6 1")
        value = f"{'✓' if is_met else '✕'} {writer.amount(metres, 'm', 4)}"
        for words, down in ((name, -0.6), (value, 3)):
            right = _LINES_FROM - 3.6
            yield svg.text(words, right, at + down, _TEXT, True, fill=colour, text_anchor="end")
        free = at + 8
