"""Formulas as vector pictures. WeasyPrint prints MathML wrongly, so ziamath typesets it."""

import logging
import re
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from ziamath.config import config
from ziamath.zmath import Math

_SIZE_PX = 11.5


@lru_cache(maxsize=256)
def typeset(mathml: str) -> tuple[float, float, str]:
    """Its width and height in pixels, and the PDF operators that fill it."""
    config.svg2, config.precision = True, 2
    # ziafont logs through the root logger. With no handler there, Python would add one that prints.
    logging.root.addHandler(silent := logging.NullHandler())
    try:
        svg = Math(mathml, size=_SIZE_PX).svgxml()
    finally:
        logging.root.removeHandler(silent)
    left, top, width, height = map(float, svg.attrib["viewBox"].split())
    glyphs = {f"#{symbol.get('id')}": symbol for symbol in svg.iter("symbol")}
    operators = [f"0 0 0 rg 1 0 0 1 {-left} {-top} cm"]
    for node in svg:  # There are only glyphs, their uses and rules.
        if node.tag == "symbol":
            continue
        box = [float(node.attrib[name]) for name in ("x", "y", "width", "height")]
        if node.tag == "rect":
            operators.append("{:f} {:f} {:f} {:f} re f".format(*box))
        else:
            operators += _placed(glyphs[node.attrib["href"]], *box)
    return width, height, "\n".join(operators)


def _placed(glyph: Element, x: float, y: float, width: float, height: float) -> list[str]:
    left, top, own_width, own_height = map(float, glyph.attrib["viewBox"].split())
    scale = height / own_height
    x, y = x + (width - own_width * scale) / 2 - left * scale, y - top * scale
    matrix = f"{scale:.4f} 0 0 {scale:.4f} {x:.3f} {y:.3f} cm"
    return [f"q {matrix} {_outline(path.attrib['d'])} f Q" for path in glyph]


@lru_cache(maxsize=256)
def _outline(path: str) -> str:
    operators, x, y = [], 0.0, 0.0
    for command, written in re.findall("([A-Z])([^A-Z]*)", path):
        numbers = [*map(float, written.split())]
        if command == "Q":  # PDF has only cubic curves.
            a, b, c, d = numbers
            numbers = [(x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d]
        x, y = numbers[-2:] or (x, y)
        operators += [f"{number:.2f}" for number in numbers]
        operators.append({"M": "m", "L": "l", "Q": "c", "Z": "h"}[command])
    return " ".join(operators)


class FormulaImage:
    """Its outlines enter the PDF once, however often it is shown, which is much faster."""

    def __init__(self, mathml: str) -> None:
        self._outlines = typeset(mathml)
        self._name: str | None = None

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height, _operators = self._outlines
        return width, height, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        own_width, own_height, operators = self._outlines
        if self._name is None:
            group = stream.add_group(-1, -1, own_width + 2, own_height + 2)
            del group.extra["Group"]  # Plain black outlines need no transparency group.
            group.stream.append(operators)
            self._name = group.id
        stream.transform(a=width / own_width, d=height / own_height)
        stream.draw_x_object(self._name)
