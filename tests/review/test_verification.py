"""The public page."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from assessments.review import vault
from tests.support.pages import Page
from tests.support.signed_pdfs import tiny_report
from tests.support.signing import Authority

pytestmark = pytest.mark.django_db


def verify(code="", content=None):
    client = Client()
    client.cookies["django_language"] = "en"
    data = {"code": code} | ({"file": SimpleUploadedFile("x.pdf", content)} if content else {})
    return Page(client, client.post("/verify/", data, follow=True))


def test_a_code_is_long_and_is_read_however_it_is_typed(filing):
    filing.submit()
    code = filing.case.acts.get().code
    assert re.fullmatch(r"[0-9A-Z]{4}(-[0-9A-Z]{4}){4}", code)
    typed = code.lower().replace("-", " ").replace("0", "o").replace("1", "l")
    assert "The code is authentic" in verify(typed).text("answer")
    wrong = verify(code[:-1] + ("2" if code[-1] != "2" else "3"))
    assert (wrong.status, "No document has this code" in wrong.text()) == (404, True)
    assert verify("--").error_of("code")


def test_it_says_which_version_and_whether_a_later_one_exists(filing):
    filing.requested()
    first = vault.read(filing.paper("report").sha256)
    assert "No later version" in verify(content=first).text("later")
    filing.answer(silt_pct="17")
    page = verify(content=first)
    assert "byte for byte" in page.text("answer")
    assert "Version1" in page.text("facts").replace(" ", "")
    assert "version 2" in page.text("later")


def test_a_signed_copy_is_authentic_and_an_altered_file_is_not(filing):
    filing.submit()
    report, signer = vault.read(filing.paper("report").sha256), Authority().signer()
    for copy in (signer.pades(report), signer.p7m(report)):
        assert "nothing added but intact signatures" in verify(content=copy).text("answer")
    for other in (report + b"\n%", tiny_report(), signer.p7m(tiny_report()), b"\x00" * 99):
        assert "not a document issued here" in verify(content=other).text("answer")


def test_a_copy_that_passes_a_limit_is_not_called_a_stranger(filing, monkeypatch):
    filing.submit()
    copy = Authority().signer().pades(vault.read(filing.paper("report").sha256))
    monkeypatch.setattr("assessments.exchange.signatures._OUTPUT_BYTES", 10)
    page = verify(content=copy)
    assert "could not be checked" in page.error_of("file")
    assert "not a document issued here" not in page.text()


def test_an_applicants_own_upload_is_not_vouched_for(filing):
    filing.in_review().act("warned", reasons="No.")
    filing.own_act("replied", text="Ecco.", file=SimpleUploadedFile("a.pdf", b"%PDF mio"))
    assert verify(content=b"%PDF mio").status == 404


def test_a_decision_is_verified_and_shows_no_personal_data(filing):
    decision = filing.approved().paper("decision")
    for page in (verify(decision.act.code), verify(content=vault.read(decision.sha256))):
        assert "Application approved" in page.text("facts")
        assert "Comparison with the thresholds" in page.text("facts")  # Not the decision's verdict.
        for private in ("example.org", "Impresa", "Poggio", "Podere", str(filing.dossier.pk)):
            assert private not in page.html


def test_signatures_are_checked_ten_times_a_minute_and_the_rest_always(filing):
    filing.submit()
    report = filing.paper("report")
    assert [verify(content=b"%PDF altro").status for _ in range(11)] == [404] * 10 + [429]
    assert "byte for byte" in verify(content=vault.read(report.sha256)).text("answer")
    assert verify(report.act.code).status == 200
