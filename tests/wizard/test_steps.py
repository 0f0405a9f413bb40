import re

import pytest

from tests.support.dossiers import case
from tests.support.statements import with_statements

pytestmark = pytest.mark.django_db

STEP_1 = {
    "title": "Cava nuova",
    "applicant-name": "Impresa",
    "site-name": "Cava",
    "site-municipality_code": "048014",
    "site-material": "calcare",
}


def states(page):
    return [item.get("class") for item in page.root.findall(".//nav[@class='steps']//ol/li")]


@pytest.mark.parametrize("number", range(1, 13))
def test_a_step_opens_in_any_order_and_explains_itself(number, blank):
    lead = "".join(blank.visit(f"steps/{number}/").root.find(".//p[@class='lead']").itertext())
    assert len(re.findall(r"\.(?: |$)", lead)) == 2


def test_states_follow_the_dossier(blank, store):
    assert states(blank.visit("steps/1/")) == ["todo"] * 11 + ["skipped"]
    assert states(blank.visit("steps/1/").send(title="Solo il titolo", later=""))[0] == "errors"
    assert states(blank.visit("steps/1/").send(STEP_1))[0] == "done"
    # The two suppressants have no data sheet, and nothing is said of blasting.
    mitigated = store(case("worked-example-mitigated"))
    assert states(mitigated.visit("steps/1/")) == ["done"] * 8 + ["errors", "todo", "done", "done"]
    assert mitigated.visit("").url.endswith("/steps/9/")


def test_steps_are_skipped_with_one_click(blank):
    page = blank.post("steps/skip/", step="6")
    assert page.url.endswith("/steps/7/")
    assert states(page)[4:7] == ["todo", "skipped", "todo"]
    blank.visit("sources/new/?activity=screening").send({"rate-value": "10"})
    assert states(blank.post("steps/skip/", step="all"))[4:10] == ["done"] + ["skipped"] * 5


def test_step_1_checks_the_codes(blank):
    wrong = {
        "applicant-tax_code": "ABC",
        "applicant-vat_number": "12345670018",
        "applicant-pec": "x",
    }
    page = blank.visit("steps/1/").send(STEP_1 | wrong)
    assert [page.error_of(name)[:11] for name in wrong] == ["This is not"] * 3
    assert page.send(dict.fromkeys(wrong, "") | {"applicant-vat_number": "12345670017"}).was_saved


def test_the_edition_changes_blasting(blank):
    blast = {"rate-value": "1", "face_m2": "900", "depth_m": "10"}
    # 0.52 · 0.00022 · 900^1.5 kg, and with the exponent 1.
    assert "3089 g/h" in blank.visit("sources/new/?activity=blasting").send(blast).text("panel")
    assert "103 g/h" in blank.visit("steps/1/").send(STEP_1, edition="dgp-2009").text("panel")


def test_nothing_is_made_up_while_the_schedule_is_missing(blank):
    form = blank.visit("sources/new/?activity=screening")
    panel = form.send({"rate-value": "17600", "rate-unit": "Mg/year"}).text("panel")
    assert "g/h" not in panel
    assert "needs the hours and days" in panel
    hours = {"schedule-hours_per_day": "8", "schedule-days_per_year": "220"}
    assert "43 g/h" in blank.visit("steps/2/").send(hours).text("panel")


@pytest.mark.parametrize(
    ("typed", "hours"), [("7", 7), ("7:30", 7.5), ("7,30", 7.5), ("07.45", 7.75)]
)
def test_the_starting_hour_is_read_as_a_clock(typed, hours, example):
    example.visit("steps/2/").send({"schedule-start_hour": typed})
    assert example.file()["schedule"]["start_hour"] == hours


def test_step_2_refuses_what_cannot_be(example):
    page = example.visit("steps/2/").send(
        {"schedule-start_hour": "7,5", "schedule-months": ["1", "4"]}
    )
    assert page.error_of("schedule-start_hour") == "Enter a time, such as 7 or 7:30."
    assert "These months have 61 days" in page.error_of("schedule-months")


def test_a_flow_is_taken_per_year_in_cubic_metres(example):
    flow = {"to": "19", "mass_Mg_h": "17 600", "unit": "m3/year", "transport": "truck"}
    page = example.visit("flows/new/").send(flow)
    assert page.error_of("density") == "This field is required."
    page.send(density="1,7")
    assert example.file()["flows"][-1]["mass_Mg_h"] == 17


def test_a_missing_distance_never_improves_the_verdict(example):
    scavo, _impianto = example.row.areas.all()
    page = example.visit("receptors/new/").send(
        {f"distance-{scavo.pk}": "40"}, name="Casa", later=""
    )
    assert "Not compatible" in page.text("panel")
    assert "Some distances are missing" in page.text("panel")


def test_the_last_page_recalls_what_is_still_wanted(store):
    text = store(with_statements()).visit("report/").text()
    for said in ("their files are not here: scheda.pdf, prova.pdf", "No map", "come from: A, B, C"):
        assert said in text
    assert "needs its station" not in text


