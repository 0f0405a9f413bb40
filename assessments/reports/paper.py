"""The sizes of the report's pages, and the room that they leave for a figure and its caption."""

from typing import Literal, NamedTuple

_SIDES_MM = {"A4": (210, 297), "A3": (297, 420)}
_MARGINS_MM = (30, 30)  # Across and down, as in `pdf/report.css`.
_CAPTION_MM = 10  # Two lines.

TEXT_ROOM_MM = (172, 255 - _CAPTION_MM - 5)


class Paper(NamedTuple):
    size: Literal["A4", "A3"]
    landscape: bool = False

    @property
    def sides_mm(self) -> tuple[int, int]:
        short, long = _SIDES_MM[self.size]
        return (long, short) if self.landscape else (short, long)

    @property
    def room_mm(self) -> tuple[int, int]:
        """The width and height of the largest figure that fits."""
        width, height = self.sides_mm
        return width - _MARGINS_MM[0], height - _MARGINS_MM[1] - _CAPTION_MM
