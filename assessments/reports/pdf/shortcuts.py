"""Quicker ways through WeasyPrint's layout, for the thousands of short cells of a report.

Each stands in for one of its functions, and gives the same pages: a test lays a report out with and
without them. What they remember is kept in the document's own styles, and ends with it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from weasyprint import layout
from weasyprint.formatting_structure import boxes
from weasyprint.layout import block, inline, percent, table
from weasyprint.layout.inline import get_next_linebox
from weasyprint.text import line_break

from assessments.reports.pdf.lettering import font_of

_are_taken = ContextVar("shortcuts", default=False)
_SIDES = ("top", "right", "bottom", "left")
_LENGTHS = (
    *(name for side in _SIDES for name in (f"margin_{side}", f"padding_{side}")),
    *(f"border_{side}_width" for side in _SIDES),
    *(f"{limit}{axis}" for limit in ("", "min_", "max_") for axis in ("width", "height")),
)


def _kept(owner: Any, name: str) -> dict[object, Any]:
    return vars(owner).setdefault(name, {})  # type: ignore[no-any-return]


def _resolve_percentages(box: Any, containing_block: Any) -> None:
    """Boxes of one style have the same lengths in containers of one size."""
    size = containing_block
    if not isinstance(size, tuple):
        size = size.width, size.height
    known = _kept(box.style, "lengths")
    if size in known:
        vars(box).update(known[size])
    else:
        percent.resolve_percentages(box, size)
        known[size] = {name: getattr(box, name) for name in _LENGTHS}


def _strut(style: Any) -> Any:
    known = vars(style)
    if "strut" not in known:
        known["strut"] = line_break.strut(style)
    return known["strut"]


def _split_first_line(
    text: str, style: Any, context: Any, room: float | None, *args: Any, **options: Any
) -> Any:
    """A text that has once fitted on a line is not measured again."""
    known = _kept(style.font_config, "lines")
    key = text, font_of(style)
    if key in known and (room is None or known[key][3] < room - 0.01):
        return known[key]
    measured = line_break.split_first_line(text, style, context, room, *args, **options)
    if measured[2] is None and measured[0].text == text:
        known[key] = measured
    return measured


def _next_line(
    context: Any, line: Any, top: float, space: float, skip: Any, container: Any, *others: Any
) -> Any:
    """Most lines are one plain text that fits."""
    if skip is None and len(line.children) == 1 and not context.excluded_shapes:
        text = line.children[0]
        if isinstance(text, boxes.TextBox) and text.text == text.text.strip():
            _resolve_percentages(text, container)
            text, rest, _is_forced = inline.split_text_box(context, text, container.width, 0)
            if text is not None and rest is None:
                return _line_of(text, line, top, container, context), None
    return get_next_linebox(context, line, top, space, skip, container, *others)


def _line_of(text: Any, unplaced: Any, top: float, container: Any, context: Any) -> Any:
    line = unplaced.copy_with_children([text])
    line.width = text.width
    line.height, line.baseline = _strut(line.style)
    left = container.content_box_x() + inline.text_align(context, line, container.width, True)
    line.position_x = text.position_x = left
    above = max(line.baseline, text.baseline)
    below = max(line.height - line.baseline, text.margin_height() - text.baseline)
    line.position_y, text.position_y = top, top + above - text.baseline
    line.height, line.baseline = above + below, above
    return line


def _no_backgrounds(page: Any, images: Any) -> None:
    """`painting` reads their colours from the styles."""


def _install(owner: Any, name: str, shortcut: Callable[..., Any]) -> None:
    own = getattr(owner, name)

    def either(*args: Any, **options: Any) -> Any:
        return (shortcut if _are_taken.get() else own)(*args, **options)

    setattr(owner, name, either)


for _module in (block, inline, table):
    _install(_module, "resolve_percentages", _resolve_percentages)
_install(inline, "strut", _strut)
_install(inline, "split_first_line", _split_first_line)
_install(inline, "get_next_linebox", _next_line)
_install(layout, "layout_backgrounds", _no_backgrounds)


@contextmanager
def shortcuts() -> Iterator[None]:
    """They hold for a report alone: a program that calls Polveri may use WeasyPrint too."""
    token = _are_taken.set(True)
    try:
        yield
    finally:
        _are_taken.reset(token)
