"""Drawings in the PDF: their paper, their size and their text."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from assessments.reports.blocks import Figure, Paragraph, Report
from assessments.reports.paper import TEXT_ROOM_MM, Paper
from assessments.reports.pdf.render import render
from tests.support.pdfs import page_texts

PAPERS = [Paper("A4"), Paper("A4"), Paper("A4", True), Paper("A3"), Paper("A3", True)]


def figure(width, height, sheet=None):
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">'
        f'<rect width="{width}" height="{height}" fill="none" stroke="black"/>'
        '<text x="50" y="9" font-size="3" font-family="Times" text-anchor="middle">'
        "Vaglio &lt;1&gt; ≤ 5</text></svg>"
    )
    return Figure(svg, width, height, "Un vaglio", "Prima riga\nSeconda riga", sheet)


@pytest.fixture(scope="module")
def pdf():
    body = [figure(*paper.room_mm, paper) for paper in PAPERS]
    body += [figure(*TEXT_ROOM_MM), Paragraph("Segue il testo")]
    return render(Report("", "Prova", "", "", [], body, "", "", b"{}"), lambda percent: None)


def test_the_largest_figure_fits_its_sheet_with_its_caption(pdf):
    sizes = [
        (round(page.mediabox.width / 72 * 25.4), round(page.mediabox.height / 72 * 25.4))
        for page in PdfReader(BytesIO(pdf)).pages[1:7]
    ]
    assert sizes == [(210, 297), (210, 297), (297, 210), (297, 420), (420, 297), (210, 297)]
    for text in page_texts(pdf)[1:7]:
        assert "Vaglio <1> ≤ 5" in text
        assert "Seconda riga" in text


def test_its_text_is_in_the_reports_fonts(pdf):
    fonts = PdfReader(BytesIO(pdf)).pages[1]["/Resources"]["/Font"].values()
    assert {font["/BaseFont"].split("+")[1].split("-")[0] for font in fonts} == {
        "Titillium",
        "DejaVu",
    }


def test_it_is_tagged_with_its_alternative_text(pdf):
    def texts(node):
        node = node.get_object()
        if isinstance(node, list):
            return [text for child in node for text in texts(child)]
        if not isinstance(node, dict):
            return []
        return [node["/Alt"]] if "/Alt" in node else texts(node["/K"]) if "/K" in node else []

    assert texts(PdfReader(BytesIO(pdf)).root_object["/StructTreeRoot"]) == ["Un vaglio"] * 6
