"""Word files and workbooks, out and in."""

from io import BytesIO

import docx
import openpyxl
import pytest

from polveri.audit.trail import trail_of
from tests.support.api import Caller, refusal
from tests.support.haul import ready_dossier, road_g_h
from tests.support.review import Person
from tests.support.workbooks import read, values

pytestmark = pytest.mark.django_db


def with_silt(content, value):
    """The workbook with another silt content, and the cell that was changed."""
    book, stream = openpyxl.load_workbook(BytesIO(content), data_only=True), BytesIO()
    [cell] = [each for row in book["Sources"].rows for each in row if each.value == 6]
    cell.value = value
    book.save(stream)
    return stream.getvalue(), cell.coordinate


def words_of(content):
    return " ".join(docx.Document(BytesIO(content)).element.itertext())


def test_a_workbook_is_fetched_edited_and_put_back(api, path):
    content = api.get(f"{path}/workbook")
    edited, cell = with_silt(content, "8,5")
    assert api.replace(path, edited).status_code == 200
    assert api.get(f"{path}/result")["total"]["pm10_g_h"] == pytest.approx(road_g_h(8.5))
    [(place, code)] = refusal(api.replace(path, with_silt(content, "molto")[0]))[2:]
    assert ("Sources" in place, cell in place, code) == (True, True, "sheet_not_a_number")
    [(place, code)] = refusal(api.call("post", "assess", with_silt(content, None)[0]))[2:]
    assert (cell in place, code) == (True, "missing")


def test_a_draft_with_gaps_has_a_workbook_but_no_report(api):
    draft = ready_dossier()
    del draft["sources"][0]["silt_pct"]
    path = api.create(draft)
    assert refusal(api.call("get", f"{path}/report/docx"))[:2] == (409, "incomplete")
    again = api.create(api.get(f"{path}/workbook", lang="it"))
    assert api.get(again)["dossier"] == api.get(path)["dossier"]


def test_word_has_the_draft_as_it_is_and_a_version_as_it_was(api, path, filing):
    filing.requested()
    api.replace(path, ready_dossier() | {"title": "Cava rivista"})
    assert "Cava rivista" in words_of(api.get(f"{path}/report/docx"))
    officer = Caller(Person("second", "officer").user)
    frozen = words_of(officer.get(f"cases/{filing.case.pk}/versions/1/docx"))
    assert ("Cava del Poggio" in frozen, "Cava rivista" in frozen) == (True, False)
    assert "downloaded" in [entry.verb for entry in trail_of(filing.case)]


def test_a_versions_workbook_is_as_it_was_submitted(api, path, filing):
    filing.requested()
    api.replace(path, ready_dossier() | {"title": "Cava rivista"})
    for language, sheet in (("en", "Sources"), ("it", "Sorgenti")):
        content = api.get(f"cases/{filing.case.pk}/versions/1/workbook", lang=language)
        assert sheet in values(content)
    assert read(content)["title"] == ready_dossier()["title"]


def test_they_have_a_rate_of_their_own(api, path, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"api_files": (1, 60)}
    api.get(f"{path}/workbook")
    assert refusal(api.call("get", f"{path}/report/docx")) == (429, "too_many_requests")
