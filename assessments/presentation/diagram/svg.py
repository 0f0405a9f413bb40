"""A placed layout as SVG. With no style sheet, it looks the same in a page, a file or a PDF."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from assessments.presentation.diagram.layers import (
    MARK_PADDING,
    MARK_STEM,
    MARK_TIP,
    Item,
    Layout,
    Route,
)
from assessments.presentation.diagram.lettering import LINE, SIZE, plain
from assessments.presentation.diagram.placing import HEAD
from assessments.presentation.diagram.plant import BOX_WIDTH, PADDING, SIGN_WIDTH, Box
from assessments.presentation.diagram.rows import MARGIN

PIXELS_A_POINT = 1.5
_INK, _MUTED, _NAVY, _RED = "#17242f", "#44525f", "#003d7a", "#b32d43"
_BOLD, _CENTRED = ' font-weight="600"', ' text-anchor="middle"'


def svg_of(layout: Layout, links: Mapping[str, str]) -> str:
    width, height = layout.width, layout.height
    name = escape(layout.plant.writer.gettext("Block diagram"))
    items = (item for layer in layout.layers for item in layer.items)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.1f} {height:.1f}" '
        f'width="{width * PIXELS_A_POINT:.0f}" height="{height * PIXELS_A_POINT:.0f}" '
        f'font-family="Titillium Web, Arial, sans-serif" font-size="{SIZE}" '
        f'role="group" aria-label="{name}">',
        *_frames(layout),
        *(_box(item, item.box, links.get(item.box.id)) for item in items if item.box),
        *map(_arrow, layout.routes),
        "</svg>",
    ]
    return "\n".join(parts)


def _frames(layout: Layout) -> Iterator[str]:
    openings = [layer for layer in layout.layers if layer.area]
    bottoms = [layer.top - 3 * MARGIN for layer in openings[1:]] + [layout.height - 0.5]
    for layer, bottom in zip(openings, bottoms, strict=False):
        top = layer.top - MARGIN + 0.5
        yield _rectangle(0.5, top, layout.width - 1, bottom - top, "#f2f6fa", "#b9c5d1")
        yield _text(layer.title, 1.5 * MARGIN, layer.top, _NAVY, _BOLD)


def _box(item: Item, box: Box, link: str | None) -> str:
    left, y = item.x - BOX_WIDTH / 2, item.top + (item.height - box.height) / 2 + PADDING
    fill, stroke, line = ("#fbebee", _RED, 1.6) if box.imbalance else ("#fff", _NAVY, 0.8)
    dashes = "" if box.is_in_a_flow else ' stroke-dasharray="3 2"'
    parts = [
        f"<title>{escape(plain(box.title))}</title>",
        _rectangle(left, item.top, BOX_WIDTH, item.height, fill, stroke, line, dashes),
        _text(box.code, item.x, y, _NAVY, _BOLD + _CENTRED),
        _text(box.name, item.x, y + len(box.code) * LINE, _INK, _CENTRED),
    ]
    if box.imbalance:
        x, y = left + PADDING, y + (len(box.code) + len(box.name)) * LINE
        parts += [_sign(x, y + 4), _text(box.imbalance, x + SIGN_WIDTH + 1, y, _RED, _BOLD)]
    tag, address = ("a", f' href="{escape(link)}"') if link else ("g", "")
    return f'<{tag}{address} data-source="{escape(plain(box.id))}">{"".join(parts)}</{tag}>'


def _sign(x: float, y: float) -> str:
    """A warning triangle, drawn so that it depends on no font."""
    return (
        f'<path d="M{x:.1f} {y + 11:.1f}h13l-6.5 -12z" fill="{_RED}"/>'
        f'<path d="M{x + 6.5:.1f} {y + 3:.1f}v4m0 1.2v1.4" stroke="#fff" stroke-width="1.4"/>'
    )


def _arrow(route: Route) -> str:
    label, upper, lower, lines = route.label, route.upper, route.lower, route.arrow.lines
    text_top = label.top if upper else label.top + route.mark_height + MARK_STEM / 2
    start = upper.top + upper.height if upper else label.top + route.mark_height
    end = lower.top if lower else label.top + len(lines) * LINE + MARK_STEM
    (first_x, _), *between, (last_x, _) = route.points
    path = f"M{first_x:.1f} {start + HEAD * route.goes_up:.1f}"
    for (x, y), (next_x, next_y) in zip(between[::2], between[1::2], strict=True):
        if abs(next_x - x) > 0.05:
            middle = (y + next_y) / 2
            path += f"V{y:.1f}C{x:.1f} {middle:.1f} {next_x:.1f} {middle:.1f} "
            path += f"{next_x:.1f} {next_y:.1f}"
    path += f"V{end - HEAD * (not route.goes_up):.1f}"
    x, tip, back = (first_x, start, HEAD) if route.goes_up else (last_x, end, -HEAD)
    parts = [
        f'<path d="{path}" fill="none" stroke="{_MUTED}" stroke-width="0.9"/>',
        f'<path d="M{x:.1f} {tip:.1f}l-2.6 {back}h5.2z" fill="{_MUTED}"/>',
        _text(lines[:1], label.x + 4, text_top, _INK, _BOLD),
        _text(lines[1:], label.x + 4, text_top + LINE, _MUTED),
    ]
    if route.mark:
        parts.append(_mark(route, end if upper else label.top))
    return f'<g data-flow="{route.arrow.index}">{"".join(parts)}</g>'


def _mark(route: Route, top: float) -> str:
    """Round for the outside of the site, and pointed for a source that is drawn elsewhere."""
    x, width, height = route.label.x, route.mark_width, route.mark_height
    left, half, side = x - width / 2, height / 2, width - 2 * MARK_TIP
    if route.arrow.start and route.arrow.end:
        shape = (
            f'<path d="M{left:.1f} {top + half:.1f}l{MARK_TIP} {-half:.1f}h{side:.1f}'
            f'l{MARK_TIP} {half:.1f}l{-MARK_TIP} {half:.1f}h{-side:.1f}z" '
            f'fill="#fff" stroke="{_MUTED}" stroke-width="0.6"/>'
        )
    else:
        shape = _rectangle(left, top, width, height, "#dbe7f3", _MUTED, 0.6, radius=half)
    return shape + _text(route.mark, x, top + MARK_PADDING, _INK, _CENTRED)


def _rectangle(
    x: float,
    y: float,
    width: float,
    height: float,
    fill: str,
    stroke: str,
    line: float = 0.6,
    more: str = "",
    radius: float = 3,
) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" '
        f'rx="{radius:.1f}" fill="{fill}" stroke="{stroke}" stroke-width="{line}"{more}/>'
    )


def _text(lines: Sequence[str], x: float, top: float, colour: str, more: str = "") -> str:
    return "".join(
        f'<text x="{x:.1f}" y="{top + (at + 0.78) * LINE:.1f}" fill="{colour}"{more}>'
        f"{escape(line)}</text>"
        for at, line in enumerate(lines)
    )
