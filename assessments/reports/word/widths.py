"""Columns wide enough for their words, in whatever typeface the reader's machine has."""

from collections.abc import Iterable, Sequence
from functools import cache

from PIL import ImageFont

from assessments.reports.blocks import Table, Text
from assessments.reports.fonts import FONTS
from assessments.reports.paper import TEXT_ROOM_MM

_EM_MM, _MARGINS_MM, _BOLD = 9 * 25.4 / 72, 3.6, 1.16
_MEASURED_AT = 100
_LONGEST = 14  # A longer word may break: it would take the other columns' room.


def widths_pct(table: Table) -> list[float]:
    """The declared widths. One that is too narrow takes from those with room to spare."""
    declared = [column.width_pct for column in table.columns]
    total: Sequence[Text] = table.total or [""] * len(declared)
    needed = [
        _pct(max(_BOLD * _ems([column.title, total[at]]), _ems(row[at] for row in table.rows)))
        for at, column in enumerate(table.columns)
    ]
    spare = [own - least for own, least in zip(declared, needed, strict=True)]
    lacking, free = -sum(min(each, 0) for each in spare), sum(max(each, 0) for each in spare)
    moved = min(lacking, free)
    return [
        own - (moved and each * moved / (free if each > 0 else lacking))
        for own, each in zip(declared, spare, strict=True)
    ]


def _pct(ems: float) -> float:
    return 100 * (ems * _EM_MM + _MARGINS_MM) / TEXT_ROOM_MM[0]


def _ems(cells: Iterable[Text]) -> float:
    """Of the widest word. A space that does not break is part of one."""
    texts = (each if isinstance(each, str) else "".join(run[0] for run in each) for each in cells)
    words = {word for text in texts for word in text.replace("\n", " ").split(" ")}
    return max((sum(map(_char_ems, word[:_LONGEST])) for word in words), default=0)


@cache
def _char_ems(char: str) -> float:
    """The font refuses to measure some of what is not printed."""
    return _font().getlength(char if char.isprintable() else " ") / _MEASURED_AT


@cache
def _font() -> ImageFont.FreeTypeFont:
    """DejaVu Sans stands in where Calibri is missing, and is the widest that does."""
    return ImageFont.truetype(FONTS["symbols"], _MEASURED_AT)
