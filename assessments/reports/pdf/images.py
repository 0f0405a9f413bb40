"""WeasyPrint's cache of images, filled beforehand so that it has none to fetch."""

import hashlib
from typing import Any

from assessments.reports.blocks import Figure
from assessments.reports.pdf.figures import FigureImage
from assessments.reports.pdf.formulas import FormulaImage
from assessments.reports.pdf.lettering import Lettering


class Images(dict[str, Any]):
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
