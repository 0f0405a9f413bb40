"""Writing SVG whose unit is a millimetre of paper. Every text passes through an escape."""

from collections.abc import Iterable
from functools import cache
from html import escape

import shapely
from PIL import ImageFont
from shapely.geometry.base import BaseGeometry

from assessments.reports.fonts import FONTS
from assessments.reports.map.sheet import Box

INK, GREY, WHITE = "#17242f", "#52606d", "#ffffff"
_MEASURED_AT = 200


def element(name: str, content: str = "", **attributes: str | float) -> str:
    """`stroke_width` gives `stroke-width`."""
    written = "".join(
        f' {key.replace("_", "-")}="{escape(v) if isinstance(v, str) else f"{v:.3f}"}"'
        for key, v in attributes.items()
    )
    return f"<{name}{written}>{content}</{name}>"


def document(width: float, height: float, parts: Iterable[str]) -> str:
    view = f"0 0 {width} {height}"
    return element("svg", "".join(parts), xmlns="http://www.w3.org/2000/svg", viewBox=view)


def clip_path(frame: Box) -> str:
    return element("clipPath", rect(frame), id="map-frame")


def clipped(parts: Iterable[str]) -> str:
    """To the document's one `clip_path`."""
    return element("g", "".join(parts), clip_path="url(#map-frame)")


def rect(box: Box, **style: str | float) -> str:
    return element("rect", "", **(box._asdict() | {"fill": "none"} | style))


def path(shape: BaseGeometry, **style: str | float) -> str:
    """Lines and polygons, or any collection of them."""
    data = []
    for part in shapely.get_parts(shapely.get_parts(shape)):
        is_closed = isinstance(part, shapely.Polygon)
        for line in shapely.get_rings(part) if is_closed else [part]:
            if len(points := shapely.get_coordinates(line).tolist()) > 1:
                data.append("M" + "L".join(f"{x:.3f} {y:.3f}" for x, y in points) + "Z" * is_closed)
    plain = {"fill": "none", "fill_rule": "evenodd", "stroke_linejoin": "round"}
    return element("path", "", d="".join(data), **(plain | style)) if data else ""


def line(*points: tuple[float, float], **style: str | float) -> str:
    return path(shapely.LineString(points), **style)


def text(words: str, x: float, y: float, size: float, bold: bool = False, **style: str) -> str:
    plain = {"fill": INK, "font_weight": "bold" if bold else "normal"}
    return element("text", escape(_one_line(words)), x=x, y=y, font_size=size, **(plain | style))


def width_of(words: str, size: float, bold: bool = False) -> float:
    """What the typeface lacks is set in the wider one of the symbols."""
    foreign = sum(char > "ſ" and char not in "–‘’“”…" for char in words)
    return (_font(bold).getlength(_one_line(words)) / _MEASURED_AT + 0.5 * foreign) * size


def fitted(words: str, width: float, size: float, bold: bool = False, lines: int = 1) -> list[str]:
    """Broken between words into at most so many lines. The last is cut short if need be."""
    rest, result = _one_line(words), list[str]()
    while rest and len(result) < lines:
        end = min(len(rest), int(4 * width / size))
        while end > 1 and width_of(rest[:end] + "…" * (end < len(rest)), size, bold) > width:
            end -= 1
        is_last = len(result) == lines - 1
        if end < len(rest) and not is_last and " " in rest[: end + 1]:
            end = rest.rindex(" ", 0, end + 1)
        result.append(rest[:end].rstrip() + "…" * (is_last and end < len(rest)))
        rest = rest[end:].lstrip()
    return result


def _one_line(words: str) -> str:
    """XML cannot hold every character that a text can."""
    spaced = "".join(char if char.isprintable() or char == "\u00a0" else " " for char in words)
    return " ".join(filter(None, spaced.split(" ")))


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    file = FONTS["text-bold" if bold else "text"]
    return ImageFont.truetype(file, _MEASURED_AT, layout_engine=ImageFont.Layout.BASIC)
