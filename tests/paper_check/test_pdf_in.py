"""A report gives its dossier back, however it was signed."""

import base64
import json
from dataclasses import replace
from functools import cache

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.models import Dossier
from assessments.reports.chapters import describe
from assessments.reports.pdf.render import render
from polveri.cli import run_file_command
from tests.support.dossiers import CASES, assessment, case
from tests.support.pages import Page
from tests.support.signed_pdfs import tiny_report
from tests.support.signing import Authority

MARBLE = "marble-quarry-paper-report"


@cache
def report(name):
    """The real PDF, but for its chapters: laying them out takes seconds, and embeds nothing."""
    return render(replace(describe(assessment(case(name))), cover=[], body=[]), lambda _: None)


@pytest.fixture(scope="module")
def signer():
    return Authority().signer()


@pytest.fixture
def reopen(tmp_path, capsys):
    def reopen(content):
        given, written = tmp_path / "relazione.pdf.p7m", tmp_path / "pratica.json"
        given.write_bytes(content)
        status = run_file_command("report", [str(given), "-o", str(written), "--lang", "en"])
        return capsys.readouterr().err if status else json.loads(written.read_bytes())

    return reopen


def upload(client, content):
    file = SimpleUploadedFile("relazione.pdf", content)
    return Page(client, client.post("/dossiers/upload/", {"file": file}, follow=True))


@pytest.mark.parametrize("name", CASES)
def test_every_case_comes_back_unchanged(name, reopen):
    assert reopen(report(name)) == case(name)


SIGNED = {
    "PAdES": lambda by, pdf: by.pades(pdf),
    "p7m": lambda by, pdf: by.p7m(pdf),
    "PAdES in two envelopes": lambda by, pdf: by.p7m(by.p7m(by.pades(pdf))),
    "base64": lambda by, pdf: base64.encodebytes(by.p7m(pdf)).replace(b"\n", b"\r\n"),
    "base64 in an envelope": lambda by, pdf: by.p7m(base64.b64encode(by.p7m(pdf))),
    "PEM": lambda by, pdf: (
        b"\xef\xbb\xbf-----BEGIN PKCS7-----\n%s-----END PKCS7-----"
        % base64.encodebytes(by.p7m(pdf))
    ),
}


@pytest.mark.parametrize("how", SIGNED)
def test_a_signed_report_reopens(how, signer, reopen):
    assert reopen(SIGNED[how](signer, report(MARBLE))) == case(MARBLE)


def test_a_signed_report_becomes_a_dossier(db, client, signer):
    assert "The dossier was read." in upload(client, signer.p7m(report(MARBLE))).text()
    assert Dossier.objects.get().title == case(MARBLE)["title"]


def test_an_envelope_with_no_report_says_why(signer, reopen):
    assert "only the signature" in reopen(signer.p7m(report(MARBLE), detached=True))
    assert "damaged, incomplete" in reopen(signer.p7m(report(MARBLE))[:2000])
    assert "not a report made by Polveri" in reopen(signer.p7m(tiny_report()))
    assert "not a dossier" in reopen(b"MISURE DI CAMPO")


def test_a_foreign_pdf_points_to_the_paper_check(db, client, reopen):
    assert "“Check a paper report” of the web application, at /checks/" in reopen(tiny_report())
    link = upload(client, tiny_report()).root.find(".//*[@role='alert']//a")
    assert client.get(link.get("href")).resolver_match.url_name == "checks"
