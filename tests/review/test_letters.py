"""The real PDFs of a refused case, and the QR code."""

import re
from datetime import date
from io import BytesIO

import pytest
import segno
from pypdf import PdfReader

from assessments.reports import letter_pdf
from assessments.reports.blocks import Letter, Paragraph, Signature
from assessments.reports.pdf.qr import qr_figure
from assessments.review.letters import pdf_of
from polveri.dates import dated
from tests.support.access import broken_rules
from tests.support.pdfs import page_texts

pytestmark = pytest.mark.django_db

HOSTILE = "<b>limo</b> & {{ 7*7 }}"


def printed(filing, kind):
    paper = filing.paper(kind)
    return pdf_of(paper.act, paper.kind, lambda percent: None)


def text_of(filing, kind):
    paper, pdf = filing.paper(kind), printed(filing, kind)
    assert "/StructTreeRoot" in PdfReader(BytesIO(pdf)).root_object
    text = " ".join(page_texts(pdf))
    assert paper.act.code in text
    return text


@pytest.fixture
def refused(filing, wait):
    filing.in_review().remark(text=HOSTILE)
    filing.act("requested")
    filing.answer(silt_pct="24")
    filing.act("advised", filing.technician, outcome="unfavourable", text="Troppo vicino.")
    filing.act("warned", reasons="Soglia superata.")
    wait(11)
    filing.act("refused", reasons="Nessuna osservazione.")


@pytest.mark.usefixtures("refused")
def test_verapdf_passes_every_letter(filing, tmp_path):
    kinds = ("receipt", "request", "answers", "notice", "decision")
    broken = broken_rules(tmp_path, {kind: printed(filing, kind) for kind in kinds})
    assert broken == {kind: [] for kind in kinds}


@pytest.mark.usefixtures("refused")
def test_the_letters_say_what_their_acts_froze(filing):
    request = text_of(filing, "request")
    assert f"1. [P] Pista di cava · Contenuto di limo (silt) {HOSTILE}" in request
    assert "versione 1" in request
    assert "sono sospesi" in request
    assert "Adottato un valore cautelativo." in text_of(filing, "answers")
    assert filing.case.version.dossier_sha256 in text_of(filing, "receipt").replace(" ", "")
    assert "Entro 10 giorni" in text_of(filing, "notice")
    decision = text_of(filing, "decision")
    for said in (
        "è respinta",
        "Nessuna osservazione.",
        "Parere non favorevole",
        "«non compatibile»",
    ):
        assert said in decision
    assert filing.paper("report").sha256 in decision.replace(" ", "")


@pytest.mark.parametrize("link", ["https://polveri.example.org/verify/AAAA-BBBB-CCCC-DDDD-EEEE/"])
def test_the_qr_figure_has_the_modules_of_its_link_and_a_quiet_zone(link):
    drawn = {(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)", qr_figure(link).svg)}
    matrix = segno.make_qr(link, error="m").matrix
    assert drawn == {
        (x + 4, y + 4) for y, row in enumerate(matrix) for x, on in enumerate(row) if on
    }


def test_a_signature_is_never_alone_on_the_last_page():
    """The lines fit on the first page, and the signature does not."""
    body = [*(Paragraph(f"Riga {n}.") for n in range(1, 31)), Signature([("Firma", "")])]
    _first, last = page_texts(letter_pdf(Letter("Ente", "Oggetto", body, "", "")))
    assert "Riga 30." in last


def test_an_article_is_elided_before_the_eighth_and_the_eleventh():
    days = [("il", 8), ("Il", 11), ("del", 8), ("al", 11), ("dal", 8), ("il", 1), ("del", 18)]
    said = [dated(article, date(2026, 12, day)).removesuffix("/12/2026") for article, day in days]
    assert said == ["l’8", "L’11", "dell’8", "all’11", "dall’8", "il 01", "del 18"]
