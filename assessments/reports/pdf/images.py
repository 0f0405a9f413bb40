"""WeasyPrint's cache of images, filled beforehand so that it has none to fetch."""

import hashlib
from typing import Any

from weasyprint.text.fonts import FontConfiguration

from assessments.reports.blocks import Figure
from assessments.reports.pdf.figures import FigureImage
from assessments.reports.pdf.formulas import FormulaImage, Typesetter


class Images(dict[str, Any]):
    def __init__(self, fonts: FontConfiguration, typeset: Typesetter) -> None:
        self._fonts, self._typeset = fonts, typeset

    def address_of(self, shown: str | Figure) -> str:
        """`shown` is a figure, or a formula's MathML."""
        if isinstance(shown, Figure):
            address = f"figure:{len(self)}"
            self[address] = FigureImage(shown, self._fonts)
            return address
        address = f"formula:{hashlib.sha256(shown.encode()).hexdigest()[:16]}"
        if address not in self:
            self[address] = FormulaImage(shown, self._typeset)
        return address
