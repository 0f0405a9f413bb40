"""From the report's description to the bytes of the Word file."""

from collections.abc import Iterable
from itertools import count
from typing import Any, assert_never

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn

from assessments.presentation.verdicts import SIGNS
from assessments.reports import blocks
from assessments.reports.word import tables
from assessments.reports.word.contents import Chapters
from assessments.reports.word.figures import drawing_xml
from assessments.reports.word.markup import KEEP_WITH_NEXT, field, paragraph, root, run, runs
from assessments.reports.word.numbering import BULLETS, NUMBERS, Numbering
from assessments.reports.word.package import WordFile
from assessments.reports.word.pages import Pages
from assessments.reports.word.styles import FONT_TABLE, SETTINGS, styles_xml, theme_xml

_OF_RECORD = (
    "Questo documento è una copia modificabile della relazione, da inserire in altri elaborati. "
    "Fa fede la versione in PDF, che incorpora i dati del calcolo ed è quella da firmare e "
    "depositare."
)
_PARAGRAPHS = {"plain": "BodyText", "small": "Small", "result": "Result", "alert": "Alert"}


def render(report: blocks.Report, progress: blocks.Progress = lambda percent: None) -> bytes:
    file = WordFile()
    _Body(report, file).write(progress)
    file.part("styles", styles_xml())
    file.part("settings", SETTINGS)
    file.part("fontTable", FONT_TABLE)
    file.part("theme", theme_xml())
    file.describe(
        title=report.title,
        subject=report.kind,
        author=report.author,
        last_modified_by="Polveri",
        language="it-IT",
    )
    return file.content()


class _Body:
    def __init__(self, report: blocks.Report, file: WordFile) -> None:
        self._report, self._file = report, file
        self._pages, self._chapters = Pages(report, file), Chapters(report.body)
        self._numbering, self._figures = Numbering(), count(1)
        self._section: list[Any] = []  # The paragraphs and tables since the last section's end.

    def write(self, progress: blocks.Progress) -> None:
        report = self._report
        self._add(
            paragraph("Subtitle", run(report.kind))
            + paragraph("LongTitle" if len(report.title) > 120 else "Title", run(report.title))
            + paragraph("Basis", run(report.legal_basis))
        )
        self._all(report.cover)
        self._add(paragraph("Notice", run(_OF_RECORD)))
        self._end_section(self._pages.section(is_cover=True))
        for done, block in enumerate(report.body):
            progress(20 + 70 * done // len(report.body))
            self._add(self._block(block))
        self._add(self._pages.section())
        self._file.part("numbering", self._numbering.xml())

    def _add(self, xml: str) -> None:
        elements = list(parse_xml(root("body", xml)))
        self._file.body.extend(elements)
        self._section += elements

    def _end_section(self, properties: str) -> None:
        if self._section:
            self._section[-1].get_or_add_pPr()._insert_sectPr(parse_xml(root("p", properties))[0])
        self._section = []

    def _all(self, items: Iterable[blocks.Block]) -> None:
        for block in items:
            self._add(self._block(block))

    def _block(self, block: blocks.Block) -> str:
        match block:
            case blocks.Heading():
                return self._heading(block)
            case blocks.Paragraph(text, style):
                return paragraph(_PARAGRAPHS[style], runs(text))
            case blocks.Bullets(items, numbered):
                listed = self._numbering.new_list(NUMBERS if numbered else BULLETS)
                name = "ListNumber" if numbered else "ListBullet"
                return "".join(paragraph(name, runs(item), listed) for item in items)
            case blocks.Facts():
                return tables.facts_xml(block)
            case blocks.Table():
                return tables.table_xml(block)
            case blocks.Calculation():
                return tables.calculation_xml(block)
            case blocks.BarChart():
                return tables.chart_xml(block)
            case blocks.Signature():
                return tables.signature_xml(block)
            case blocks.VerdictBox(verdict, title, text):
                name = run(f"{SIGNS[verdict]} {title}", "strong")
                return paragraph(verdict.value, name + run(f"\n{text}"))
            case blocks.Seal():
                return _seal(block)
            case blocks.Contents():
                return self._chapters.xml()
            case blocks.Figure():
                self._figure(block)
            case blocks.Together(inner):
                self._together(inner)
            case _:
                assert_never(block)
        return ""

    def _heading(self, heading: blocks.Heading) -> str:
        properties = "<w:pageBreakBefore/>" * (heading.new_page and bool(self._section))
        if heading.number:
            properties += self._numbering.heading(heading.level, heading.number)
        style = "TOCHeading" if heading is self._chapters.own_heading else f"Heading{heading.level}"
        return paragraph(style, self._chapters.marked(heading), properties)

    def _figure(self, figure: blocks.Figure) -> None:
        if figure.sheet:
            self._end_section(self._pages.section())
        number = next(self._figures)
        self._add(paragraph("Figure", drawing_xml(figure, number, self._file)))
        caption = run("Figura ") + field(r"SEQ Figura \* ARABIC", str(number))
        self._add(paragraph("Caption", caption + run(f" – {figure.caption or figure.alt}")))
        if figure.sheet:
            self._end_section(self._pages.section(figure.sheet))

    def _together(self, inner: Iterable[blocks.Block]) -> None:
        start = len(self._section)
        self._all(inner)
        styles = [style for each in self._section[start:] for style in each.iter("{*}pStyle")]
        for style in styles[:-1]:
            if style.getparent().find(qn("w:keepNext")) is None:
                style.addnext(OxmlElement("w:keepNext"))


def _seal(seal: blocks.Seal) -> str:
    """With no QR code: nothing may suggest that a file which can be edited was verified."""
    lead = run(f"{seal.lead}\nCodice di verifica del PDF: ") + run(seal.code, "strong")
    where = f"Il codice identifica il PDF, non questa copia. Si verifica all’indirizzo {seal.page}"
    return paragraph("BodyText", lead, KEEP_WITH_NEXT) + paragraph("Small", run(where))
