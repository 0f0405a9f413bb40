"""The diagram on the PDF's pages."""

import math
from io import BytesIO

from pypdf import PdfReader

from assessments.reports.chapters import describe, site
from assessments.reports.chapters.context import Context
from assessments.reports.pdf.render import render
from tests.support.dossiers import assessment, case


def test_the_examples_diagram_is_vector_art_with_no_text_under_7_points():
    example = assessment(case("worked-example"))
    report = describe(example)
    report.body = list(site.flows(Context(example)))[:-1]  # Chapter 4, less its table.
    sizes = {}

    def measure(text, page_matrix, text_matrix, font, size):
        scale = math.hypot(*page_matrix[2:4]) * math.hypot(*text_matrix[2:4])
        sizes[text.strip()] = min(size * scale, sizes.get(text.strip(), math.inf))

    pages = PdfReader(BytesIO(render(report, lambda percent: None))).pages[1:]
    text = " ".join(page.extract_text(visitor_text=measure) for page in pages)
    assert len(pages) == 2
    assert "Schema a blocchi, foglio 2 di 2" in text
    assert not any(page.images for page in pages)
    sizes.pop("", None)
    assert {f"[{source.id}]" for source in example.dossier.sources} <= sizes.keys()
    assert 7 <= min(sizes.values()) <= sizes["Vagliatura"] < 10
