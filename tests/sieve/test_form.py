"""Typing or pasting a sieve analysis in a source's form."""

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from assessments.pages.wizard.forms.sieve import SieveField
from assessments.presentation.writer import Writer

TYPED = "2 435.4\n0.075 380.2\npan 55.2"
STORED = {
    "sieves": [{"opening_mm": 2, "retained_g": 435.4}, {"opening_mm": 0.075, "retained_g": 380.2}],
    "pan_g": 55.2,
}


def read(text):
    with translation.override("en"):
        return SieveField(Writer("en")).clean(text)


@pytest.mark.parametrize(
    "text",
    [
        TYPED,
        "\r\n2 mm: 435,4 g\r\n75 µm  380,2g\r\n\r\nFondo 55,2\r\nTotale 870,8\r\n",
        "2,435.4\n0.075,380.2\npan,55.2",
        "10 mesh;435,4\nn. 200;380,2\n< 0,075;55,2",
        "#10 435.4\nNo. 200 (75 um) 380.2\npassante 75 µm 55.2",
        "Granulometria\nSetaccio (µm)\tMassa (kg)\n2000\t0,4354\n75\t0,3802\nFondo\t0,0552",
        "Mesh\tRetained\n10\t435.4\n200\t380.2\nPan\t55.2",
        "ASTM\tApertura (mm)\tTrattenuto (%)\tTrattenuto (g)\tPassante (%)\n"
        "10\t2\t50\t435,4\t50\n200\t0,075\t43,7\t380,2\t6,3\nFondo\t\t6,3\t55,2\t",
    ],
)
def test_it_is_read_however_a_laboratory_writes_it(text):
    assert read(text) == STORED


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("2 435 100\n0.075 1\npan 1", "Line 1: Give the sieve’s opening"),
        ("0.075 1\npan 55.2 6.3", "Line 2: Give the sieve’s opening"),
        ("2\t435\t50\n0.075\t1\npan\t1", "Line 1: Give the sieve’s opening"),
        ("4,75\n0.075 1\npan 1", "Line 1: Give the sieve’s opening"),
        ("0.075 1.250\npan 1", "Line 1: “1.250” can be read in two ways"),
        ("0.075\t-3\npan\t1", "Line 1: It must be at least 0"),
        ("0.075 1\npan 1\npan 2", "Line 3: It repeats"),
        ("Sieve\tCumulative mass (g)\n0.075\t1\npan\t2", "Line 1: One column"),
        ("Setaccio Passante %\n0.075 1\npan 2", "Line 1: One column"),
        ("13 mesh 1\n0.075 1\npan 1", "Line 1: This mesh number"),
        ("2 435.4\n0.075 380.2", "Add a line “pan”"),
        (f"{TYPED}\ntotal 1000", "add up to 870.8"),
        ("2 435.4\n0.063 380.2\npan 55.2", "The 75 µm sieve"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_line(text, said):
    with pytest.raises(ValidationError, match=said):
        read(text)


@pytest.fixture
def sieved(db, example):
    assert example.edit("sources", "C").send(sieve_analysis=TYPED).was_saved
    return example


def road(opened):
    found = opened.item("sources", "C")
    return found["silt_pct"], found.get("sieve_analysis")


def test_the_silt_follows_and_an_ordinary_save_keeps_both(sieved):
    assert road(sieved) == (6.339, STORED)
    page = sieved.edit("sources", "C")
    assert "100 · 55.2 / 870.8 = 6.339 %" in page.text("sieve")
    assert page.send(length_m="60").was_saved
    assert sieved.edit("sources", "C").send(length_m="70", sieve_analysis=None).was_saved
    assert road(sieved) == (6.339, STORED)


def test_a_changed_analysis_changes_the_silt_and_a_preview_does_not(sieved):
    page, tenth = sieved.edit("sources", "C"), "0.075 90\npan 10"
    assert 'data-silt="10"' in page.send(sieve_analysis=tenth, silt_pct="", preview=1).html
    assert road(sieved) == (6.339, STORED)
    page.send(sieve_analysis=tenth)
    assert road(sieved)[0] == 10


def test_another_silt_is_refused_until_the_analysis_is_emptied(sieved):
    refused = sieved.edit("sources", "C").send(silt_pct="12")
    assert "gives 6.339 %" in refused.error_of("silt_pct")
    assert road(sieved) == (6.339, STORED)
    assert refused.send(sieve_analysis="").was_saved
    assert road(sieved) == (12, None)


def test_a_bad_line_comes_back_as_it_was_typed(sieved):
    refused = sieved.edit("sources", "C").send(sieve_analysis="2 abc", silt_pct="")
    assert "Line 1" in refused.error_of("sieve_analysis")
    assert refused.values()["sieve_analysis"] == "2 abc"
    assert road(sieved) == (6.339, STORED)


def test_it_goes_with_the_silt_when_the_activity_changes(sieved):
    page = sieved.visit(sieved.path_of("sources", "C") + "?activity=paved_road")
    assert page.send(silt_loading_g_m2="8").was_saved
    assert "sieve_analysis" not in sieved.item("sources", "C")


def test_an_analysis_ends_an_assumed_origin_and_keeps_its_own(db, example):
    def origin():
        return example.item("sources", "C").get("origins", {}).get("silt_pct")

    example.edit("sources", "C").send({"origins-silt_pct-kind": "assumed"})
    assert origin() == {"kind": "assumed"}
    example.edit("sources", "C").send(sieve_analysis=TYPED)
    assert origin() is None
    example.edit("sources", "C").send({"origins-silt_pct-kind": "measured"}, silt_pct="")
    assert origin() == {"kind": "measured"}
