"""Figures as vector art. WeasyPrint draws their shapes; their text and pictures are drawn here.

It would set text one letter at a time, which is slow and unkerned, and would fetch pictures.
"""

import hashlib
from io import BytesIO
from typing import Any
from xml.etree import ElementTree

from PIL import Image, ImageFile
from weasyprint.draw.text import draw_first_line
from weasyprint.images import RasterImage, SVGImage
from weasyprint.matrix import Matrix
from weasyprint.svg import SVG
from weasyprint.text.line_break import line_size

from assessments.reports.blocks import Figure
from assessments.reports.pdf.formulas import FormulaImage
from assessments.reports.pdf.lettering import SET_AT, Lettering

# Importing WeasyPrint turns this on for the whole process, which also reads users' pictures.
ImageFile.LOAD_TRUNCATED_IMAGES = False

_BEFORE_ANCHOR = {"middle": 0.5, "end": 1.0}
_BOLD = ("bold", "600", "700")


class _Drawing(SVG):  # type: ignore[misc]
    def __init__(self, figure: Figure, lettering: Lettering) -> None:
        tree = ElementTree.fromstring(figure.svg)  # noqa: S314
        for name in ("width", "height"):
            tree.attrib.pop(name, None)
        super().__init__(tree, "", lettering.fonts)
        self._pictures, self._lettering = figure.pictures, lettering

    def draw_node(self, node: Any, font_size: float, *args: Any, **options: Any) -> None:
        if node.tag not in ("text", "image"):
            super().draw_node(node, font_size, *args, **options)
            return
        font_size = self.length(node.get("font-size", "1em"), font_size)
        self.stream.push_state()
        self.transform(node, font_size)
        self.stream.transform(1, 0, 0, 1, *self.point(node.get("x"), node.get("y"), font_size))
        (self._text if node.tag == "text" else self._picture)(node, font_size)
        self.stream.pop_state()

    def _text(self, node: Any, font_size: float) -> None:
        line = self._lettering.line(
            self._lettering.printable(node.text or ""),
            weight=700 if node.get("font-weight") in _BOLD else 400,
            slant=node.get("font-style", "normal"),
        )
        width, _height = line_size(line.pango_layout.get_first_line()[0], line.style)
        scale = font_size / SET_AT
        start = -width * scale * _BEFORE_ANCHOR.get(node.get("text-anchor"), 0)
        self.set_graphical_state(node, font_size)
        self.stream.begin_text()
        matrix = Matrix(a=scale, d=-scale, e=start)
        draw_first_line(self.stream, line, "none", "none", matrix)
        self.stream.end_text()

    def _picture(self, node: Any, font_size: float) -> None:
        data = self._pictures[node.get("href")]
        picture = Image.open(BytesIO(data), formats=("JPEG", "PNG"))
        raster = RasterImage(picture, hashlib.sha256(data).hexdigest()[:16], data)
        width, height = self.point(node.get("width"), node.get("height"), font_size)
        # PDF/A forbids asking the viewer to interpolate.
        raster.draw(self.stream, width, height, {"image_rendering": "pixelated"})


class FigureImage(SVGImage):  # type: ignore[misc]
    def __init__(self, figure: Figure, lettering: Lettering) -> None:
        self._svg = _Drawing(figure, lettering)

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        """Unlike WeasyPrint's own, lets an error through: half a drawing must not be printed."""
        self._svg.draw(stream, width, height, "", None)


class Images(dict[str, Any]):
    """WeasyPrint's cache of images, filled beforehand so that it has none to fetch."""

    def __init__(self, lettering: Lettering) -> None:
        self._lettering = lettering

    def address_of(self, shown: str | Figure) -> str:
        """`shown` is a figure, or a formula's MathML."""
        if isinstance(shown, Figure):
            address = f"figure:{len(self)}"
            self[address] = FigureImage(shown, self._lettering)
            return address
        address = f"formula:{hashlib.sha256(shown.encode()).hexdigest()[:16]}"
        if address not in self:
            self[address] = FormulaImage(shown)
        return address
