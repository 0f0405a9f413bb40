"""The sensitivity chart as one SVG, in points, for the report."""

from collections.abc import Iterator
from html import escape

from assessments.presentation.diagram.lettering import SIZE, width_of, wrapped
from assessments.presentation.margins.sensitivity import SensitivityRow, ShownSensitivity
from assessments.services.thresholds import Verdict

_LABELS, _ROW, _TOP, _FOOT, _BAR = 200, 25, 4, 34, 11
_INK, _MUTED, _LINE = "#17242f", "#44525f", "#cfd8e1"
_FILLS = {
    Verdict.NO_ACTION: "#3a9d75",
    Verdict.MONITORING: "#d99a26",
    Verdict.MODELLING_REQUIRED: "#8f68bf",
    Verdict.INCOMPATIBLE: "#c9495e",
}


def chart_svg(shown: ShownSensitivity, width: float) -> tuple[str, float]:
    """The drawing, and its height."""
    axis, bottom = shown.axis, _TOP + _ROW * len(shown.rows)
    height, room = bottom + _FOOT, width - _LABELS - 8

    def x(percent: float) -> float:
        return _LABELS + room * percent / 100

    parts = []
    for tick in axis.ticks:
        parts.append(_line(x(tick.at), _TOP, bottom, _LINE))
        parts.append(_text(x(tick.at), bottom + 10, tick.label, _MUTED, ' text-anchor="middle"'))
    for number, row in enumerate(shown.rows):
        parts += _row(row, _TOP + _ROW * number, room)
    left = 0.0
    for mark, dashes in ((axis.present, ""), (axis.lower, "4 2"), (axis.upper, "1 2")):
        if mark:
            parts.append(_line(x(mark.at), _TOP, bottom, _INK, dashes))
            parts.append(_line(left + 1, height - 14, height - 2, _INK, dashes))
            parts.append(_text(left + 6, height - 5, mark.label, _INK))
            left += width_of(mark.label) + 22
    head = f'viewBox="0 0 {width:.1f} {height:.1f}" font-size="{SIZE}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {head}>{"".join(parts)}</svg>', height


def _row(row: SensitivityRow, top: float, room: float) -> Iterator[str]:
    [label], [sources] = (wrapped(text, _LABELS - 8, 1) for text in (row.label, row.sources))
    yield _text(0, top + 10, label, _INK, ' font-weight="600"')
    yield _text(0, top + 19.5, sources, _MUTED)
    y = top + (_ROW - _BAR) / 2
    for half in row.halves:
        left, width = _LABELS + room * half.left / 100, room * half.width / 100
        fill = _FILLS[half.verdict]
        yield f'<rect x="{left:.1f}" y="{y}" width="{width:.1f}" height="{_BAR}" fill="{fill}"/>'
        if half.is_cut:
            arrow = f"M{left + width + 1:.1f} {y}l6 {_BAR / 2}l-6 {_BAR / 2}z"
            yield f'<path d="{arrow}" fill="{fill}"/>'


def _line(x: float, top: float, bottom: float, colour: str, dashes: str = "") -> str:
    style = f'stroke="{colour}" stroke-width="0.8"'
    if dashes:
        style += f' stroke-dasharray="{dashes}"'
    return f'<path d="M{x:.1f} {top}V{bottom}" fill="none" {style}/>'


def _text(x: float, y: float, text: str, colour: str, more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}"{more}>{escape(text)}</text>'
