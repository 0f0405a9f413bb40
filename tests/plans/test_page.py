"""Applying a plan and undoing it, with other edits in between."""

import pytest

from tests.support import dossiers as d

pytestmark = pytest.mark.django_db


def ticket(opened, number=1, query=""):
    section = opened.visit(f"plans/{query}").by_id(f"plan-{number}")
    return section.find(".//input[@name='plan']").get("value")


def apply(opened, number=1, query=""):
    return opened.post("plans/apply/", plan=ticket(opened, number, query))


def undo_form(opened):
    named = opened.visit("plans/").by_id("applied").findall(".//*[@name]")
    return {each.get("name"): each.get("value") for each in named}


def undo(opened):
    return opened.post("plans/undo/", applied=undo_form(opened)["applied"])


@pytest.fixture
def screened(store):
    """A road and a wet screen. The first plan waters the one and encloses the other."""
    screen = d.source("factor", id="V", controlled=True, rate=d.rate(1500, "Mg/h"))
    return store(d.dossier(d.source("unpaved_road"), screen))


@pytest.mark.parametrize("number", [2, 3, 4])
def test_a_trade_is_applied_and_undone(example, number):
    before = example.file()
    assert "No action" in apply(example, number).text("panel")
    assert d.result(example.file())["verdict"] == "no_action"
    assert undo(example).by_id("applied") is None
    assert example.file() == before


def test_every_step_leads_to_the_plans_while_one_is_needed(screened):
    assert "Plans to meet" in screened.visit("steps/2/").text("panel")
    apply(screened)
    assert "Plans to meet" not in screened.visit("steps/2/").text("panel")


def test_stacks_alone_need_no_plan(store):
    stack = {"id": "E1", "name": "Filtro", "height_m": 12, "flow_Nm3_h": 900, "hours_per_year": 800}
    stack["pollutants"] = [{"class": "dust", "concentration_mg_Nm3": 10}]
    assert (
        "has only stacks" in store(d.dossier(receptors=[], stacks=[stack])).visit("plans/").text()
    )


def test_a_drawn_area_comes_back(store):
    site = store(d.drawn(d.box(0, 0, 80, 80), d.point(170, 40), pm10_g_h=300))
    before = site.file()
    assert "No action" in apply(site, 2, "?without=days").text("panel")
    assert site.file()["areas"] != before["areas"]
    undo(site)
    assert site.file() == before


def test_a_plan_for_an_earlier_revision_is_not_applied(screened):
    stale = ticket(screened)
    assert screened.edit("sources", "S").send(length_m="900").was_saved
    before = screened.file()
    assert "Nothing was applied" in screened.post("plans/apply/", plan=stale).text()
    assert screened.file() == before


def test_a_second_click_does_nothing(screened):
    plan = ticket(screened)
    assert "Justification" in screened.post("plans/apply/", plan=plan).text("applied").title()
    assert "Nothing was applied" in screened.post("plans/apply/", plan=plan).text()
    applied = undo_form(screened)["applied"]
    screened.post("plans/undo/", applied=applied)
    assert "Nothing was undone" in screened.post("plans/undo/", applied=applied).text()


def test_undo_keeps_edits_to_other_fields(screened):
    apply(screened)
    assert screened.edit("sources", "S").send(id="Pista", length_m="450").was_saved
    assert screened.edit("sources", "V").send().was_saved
    undo(screened)
    road, screen = screened.file()["sources"]
    assert (road["id"], road["length_m"]) == ("Pista", 450)
    assert "mitigations" not in road | screen


def test_undo_leaves_an_edited_measure_unless_told_otherwise(screened):
    apply(screened)
    reason = {"mitigations-0-justification": "Vaglio chiuso da carter."}
    assert screened.edit("sources", "V").send(reason).was_saved
    seen = undo_form(screened)
    assert "[V]" in undo(screened).text("edited")
    assert "mitigations" not in screened.item("sources", "S")
    assert "changed again" in screened.post("plans/undo/", **seen).text()
    assert "carter" in screened.item("sources", "V")["mitigations"][0]["justification"]
    screened.post("plans/undo/", **undo_form(screened))
    assert "mitigations" not in screened.item("sources", "V")


def test_undo_passes_over_a_deleted_source(screened):
    apply(screened)
    screened.post(screened.path_of("sources", "V") + "delete/")
    undo(screened)
    assert screened.file()["sources"] == [d.source("unpaved_road")]


def test_a_plan_can_be_kept(screened):
    apply(screened)
    before = screened.file()
    assert "undo the plan" in screened.visit("steps/11/").text("plans-offer")
    assert screened.post("plans/keep/", **undo_form(screened)).by_id("applied") is None
    assert screened.file() == before


def test_the_wishes_come_from_the_address(screened):
    page = screened.visit("plans/?without=watering:S&without=watering:gone&width=wide")
    assert "Apply a dust suppressant" in page.text("plan-1")
    assert "Road watering: [S] Sorgente" in page.text("wishes")
    assert "Enter a number" in page.error_of("width")
    assert "for a width of 4.5 m" in screened.visit("plans/?width=4,5").text("plan-1")


def test_plans_wait_for_a_missing_distance(store):
    site = d.dossier(d.source("unpaved_road"), d.emitting(5, id="E", area="B"))
    del site["receptors"][0]["distances_m"]["B"]
    page = store(site).visit("plans/")
    assert page.by_id("plan-1") is None
    assert "To complete" in page.text("content")
