"""Sections: the size of their pages, their margins, and their running head and foot."""

from assessments.reports.blocks import Report
from assessments.reports.paper import Paper
from assessments.reports.word.markup import TAB, field, paragraph, root, run, twips
from assessments.reports.word.package import WordFile

# Top, right, bottom and left, as in `pdf/report.css`.
_TEXT_MARGINS_MM, _SHEET_MARGINS_MM = (22, 18, 20, 20), (16, 12, 14, 18)


class Pages:
    def __init__(self, report: Report, file: WordFile) -> None:
        self._report, self._file = report, file
        self._running: dict[int, str] = {}

    def section(self, sheet: Paper | None = None, *, is_cover: bool = False) -> str:
        """For the text, or for a figure's own `sheet`. The properties follow what they govern."""
        paper = sheet or Paper("A4")
        width, height = paper.sides_mm
        top, right, bottom, left = _SHEET_MARGINS_MM if sheet else _TEXT_MARGINS_MM
        margins = {"top": top, "right": right, "bottom": bottom, "left": left}
        margins |= {"header": top // 2, "footer": bottom // 2, "gutter": 0}
        written = " ".join(f'w:{side}="{twips(mm)}"' for side, mm in margins.items())
        return (
            f"<w:sectPr>{'' if is_cover else self._head_and_foot(width - left - right)}"
            f'<w:pgSz w:w="{twips(width)}" w:h="{twips(height)}" '
            f'w:orient="{"landscape" if paper.landscape else "portrait"}"/>'
            f"<w:pgMar {written}/></w:sectPr>"
        )

    def _head_and_foot(self, width_mm: int) -> str:
        if width_mm not in self._running:
            tab = f'<w:tabs><w:tab w:val="right" w:pos="{twips(width_mm)}"/></w:tabs>'
            head = run(self._report.running_head) + TAB + run("Fa fede il PDF")
            foot = run(self._report.running_foot) + TAB + run("Pagina ")
            foot += field("PAGE") + run(" di ") + field("NUMPAGES")
            header = self._file.part("header", root("hdr", paragraph("Header", head, tab)))
            footer = self._file.part("footer", root("ftr", paragraph("Footer", foot, tab)))
            self._running[width_mm] = (
                f'<w:headerReference w:type="default" r:id="{header}"/>'
                f'<w:footerReference w:type="default" r:id="{footer}"/>'
            )
        return self._running[width_mm]
