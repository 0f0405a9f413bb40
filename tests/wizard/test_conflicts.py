"""Two tabs on one dossier."""

import pytest

pytestmark = pytest.mark.django_db


def test_the_second_save_of_a_source_gets_a_conflict(example):
    first, second = example.edit("sources", "C"), example.edit("sources", "C")
    assert first.send(silt_pct="12").was_saved
    page = second.send(length_m="75")
    assert page.status == 409
    assert "changed meanwhile, in another tab" in page.text()
    assert "Silt content1212" in page.text()
    assert page.values()["length_m"] == "75"
    assert example.item("sources", "C")["length_m"] == 50
    assert page.send().was_saved
    both = example.item("sources", "C")
    assert (both["length_m"], both["silt_pct"]) == (75, 12)


def test_a_field_that_both_changed_shows_both_values(example):
    first, second = example.edit("sources", "C"), example.edit("sources", "C")
    first.send(length_m="60", round_trip=None)
    page = second.send(length_m="75")
    assert "Length, one way6075" in page.text()
    assert "round_trip" not in page.values()


def test_the_second_save_of_a_step_gets_a_conflict(example):
    first, second = example.visit("steps/2/"), example.visit("steps/2/")
    first.send({"schedule-days_per_year": "200"})
    assert second.send({"schedule-days_per_year": "100"}).status == 409
    assert example.file()["schedule"]["days_per_year"] == 200


def test_different_things_do_not_conflict(example):
    pages = example.edit("sources", "C"), example.edit("sources", "H"), example.visit("steps/2/")
    changes = {"length_m": "1"}, {"length_m": "2"}, {"schedule-hours_per_day": "3"}
    assert all(page.send(change).was_saved for page, change in zip(pages, changes, strict=True))
    assert [example.item("sources", code)["length_m"] for code in "CH"] == [1, 2]


def test_the_same_save_twice_is_no_conflict(example):
    page = example.edit("sources", "C")
    assert page.send(length_m="75").was_saved
    assert page.send(length_m="75").was_saved


def test_what_was_deleted_meanwhile_can_be_created_anew(example):
    stale = example.edit("sources", "C")
    example.post(example.path_of("sources", "C") + "delete/")
    page = stale.send(length_m="75")
    assert page.status == 409
    assert "deleted meanwhile" in page.text()
    assert page.send().was_saved
    assert example.item("sources", "C")["length_m"] == 75


def test_a_flow_added_meanwhile_is_not_blanked(example):
    stale = example.visit("steps/4/")
    example.visit("flows/new/").send({"from": "22", "mass_Mg_h": "63", "transport": "truck"})
    first = f"mass-{example.row.flows.first().pk}"
    page = stale.send({first: "20"})
    assert page.status == 409
    assert page.send().was_saved
    assert [example.file()["flows"][i]["mass_Mg_h"] for i in (0, -1)] == [20, 63]