def test_the_wind_distribution_must_add_up(example):
    typed = {"wind-kind": "distribution", "wind-classes-0-speed_m_s": "2,2"}
    page = example.visit("steps/7/").send(typed | {"wind-classes-0-share_pct": "90"})
    assert "add up to 90 %" in page.error_of("wind-classes-0-share_pct")
    page = page.send({"wind-classes-2-speed_m_s": "5"})
    assert "both its speed and its share" in page.error_of("wind-classes-2-share_pct")
    dates = {"wind-period_from": "2024-01-01", "wind-period_to": "2024-06-30"}
    page = page.send(dates | {"wind-classes-2-share_pct": "10"}, stay="")
    assert "less than a year" in page.text()
    assert [each["share_pct"] for each in example.file()["wind"]["classes"]] == [90, 10]
    page.send({"wind-kind": "reference"})
    assert example.file()["wind"] == {"kind": "reference"}


def test_a_flow_is_added_and_the_next_goes_on_from_it(example):
    flow = {"from": "22", "to": "19", "mass_Mg_h": "63", "transport": "loader", "size_mm-1": "30"}
    page = example.visit("flows/new/").send(flow, another="")
    assert (page.values()["from"], page.values()["mass_Mg_h"]) == ("19", "63")
    stored = {
        "from": "22",
        "to": "19",
        "mass_Mg_h": 63,
        "transport": "loader",
        "size_mm": [None, 30],
    }
    assert example.file()["flows"][-1] == stored
    assert "must start or end" in page.send({"from": ""}, transport="truck").error_of("to")


def test_an_unfinished_form_leaves_the_stored_result_in_view(example):
    page = example.visit("flows/new/")
    assert "834 g/h" in page.send(to="19", preview="1").text()
    assert "834 g/h" not in page.send(mass_Mg_h="molto", preview="1").text()


def test_an_imbalance_shows_while_masses_are_typed(example):
    name = f"mass-{example.row.flows.get(from_source=None).pk}"
    assert (
        "Flows do not balance [1]"
        in example.visit("steps/4/").send({name: "79"}, preview="1").text()
    )


def test_a_receptor_needs_its_distance_from_each_emitting_area(example):
    near, far = (f"distance-{area.pk}" for area in example.row.areas.all())
    page = example.visit("receptors/new/").send({near: "40"}, name="Scuola")
    assert "“Impianto di selezione e frantumazione” is missing" in page.error_of(far)
    # 574 / 158 alone is above 1.
    assert "Not compatible" in page.send({far: "400"}).text("panel")


def test_separate_groups_need_every_area_and_a_reason(example):
    first = {
        "groups-0-id": "Scavo",
        "groups-0-areas": ["scavo"],
        "groups-1-id": "",
        "mode": "apart",
    }
    page = example.visit("steps/12/").send(first)
    assert page.error_of("groups-0-justification") == "This field is required."
    page = page.send({"groups-0-justification": "Argine."})
    assert "is in no group" in page.error_of("mode")
    second = {"id": "Impianto", "areas": ["impianto"], "justification": "Argine."}
    page = page.send({f"groups-1-{name}": value for name, value in second.items()})
    assert "1.17" in page.text("panel")  # 574.5 / 493
    example.visit("steps/12/").send(mode="together")
    assert "groups" not in example.file()


def test_answers_are_stored_with_their_finding(example):
    page = example.visit("report/")
    (name,) = (name for name in page.values() if name.startswith("answer-"))
    page.send({name: "Circa 60°."})
    answer = {"code": "angle_unverified", "subject": "R1", "text": "Circa 60°."}
    assert example.file()["answers"] == [answer]


@pytest.mark.parametrize("language", ["it", "en"])
def test_saving_every_page_untouched_changes_nothing(language, store, client):
    client.cookies["django_language"] = language
    opened = store(with_statements())
    paths = [f"steps/{n}/" for n in (1, 2, 4, 7, 9, 11, 12)] + ["practices/", "report/"]
    for name in ("areas", "sources", "flows", "receptors"):
        paths += [f"{name}/{item.pk}/" for item in getattr(opened.row, name).all()[:12]]
    for path in paths:
        assert opened.visit(path).send().was_saved, path
    assert opened.file() == with_statements()


def test_users_text_stays_text(store):
    hostile = '<script>alert(1)</script>"{{ 7|add:7 }}{0}%s'
    document = case("worked-example-mitigated") | {"title": hostile}
    for item in (*document["areas"], *document["sources"], *document["receptors"]):
        item["name"] = hostile
    opened = store(document)
    paths = [f"steps/{n}/" for n in range(1, 13)] + ["report/", "receptors/new/", "flows/new/"]
    paths += [opened.path_of("sources", "C"), opened.path_of("areas", "scavo") + "delete/"]
    for path in paths:
        page = opened.visit(path)
        assert hostile in page.text()
        assert "<script>" not in page.html
