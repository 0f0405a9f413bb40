"""What a submission needs, and what it freezes."""

import hashlib
import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.review import applying, letters, vault
from assessments.review.acting import Move, Refused
from assessments.review.models import Case, Version
from tests.support.haul import ready_dossier, road_g_h
from tests.support.review import Filing, run_jobs
from tests.support.signed_pdfs import tiny_report
from tests.support.signing import Authority

pytestmark = pytest.mark.django_db

COVER = {"kind": "declared", "measure": "cover", "efficiency_pct": 50}
SHEET = COVER | {"justification": "Scheda.", "data_sheet": "scheda.pdf"}


def with_road(**fields):
    return {"sources": [ready_dossier()["sources"][0] | fields]}


@pytest.mark.parametrize(
    ("change", "obstacle"),
    [
        ({"skipped_steps": [5, 6, 7, 8]}, "Step 10 is still to do"),
        ({"answers": []}, "Warning with no answer: High background"),
        ({"answers": [{"code": "background_high", "text": " "}]}, "Warning with no answer"),
        (with_road(mitigations=[COVER]), "Error: "),
        (with_road(mitigations=[SHEET]), "“scheda.pdf” is cited, but not attached"),
        ({"attachments": [{"name": "tavola.pdf"}]}, "“tavola.pdf” is cited, but not attached"),
        ({"receptors": [{"id": "R", "name": "Podere"}]}, "Error: To complete"),
    ],
)
def test_an_unready_dossier_is_not_submitted(store, change, obstacle):
    page = Filing(store(ready_dossier() | change), None, None).submit()
    assert obstacle in page.text("obstacles")
    assert not Case.objects.exists()


def test_the_action_itself_refuses_an_unanswered_warning(store, owner):
    with pytest.raises(Refused):
        applying.submit(store(ready_dossier() | {"answers": []}).row, Move(owner))
    assert not Version.objects.exists()


def test_what_was_not_seen_is_not_submitted(filing):
    seen = filing.dossier.updated_at.isoformat()
    filing.opened.edit("sources", "P").send(silt_pct="7")
    assert "has changed since" in filing.opened.post("filing/submit/", revision=seen).text()
    assert not Case.objects.exists()


def test_submitting_twice_makes_one_version(filing):
    assert "Version 1 is submitted" in filing.submit().text()
    assert "already been submitted" in filing.submit().text()
    assert (Version.objects.count(), filing.case.acts.count()) == (1, 1)


def test_the_package_holds_all_that_was_frozen(filing):
    upload = SimpleUploadedFile("analisi granulometrica.pdf", b"6 %")
    filing.opened.post("attachments/", file=upload, kind="lab_report")
    filing.requested()
    attachment = filing.dossier.attachments.get()
    filing.opened.post(f"attachments/{attachment.pk}/delete/")
    filing.answer(silt_pct="17")

    content = filing.opened.client.get(filing.opened.url + "versions/1/package/").getvalue()
    archive = ZipFile(BytesIO(content))
    assert archive.read("allegati/01-analisi_granulometrica.pdf") == b"6 %"
    assert json.loads(archive.read("dati/dossier.json"))["sources"][0]["silt_pct"] == 6
    assert json.loads(archive.read("dati/edition.json"))["id"] == "prqa-2018"
    result = json.loads(archive.read("dati/result.json"))
    assert result["total"]["pm10_g_h"] == pytest.approx(road_g_h(6))
    sums = dict(
        line.split("  ")[::-1] for line in archive.read("SHA256SUMS.txt").decode().splitlines()
    )
    assert len(sums) == len(archive.namelist()) - 1 == 6
    assert all(hashlib.sha256(archive.read(name)).hexdigest() == sums[name] for name in sums)
    assert sums["dati/dossier.json"] == Version.objects.get(number=1).dossier_sha256


def test_a_submitted_dossier_can_only_be_read(filing):
    form = filing.opened.edit("sources", "P")
    filing.submit()
    before, road = filing.opened.file(), filing.opened.path_of("sources", "P")
    assert "Nothing was saved" in form.send(silt_pct="1").text()
    filing.opened.post(f"{road}delete/")
    filing.opened.client.post(f"{filing.opened.url}{road}delete/", {"preview": 1})
    assert "stays on record" in filing.opened.post("delete/").text()
    assert filing.opened.file() == before
    assert "can only be read" in filing.opened.visit("steps/9/").text("standing")


def test_an_altered_file_is_not_served(filing):
    filing.submit()
    report = filing.paper("report")
    with default_storage.open(vault.stored_name(report.sha256), "wb") as file:
        file.write(b"%PDF other")
    response = filing.officer.client.get(f"{filing.desk}papers/{report.pk}/")
    assert response.status_code == 500
    assert "no longer matches its fingerprint" in response.text


def test_a_failed_pdf_is_made_again_and_the_act_stands(filing, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(letters, "pdf_of", lambda *_: 1 / 0)
        filing.submit()
    assert "could not be made" in filing.opened.visit("filing/").text()
    assert filing.case.state == "submitted"
    filing.opened.post("filing/reprint/")
    run_jobs()
    assert [paper.kind for paper in filing.case.acts.get().papers.all()] == ["report", "receipt"]


def signed(filing, content):
    return filing.own_act("signed", file=SimpleUploadedFile("firmata.p7m", content))


@pytest.mark.parametrize("form", ["pades", "p7m"])
def test_a_signed_copy_shows_its_signer(filing, form):
    filing.submit()
    copy = getattr(Authority().signer(), form)(vault.read(filing.paper("report").sha256))
    signed(filing, copy)
    signed(filing, copy)
    assert filing.case.acts.filter(verb="signed").count() == 1
    for page in (filing.opened.visit("filing/"), filing.officer.visit(filing.desk)):
        assert "Firmatario di prova" in page.text()
        assert "not checked" in page.text()
    assert filing.officer.download(f"{filing.desk}papers/{filing.paper('signed').pk}/") == copy


def test_trust_follows_the_anchors(filing, settings, tmp_path):
    filing.submit()
    known, report = Authority(), vault.read(filing.paper("report").sha256)
    settings.TRUST_ANCHORS = [known.write(tmp_path / "ca.pem")]
    for authority in (known, Authority("Altra")):
        signed(filing, authority.signer().p7m(report))
    trust = [act.data["signers"][0]["trust"] for act in filing.case.acts.filter(verb="signed")]
    assert trust == ["trusted", "untrusted"]


def test_only_a_signature_on_this_very_report_is_taken(filing):
    filing.requested()
    earlier, signer = vault.read(filing.paper("report").sha256), Authority().signer()
    filing.answer(silt_pct="17")
    current = vault.read(filing.paper("report").sha256)
    for wrong in (signer.p7m(earlier), signer.pades(tiny_report()), current, b"not a PDF"):
        assert signed(filing, wrong).error_of("file")
    assert not filing.case.acts.filter(verb="signed").exists()


@pytest.mark.parametrize("day", ["2001-01-01", "2999-01-01", "ieri"])
def test_an_impossible_protocol_date_is_refused_at_its_field(filing, day):
    filing.submit()
    page = filing.own_act("registered", number="4711", day=day)
    assert page.error_of("day")
    assert page.values()["number"] == "4711"
