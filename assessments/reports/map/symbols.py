"""How each thing is drawn, on the map and in its legend alike.

Lines have a white casing, so that they read over an orthophoto.
"""

import shapely
from shapely.geometry.base import BaseGeometry

from assessments.presentation.verdicts import SIGNS
from assessments.reports.map import svg
from assessments.reports.map.svg import GREY, INK, WHITE
from assessments.services.thresholds import Verdict

COLOURS = {
    Verdict.NO_ACTION: "#00754d",
    Verdict.MONITORING: "#b36200",
    Verdict.MODELLING_REQUIRED: "#6b3fa0",
    Verdict.INCOMPATIBLE: "#b32d43",
    None: GREY,
}
BLUE, BROWN = "#0059b3", "#5c3a12"
RECEPTOR_MM, STACK_MM, NORTH_MM = 2.3, 1.6, 7.5  # Their radii.
_DASHES = ("none", "2.4 0.9", "0.7 0.8")


def cased(shape: BaseGeometry, colour: str, width: float, **style: str | float) -> str:
    casing = svg.path(
        shape, stroke=WHITE, stroke_width=min(3 * width, width + 0.4), stroke_opacity=0.8
    )
    return casing + svg.path(shape, stroke=colour, stroke_width=width, **style)


def area(shape: BaseGeometry, emits: bool) -> str:
    edge, fill = (BROWN, "#f2b84b") if emits else (GREY, "#cfd8e1")
    if shapely.get_dimensions(shape) == 1:
        return cased(shape, edge, 1.3) + svg.path(shape, stroke=fill, stroke_width=0.7)
    return cased(shape, edge, 0.4, fill=fill, fill_opacity=0.55)


def cuts(lines: BaseGeometry) -> str:
    return svg.path(lines, stroke=BROWN, stroke_width=0.25)


def tint(band: BaseGeometry) -> str:
    return svg.path(band, fill=BLUE, fill_opacity=0.045)


def band(edge: BaseGeometry, index: int) -> str:
    return cased(edge, BLUE, 0.28, stroke_dasharray=_DASHES[index % len(_DASHES)])


def sector(wedge: BaseGeometry, verdict: Verdict | None) -> str:
    colour = COLOURS[verdict]
    return cased(wedge, colour, 0.15, fill=colour, fill_opacity=0.14)


def sight(line: BaseGeometry) -> str:
    return cased(line, INK, 0.3)


def nearest(x: float, y: float) -> str:
    return svg.element("circle", cx=x, cy=y, r=0.7, fill=WHITE, stroke=INK, stroke_width=0.35)


def receptor(x: float, y: float, verdict: Verdict | None, radius: float = RECEPTOR_MM) -> str:
    colour, size = COLOURS[verdict], 1.5 * radius
    disc = svg.element("circle", cx=x, cy=y, r=radius, fill=colour, stroke=WHITE, stroke_width=0.4)
    sign = SIGNS[verdict] if verdict else "–"
    return disc + svg.text(sign, x, y + 0.35 * size, size, True, fill=WHITE, text_anchor="middle")


def stack(x: float, y: float, half: float = STACK_MM) -> str:
    box = shapely.box(x - half, y - half, x + half, y + half)
    mouth = svg.element("circle", cx=x, cy=y, r=half / 2, fill=WHITE)
    return svg.path(box, fill=INK, stroke=WHITE, stroke_width=0.4) + mouth


def north(x: float, y: float) -> str:
    disc = svg.element("circle", cx=x, cy=y, r=NORTH_MM, fill=WHITE, stroke=INK, stroke_width=0.2)
    halves = (
        svg.path(
            shapely.Polygon([(x, y - 2.6), (x + side, y + 5.6), (x, y + 3.8)]),
            fill=fill,
            stroke=INK,
            stroke_width=0.2,
        )
        for side, fill in ((-2.3, INK), (2.3, WHITE))
    )
    return disc + "".join(halves) + svg.text("N", x, y - 3.4, 3.8, True, text_anchor="middle")
