"""The real PDF."""

import json
import os
import re
import subprocess
import sys
from io import BytesIO
from threading import Thread

import pytest
from pypdf import PdfReader, PdfWriter
from weasyprint.urls import FatalURLFetchingError

from assessments.presentation.working import line_of
from assessments.presentation.writer import Writer
from assessments.reports import letter_pdf, report_pdf
from assessments.reports.blocks import Figure, Letter
from assessments.reports.pdf.figures import Images
from assessments.reports.pdf.formulas import FormulaImage
from assessments.reports.pdf.render import render
from polveri.cli import run_file_command
from tests.support.dossiers import assessment, case, random_dossier
from tests.support.map_sites import picture
from tests.support.pdfs import page_texts
from tests.support.server import ROOT


@pytest.fixture(scope="module")
def progress():
    return []


@pytest.fixture(scope="module")
def example(progress):
    return report_pdf(assessment(case("worked-example")), progress.append)


def test_it_is_tagged_pdf_a_3_on_numbered_a4_pages(example):
    reader = PdfReader(BytesIO(example))
    xmp = reader.root_object["/Metadata"].get_data().decode()
    assert "/Filter" not in reader.root_object["/Metadata"]
    assert re.search(r"pdfaid:part\W+3", xmp)
    assert re.search(r"pdfaid:conformance\W+A", xmp)
    assert reader.root_object["/MarkInfo"]["/Marked"]
    assert reader.root_object["/Lang"] == "it"
    assert {(round(p.mediabox.width), round(p.mediabox.height)) for p in reader.pages} == {
        (595, 842)
    }
    pages = page_texts(example)
    for number, text in enumerate(pages[1:], start=2):
        assert f"Pagina {number} di {len(pages)}" in text


def test_the_summary_is_one_page_before_the_contents(example):
    _cover, summary, contents, *_ = page_texts(example)
    for said in (
        "834 g/h",
        "493 / 986",
        "almeno il 15 % dei giorni",
        "Trasporto del materiale utile",
    ):
        assert said in summary
    assert "Indice" in contents


def test_the_contents_give_each_chapters_page(example):
    pages = page_texts(example)
    contents = PdfReader(BytesIO(example)).pages[2].extract_text(extraction_mode="layout")
    entries = re.findall(r"^ *(\d+\. .+?) {2,}(\d+) *$", contents, re.MULTILINE)
    assert len(entries) == 18
    for title, number in entries:
        assert " ".join(title.split()) in pages[int(number) - 1]


def test_a_table_that_runs_on_repeats_its_header(example):
    with_rows = [text for text in page_texts(example) if "punto di trasferimento 5" in text]
    assert len(with_rows) > 1
    assert all("Codice Sorgente Attività di riferimento" in text for text in with_rows)


def test_every_character_has_a_glyph_in_its_own_fonts(caplog):
    # This case prints π, √, ρ, τ, ′, ≤, exponents and the signs of two verdicts.
    pages = PdfReader(BytesIO(report_pdf(assessment(case("drawn-site"))))).pages
    fonts = {font["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()}
    assert {font.split("+")[1].split("-")[0] for font in fonts} == {"Titillium", "DejaVu"}
    assert [record.getMessage() for record in caplog.records if record.levelname != "INFO"] == []


def test_progress_moves_forward(example, progress):
    assert len(set(progress)) > 10
    assert progress[0] < progress[-1] < 100


def test_progress_is_not_told_of_another_threads_pdf():
    letter, told = Letter("Ente", "Oggetto", [], "", ""), []

    def progress(percent):
        if not told:
            told.append(percent)
            other = Thread(target=letter_pdf, args=[letter], daemon=True)
            other.start()
            other.join(60)
            assert not other.is_alive()
        else:
            told.append(percent)

    render(letter, progress)
    assert told == sorted(set(told))


def test_it_gives_its_dossier_back(example, tmp_path, capsys):
    assert json.loads(PdfReader(BytesIO(example)).attachments["dossier.json"][0]) == case(
        "worked-example"
    )
    (tmp_path / "report.pdf").write_bytes(example)
    assert run_file_command("assess", [str(tmp_path / "report.pdf"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["total"]["pm10_g_h"] == pytest.approx(834.026848)


def test_a_foreign_pdf_is_refused(tmp_path, capsys):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "other.pdf")
    assert run_file_command("assess", [str(tmp_path / "other.pdf"), "--lang", "en"]) == 2
    assert "not a report made by Polveri" in capsys.readouterr().err


def test_the_same_dossier_gives_the_same_bytes(example, tmp_path):
    """Even from another process, with its keys in another order."""
    (tmp_path / "in.json").write_text(json.dumps(case("worked-example"), sort_keys=True))
    command = [sys.executable, ROOT / "manage.py", "report", "in.json", "-o", "out.pdf"]
    variables = os.environ | {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7"}
    subprocess.run(command, cwd=tmp_path, env=variables, check=True, capture_output=True)
    assert (tmp_path / "out.pdf").read_bytes() == example


def test_the_summary_stays_one_page_and_users_text_stays_text():
    hostile = '<img src="file:///x"> "); } <b>'
    document = case("drawn-site") | {"title": hostile + " lungo" * 150}
    document["site"] |= {"terrain": "complex", "background_pm10_ug_m3": 30}
    document["schedule"]["hours_per_day"] = 12
    document["sources"] += [document["sources"][0] | {"id": f"x{n}"} for n in range(3)]
    document["receptors"] += [document["receptors"][0] | {"id": f"x{n}"} for n in range(4)]
    document["sources"][0]["stands_for"] = "Senza motivazione"
    for item in (*document["sources"], *document["receptors"], *document["areas"]):
        item["name"] = hostile + " molto lungo" * 10
    pages = page_texts(report_pdf(assessment(document)), pages=3)
    assert hostile in pages[0]
    assert "Sintesi" in pages[1]
    assert "Indice" in pages[2]


def test_every_kind_of_source_is_typeset():
    documents = [random_dossier(seed) for seed in range(40)]
    lines = [
        line_of(step, Writer("it"))
        for document in documents
        for emission in assessment(document).emissions
        for step in emission.trace
    ]
    formulas = {line.mathml for line in lines if line.mathml}
    assert len(formulas) > 35
    for mathml in formulas:
        width, height, _ratio = FormulaImage(mathml).get_intrinsic_size(1, 16)
        assert 10 < width < 260, mathml
        assert 5 < height < 50, mathml


def test_it_loads_nothing(tmp_path, monkeypatch):
    (tmp_path / "logo.png").write_bytes(picture())
    monkeypatch.setattr(Images, "address_of", lambda *_: (tmp_path / "logo.png").as_uri())
    with pytest.raises(FatalURLFetchingError) as refusal:
        letter_pdf(Letter("Ente", "Oggetto", [], "", "", logo=Figure("", 10, 10, "Stemma")))
    assert "disallowed protocol" in str(refusal.value.__cause__)
