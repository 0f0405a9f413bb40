import hashlib
from pathlib import Path

import pytest

from assessments.models import Dossier
from tests.support.pages import attach, download
from tests.support.statements import with_statements

pytestmark = pytest.mark.django_db

LIMIT = 20 * 1024 * 1024


def test_an_attachment_is_only_ever_a_download(example, client):
    attach(example, "scheda è.html", b"<script>1</script>", kind="data_sheet")
    response = download(client, example.row.attachments.get())
    assert response.getvalue() == b"<script>1</script>"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''scheda%20%C3%A8.html"
    sha256 = hashlib.sha256(b"<script>1</script>").hexdigest()
    assert example.file()["attachments"][0]["sha256"] == sha256


def test_twenty_megabytes_is_the_limit(example):
    page = attach(example, "grande.pdf", bytes(LIMIT + 1), description="Planimetria")
    assert page.error_of("file") == "The file is larger than 20 MB."
    assert 'value="Planimetria"' in page.html
    attach(example, "giusto.pdf", bytes(LIMIT))
    assert [each.name for each in example.row.attachments.all()] == ["giusto.pdf"]


def test_another_file_of_the_same_name_replaces_nothing(example):
    for content in (b"one", b"one", b"two"):
        attach(example, "scheda.pdf", content)
    stored = [(each.name, each.file.read()) for each in example.row.attachments.all()]
    assert stored == [("scheda.pdf", b"one"), ("scheda (2).pdf", b"two")]


def test_the_same_file_again_keeps_its_kind(example):
    for kind in ("lab_report", "data_sheet"):
        attach(example, "prova.pdf", b"one", kind=kind)
    assert example.row.attachments.get().details["kind"] == "lab_report"


def test_a_listed_attachment_gives_no_file_until_it_is_sent(store, client):
    opened = store(with_statements())
    assert download(client, opened.row.attachments.first()).status_code == 404
    assert "to attach again" in opened.visit("attachments/").text()
    attach(opened, "scheda.pdf", b"again")
    assert download(client, opened.row.attachments.first()).getvalue() == b"again"


def test_deleting_a_data_sheet_brings_its_error_back(store):
    opened = store(with_statements())
    path = f"attachments/{opened.row.attachments.first().pk}/delete/"
    assert "[C] Trasporto dello sterile" in opened.visit(path).text("content")
    opened.post(path)
    assert "Data sheet missing" in opened.visit("report/").text()


def test_a_duplicate_has_files_of_its_own(example, client, django_capture_on_commit_callbacks):
    attach(example, "scheda.pdf", b"content")
    original, before = Path(example.row.attachments.get().file.path), example.file()
    example.post("duplicate/")
    with django_capture_on_commit_callbacks(execute=True):
        example.post("delete/")
    assert not original.exists()
    copy = Dossier.objects.get()
    assert download(client, copy.attachments.get()).getvalue() == b"content"
    assert client.get(f"/dossiers/{copy.pk}/file/").json() == before | {"title": copy.title}
