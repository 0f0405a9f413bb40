"""The margins as the applicant, the officer and the report's reader meet them."""

from xml.etree import ElementTree

import pytest

from assessments.reports.blocks import Figure, Heading, Table, Together
from assessments.reports.chapters import describe
from tests.support.dossiers import area, assessment, case, dossier, emitting, receptor, source
from tests.support.haul import ready_dossier

pytestmark = pytest.mark.django_db


def body(document):
    return describe(assessment(document)).body


def kept_whole(blocks):
    return [inner for each in blocks if isinstance(each, Together) for inner in each.blocks]


def test_step_11_leads_to_the_three_pages(store):
    opened = store(ready_dossier())
    step = opened.visit("steps/11/")
    for path, said in {
        "margins/": "up to +40.4 % any number over 50 m",  # 174 g/h over the road's 123.9.
        "margins/sensitivity/": "At 8.8 % or more",
        "margins/watering/": "its traffic of 2 passes/h",
    }.items():
        assert f'href="{opened.url}{path}"' in step.html
        text = " ".join(" ".join(opened.visit(path).root.itertext()).split())
        assert said in text.replace("2.00", "2")
    road = opened.path_of("sources", "P")
    assert f'{road}#id_silt_pct"' in opened.visit("margins/sensitivity/").html
    assert "margins/watering/?road=P" in opened.visit(road).html


def test_an_incomplete_draft_gets_no_margins_but_has_its_road_s_table(store):
    document = ready_dossier()
    document["receptors"][0]["distances_m"] = {}
    opened = store(document)
    for path in ("margins/", "margins/sensitivity/"):
        assert "See what is missing" in opened.visit(path).text()
    table = opened.visit("margins/watering/?road=gone")
    assert "Tables 9–11 for [P]" in table.text()
    assert table.root.find(".//tfoot//span") is None, "there is no verdict to show"


def test_the_officer_sees_the_frozen_version(filing):
    filing.requested()
    filing.opened.edit("sources", "P").send(silt_pct="20")
    text = filing.officer.visit(f"{filing.desk}margins/").text()
    for said in ("The dossier has 6 %", "At 8.8 % or more", "up to +40.4 %", "Tables 9–11"):
        assert said in text


def test_the_report_has_the_analysis_only_if_asked(store):
    opened, name = store(ready_dossier()), "site-sensitivity_in_report"
    before = opened.file()
    assert Heading(2, "Analisi di sensibilità") not in body(before)
    assert opened.visit("margins/sensitivity/").send({name: "on"}).was_saved
    assert opened.file()["site"]["sensitivity_in_report"] is True
    assert Heading(2, "Analisi di sensibilità") in body(opened.file())
    opened.visit("margins/sensitivity/").send({name: None})
    assert opened.file() == before


def test_a_name_stays_text_in_the_report_s_chart():
    road = source("unpaved_road", name='<b>"Pista" & C.</b>')
    blocks = body(dossier(road, site={"sensitivity_in_report": True}))
    [figure] = [each for each in kept_whole(blocks) if isinstance(each, Figure)]
    assert '[S] <b>"Pista" & C.</b>' in ElementTree.fromstring(figure.svg).itertext()


def test_the_coordinates_and_the_last_block_before_the_plates_are_kept_whole():
    blocks = body(case("drawn-site"))
    plate = next(n for n, each in enumerate(blocks) if isinstance(each, Figure) and each.sheet)
    assert isinstance(blocks[plate - 1], Together)
    tables = [each for each in kept_whole(blocks[:plate]) if isinstance(each, Table)]
    assert "Est" in [column.title for each in tables for column in each.columns]


def test_step_11_s_nearest_area_is_one_that_emits(store):
    homes = [receptor(distances_m={"A": 200, "B": 30})]
    document = dossier(emitting(1), areas=[area(), area("B")], receptors=homes)
    [row] = store(document).visit("steps/11/").response.context["receptors"]
    assert (row["area"], row["nearest"]) == ("Area A", "200\xa0m")


def test_the_wind_s_period_is_written_with_elisions():
    period = {"period_from": "2020-12-08", "period_to": "2023-07-11"}
    wind = {"kind": "speed", "speed_m_s": 2} | period
    assert "dall’8/12/2020 all’11/07/2023" in str(body(dossier(source("pile_handling"), wind=wind)))
