"""Formulas as vector pictures. WeasyPrint prints MathML wrongly, so ziamath typesets them."""

import logging
from typing import Any
from xml.etree import ElementTree

from weasyprint.images import SVGImage
from ziamath.config import config
from ziamath.zmath import Math

_SIZE_PX = 11.5

# ziafont logs through the root logger, which would then print every library's messages.
logging.getLogger().addHandler(logging.NullHandler())


class FormulaImage(SVGImage):  # type: ignore[misc]
    """Its outlines enter the PDF once, however often it is shown, which is much faster."""

    def __init__(self, mathml: str) -> None:
        config.svg2, config.precision = False, 2
        svg = Math(mathml, size=_SIZE_PX).svg()
        super().__init__(ElementTree.fromstring(svg), "", None, None)  # noqa: S314
        self._drawn: dict[tuple[float, float], str] = {}

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        if (width, height) not in self._drawn:
            group = stream.add_group(-1, -1, width + 2, height + 2)
            del group.extra["Group"]  # Plain black outlines need no transparency group.
            self._svg.draw(group, width, height, "", None)
            self._drawn[width, height] = group.id
        stream.draw_x_object(self._drawn[width, height])
