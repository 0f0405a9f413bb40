"""Duplicating and deleting."""

import pytest

from assessments.models import Dossier, Source
from tests.support.dossiers import result

pytestmark = pytest.mark.django_db


def totals(opened):
    return {area["id"]: area["pm10_g_h"] for area in result(opened.file())["areas"]}


def test_a_duplicated_source_emits_the_same(example):
    page = example.post(example.path_of("sources", "15") + "duplicate/")
    assert page.values()["name"] == "Vagliatura fine (copy)"
    assert totals(example)["impianto"] == pytest.approx(259.52803 + 113.3)


def test_a_duplicated_area_emits_the_same(example):
    example.post(example.path_of("areas", "impianto") + "duplicate/")
    assert totals(example) == pytest.approx(
        {"scavo": 574.498819, "impianto": 259.52803, "A1": 259.52803}
    )
    example.edit("sources", "S1").send(name="Solo nella copia")
    assert example.item("sources", "1")["name"] == "Scarico in tramoggia"


def test_deleting_an_area_says_what_goes_with_it(example):
    path = example.path_of("areas", "scavo") + "delete/"
    warning = example.visit(path).text("content")
    for said in ("[A] Scotico", "[H] Trasporto del materiale utile → [1]", "Abitazioni a nord"):
        assert said in warning
    assert "lose material that enters them:[1] Scarico in tramoggia" in warning
    assert len(example.file()["sources"]) == 30
    example.post(path)
    after = example.file()
    assert (len(after["sources"]), len(after["flows"])) == (22, 23)
    assert after["receptors"][0]["distances_m"] == {"impianto": 180}


def test_a_renamed_area_keeps_its_sources_and_distances(example):
    example.edit("areas", "scavo").send(id="fronte")
    assert totals(example) == pytest.approx({"fronte": 574.498819, "impianto": 259.52803})


def test_deleting_a_dossier_deletes_its_rows(example):
    assert "Sources: 30" in example.visit("delete/").text()
    example.post("delete/")
    assert not Dossier.objects.exists()
    assert not Source.objects.exists()
