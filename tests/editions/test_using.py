"""Dossiers, reports, commands and the catalogue, once an admin has published an edition."""

import json
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from pypdf import PdfWriter

from assessments.exchange.editions import edition_bytes
from assessments.presentation.writer import Writer
from assessments.reports.chapters import describe
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from tests.support.dossiers import rate
from tests.support.drafts import sent
from tests.support.editions import amended, publish, withdraw
from tests.support.haul import ready_dossier, road_g_h
from tests.support.pages import Page, visit

pytestmark = pytest.mark.django_db
DOUBLED = {("values", "unpaved_road.k.pm10", "value"): 0.846}
SCREEN = {"id": "V", "area": "A", "name": "Vaglio", "kind": "factor", "factor": "screening"}


@pytest.fixture
def newer(owner):
    return publish(amended(DOUBLED | {("factors", "screening", "retired"): True}), owner)


def report_of(edition):
    """What the report embeds, in a PDF with one blank page."""
    report = describe(assess(parse(ready_dossier() | {"edition": edition.id}), edition))
    pdf = PdfWriter()
    pdf.add_blank_page(100, 100)
    pdf.add_attachment("dossier.json", report.dossier_file)
    pdf.add_attachment("edition.json", report.carried["edition"])
    pdf.write(stream := BytesIO())
    return stream.getvalue()


def test_a_draft_is_told_sees_the_effect_and_moves_only_when_asked(store, newer):
    opened = store(ready_dossier())
    assert "newer edition of the method: Plan prqa-2025" in opened.visit("steps/9/").text()
    page = opened.visit("edition/")
    for said in ("The verdict would change", f"{2 * road_g_h(6):.0f} g/h", "0.846 kg/km"):
        assert said in page.text("outcome")
    assert opened.file()["edition"] == "prqa-2018"
    assert sent(page).by_id("edition-notice") is None
    assert opened.file()["edition"] == "prqa-2025"


def test_it_does_not_move_on_figures_that_are_out_of_date(store, newer):
    opened = store(ready_dossier())
    page = opened.visit("edition/")
    opened.edit("sources", "P").send(silt_pct="7")
    assert "has not moved yet" in sent(page).text()
    assert opened.file()["edition"] == "prqa-2018"


def test_a_retired_factor_asks_for_a_replacement(store, newer):
    opened = store(ready_dossier() | {"sources": [SCREEN | {"rate": rate(10, "Mg/h")}]})
    page, row = opened.visit("edition/"), opened.row.sources.get().pk
    assert "is retired in the other edition" in page.text()
    assert page.root.find(".//option[@value='screening']") is None
    typed = {f"{row}-rate-value": "10", f"{row}-rate-unit": "Mg/h"}
    assert sent(page, **typed).error_of(f"{row}-factor")
    typed[f"{row}-factor"] = "fine_screening"
    page = sent(page, **typed)
    assert "360 g/h" in page.text("outcome")  # 0.036 kg/Mg.
    sent(page, **typed)
    assert opened.item("sources", "V")["factor"] == "fine_screening"


def test_a_withdrawn_edition_starts_no_case_but_ends_those_under_way(filing, store, owner, newer):
    filing.requested()
    withdraw("prqa-2018", owner)
    late = store(ready_dossier())
    page = late.post("filing/submit/", revision=late.row.updated_at.isoformat())
    assert "is withdrawn" in page.text()
    assert not late.row.cases.filter(versions__isnull=False).exists()
    filing.answer()
    assert filing.case.version.number == 2


def test_a_report_is_recomputed_anywhere_under_an_edition_named_as_a_files(newer, write, run):
    status, out, _err = run("assess", write(report_of(newer), "relazione.pdf"), "--json")
    result = json.loads(out)
    assert (status, result["edition"], result["edition_origin"]) == (0, "file:prqa-2025", "file")
    assert result["total"]["pm10_g_h"] == pytest.approx(2 * road_g_h(6))
    assert "nothing vouches" in " ".join(run("assess", "relazione.pdf").out.split())


@pytest.mark.parametrize("extension", ["json", "csv"])
def test_a_file_never_passes_for_a_shipped_edition(extension, write, run):
    forged = edition_bytes(amended(DOUBLED, "prqa-2018"), extension, Writer("it"))
    options = "--json", "--edition", write(forged, f"edizione.{extension}")
    result = json.loads(run("assess", write(ready_dossier()), *options).out)
    assert result["edition"] == "file:prqa-2018"
    assert result["total"]["pm10_g_h"] == pytest.approx(2 * road_g_h(6))


def test_an_edition_that_fails_the_checks_computes_nothing(write, run):
    bad = amended({("day_bands", 2, "thresholds", 1, "lower"): 400})
    name = write(edition_bytes(bad, "json", Writer("en")), "edizione.json")
    status, out, err = run("assess", write(ready_dossier()), "--edition", name)
    assert (status, out) == (2, "")
    assert err.startswith("edizione.json: day_bands[2].thresholds[1].lower: ")
    assert "--edition FILE" in run("assess", write(ready_dossier() | {"edition": "x1"})).err


def test_an_uploaded_report_never_brings_its_own_edition_in(client, newer):
    def upload(edition):
        file = SimpleUploadedFile("relazione.pdf", report_of(edition))
        return Page(client, client.post("/dossiers/upload/", {"file": file}, follow=True))

    assert "does not have" in upload(amended(id="prqa-2030")).text()
    assert "whose numbers are not those" in upload(amended(DOUBLED, "prqa-2018")).text()
    assert upload(newer).text("panel").count(f"{2 * road_g_h(6):.0f} g/h")


def test_the_public_sees_each_edition_and_the_differences_of_any_two(newer):
    stranger = Client()
    stranger.cookies["django_language"] = "en"
    page = visit(stranger, "/catalogue/editions/?from=dgp-2009&to=prqa-2025")
    assert newer.fingerprint in page.text("editions")
    assert "owner@" not in page.html
    for said in ("0.423 kg/km", "0.846 kg/km", "Blasting", "Retired"):
        assert said in page.text("found")
    assert "(retired)" in visit(stranger, "/catalogue/").text()
    assert "(retired)" not in visit(stranger, "/catalogue/?edition=prqa-2018").text()
    file = stranger.get("/catalogue/editions/file/?edition=prqa-2025").json()
    assert file["values"]["unpaved_road.k.pm10"]["value"] == 0.846
