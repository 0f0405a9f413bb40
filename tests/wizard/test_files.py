"""A dossier through rows and back, as a download, an upload and a copy."""

import copy
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.models import Dossier
from tests.support.dossiers import CASES, case, random_dossier
from tests.support.pages import Page
from tests.support.statements import with_statements

pytestmark = pytest.mark.django_db


def upload(client, content):
    file = SimpleUploadedFile("pratica.json", content)
    return Page(client, client.post("/dossiers/upload/", {"file": file}, follow=True))


def without_empties(value):
    if isinstance(value, list):
        return [without_empties(each) for each in value]
    if not isinstance(value, dict):
        return value
    kept = ("receptors", "sources")
    return {k: without_empties(v) for k, v in value.items() if v not in ([], {}, "") or k in kept}


@pytest.mark.parametrize("name", CASES)
def test_the_cases_survive_rows(name, store):
    assert store(case(name)).file() == case(name)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_dossier_survives_rows(seed, store):
    document = random_dossier(seed)
    expected = without_empties({"edition": "prqa-2018"} | copy.deepcopy(document))
    assert store(document).file() == expected


def test_what_changes_no_figure_survives_too(store):
    assert store(with_statements()).file() == with_statements()


def test_an_incomplete_draft_downloads_and_comes_back(blank, client):
    blank.visit("sources/new/?activity=unpaved_road").send(length_m="50", later="")
    downloaded = client.get(blank.url + "file/").content
    page = upload(client, downloaded)
    assert "To complete: Silt content" in page.text()
    other = Dossier.objects.exclude(pk=blank.row.pk).get()
    assert client.get(f"/dossiers/{other.pk}/file/").content == downloaded


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"silt_pct": -1}, "sources[2].silt_pct: It must be greater than 0."),
        ({"slit_pct": 14}, "sources[2].slit_pct: Unknown field. Did you mean “silt_pct”?"),
        ({"area": "cava"}, "sources[2].area: There is no area “cava”."),
    ],
)
def test_a_wrong_file_names_its_field_and_creates_nothing(change, message, client):
    document = case("worked-example")
    document["sources"][2] |= change
    assert message in upload(client, json.dumps(document).encode()).text()
    assert not Dossier.objects.exists()


def test_a_gap_does_not_hide_an_unknown_factor(client):
    document = case("worked-example")
    document["sources"][0] |= {"factor": "nothing", "rate": {"unit": "m/h"}}
    assert "sources[0].factor" in upload(client, json.dumps(document).encode()).text()
    assert not Dossier.objects.exists()


@pytest.mark.parametrize("content", [b"", b"a;b\n1;2", b"[1]", b"%PDF-1.7 cut", b"\xff\xfe{"])
def test_what_is_no_dossier_is_refused(content, client):
    assert "was not accepted" in upload(client, content).text()


def test_the_file_name_cannot_break_its_header(store, client):
    opened = store(case("worked-example") | {"title": 'Cava "è"\r\nSet-Cookie: x/../y'})
    disposition = client.get(opened.url + "file/")["Content-Disposition"]
    assert disposition == 'attachment; filename="cava-e-set-cookie-xy.json"'
