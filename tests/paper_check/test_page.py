import json

import pytest
from django.test import Client

from assessments.pages.paper_check import typed
from assessments.paper_check import printing
from assessments.paper_check.models import Check, Printout
from assessments.reports.pdf.html import Html
from polveri.accounts.models import User
from polveri.jobs.models import Job
from tests.paper_check.checks import Page, blank, file_of, row, started, verdicts, visit
from tests.support.dossiers import (
    CASES,
    CASES_DIR,
    KINDS,
    case,
    dossier,
    flow,
    random_dossier,
    rate,
    source,
)

pytestmark = pytest.mark.django_db
MARBLE = "marble-quarry-paper-report"
HOURS = row("schedule", hours_per_day="8", days_per_year="220")
SCREEN = source("factor", rate=rate(100, "Mg/h"))  # 430 g/h, or 37 with abatement.


def test_the_marble_quarry_typed_in_gives_its_expected_findings(client):
    page = (
        blank(client).send(HOURS | {"site-terrain": "complex"}, add="sources").send(add="sources")
    )
    kinds = {"TM": "unpaved_road", "AD": "pile_handling", "EV": "pile_erosion"}
    for at, (code, kind) in enumerate(kinds.items()):
        page = page.send(row(f"sources-{at}", id=code, activity=kind))
    page = page.send(add="sources-0-mitigations:watering")
    page = page.send(add="sources-1-mitigations:declared")
    road = row("sources-0", silt_pct="6,3", empty_Mg="16", payload_Mg="30", mean_weight_Mg="30")
    page = page.send(
        road
        | row("sources-0", length_m="370", rate__value="0,2", rate__unit="n/h")
        | row("sources-0-mitigations-0", litres_m2="0.5", interval_h="5", traffic_per_h="0.2")
        | row("sources-1", moisture_pct="4", rate__value="109 620", rate__unit="Mg/year")
        | row("sources-1-mitigations-0", measure="wetting", efficiency_pct="50")
        | row("sources-2", height_m="6", volume_m3="500", rate__value="5")
        | {f"sources-{n}-declared_pm10_g_h": g for n, g in enumerate(["3,05", "1,05", "0,63"])},
        total="4,7",
    )
    expected = json.loads((CASES_DIR / f"{MARBLE}.expected.json").read_bytes())["findings"]
    found = page.root.findall(".//*[@data-finding]")
    assert sorted(each.get("data-finding") for each in found) == [f["code"] for f in expected]
    assert "Declared 4.73 g/h" in page.text("strip")
    assert "Recomputed 21.5 g/h" in page.text("strip")
    assert "4.7 g/h, matches the sum" in page.text("totals")
    assert "No usual slip" in page.text("result-sources-1")
    assert page.text("totals").count("No usual slip") == 3
    assert "is not the sum" in page.send(total="4,60").text("totals")


@pytest.mark.parametrize("document", [*map(case, CASES), *map(random_dossier, range(5))])
def test_a_dossier_file_goes_through_a_check_unchanged(document, client):
    assert file_of(started(client, document)) == {"edition": "prqa-2018"} | document


def test_every_kind_has_a_field_for_each_of_its_values(client):
    page = started(client, dossier(*(source(kind, id=kind) for kind in KINDS)))
    for at, (_unit, values) in enumerate(KINDS.values()):
        for name in values.keys() - {"factor", "justification"}:
            assert page.values()[f"sources-{at}-{name}"] == str(values[name])
    assert verdicts(page)


def test_each_set_of_figures_gets_its_own_verdict(client):
    page = started(client, dossier(SCREEN | {"declared_pm10_g_h": 37}, distance=120))
    assert verdicts(page) == ["no_action", "monitoring"]  # The lower threshold is 360 g/h.
    assert "the factor with abatement used instead" in page.text("result-sources-0")
    assert "The verdict changes." in page.text("totals")
    assert "Agrees" in page.send({"sources-0-controlled": "yes"}).text("result-sources-0")


def test_a_small_source_is_examined_though_it_raises_no_finding(client):
    small = source("factor", factor="stone_unloading", rate=rate(50, "Mg/h"))  # 0.4 g/h.
    said = started(client, dossier(small | {"declared_pm10_g_h": 0.0004})).text("result-sources-0")
    assert "Differs slightly" in said
    assert "kilograms taken for grams" in said


def test_closing_zeros_count_as_digits(client):
    page = started(client, dossier(source("factor", rate=rate(9.2, "Mg/h"), declared_pm10_g_h=3)))
    assert "consistent with" in page.text("result-sources-0")
    said = page.send({"sources-0-declared_pm10_g_h": "3,00"}).text("result-sources-0")
    assert "3.00 g/h" in said
    assert "No usual slip" in said


def test_rows_come_and_go_and_nothing_typed_is_lost(client):
    page = started(client, dossier(SCREEN, source("dragline", id="D")))
    page = page.send({"sources-1-moisture_pct": "molta", "title": "<b>Cava"}, add="sources")
    page = page.send({"sources-2-name": "Terza"}, remove="sources-0")
    values = visit(client, page.url).values()
    assert [values[name] for name in ("sources-1-moisture_pct", "sources-2-name", "title")] == [
        "molta",
        "Terza",
        "<b>Cava",
    ]
    assert "sources-0-id" not in values
    assert "Moisture: Enter a number" in page.text("result-sources-1")
    assert verdicts(page) == []
    assert "Complete or correct the data first." in page.send(file="").text()


def test_another_activity_keeps_the_values_but_not_a_unit_that_does_not_fit(client):
    page = started(client, dossier(source("dragline")))
    page = page.send({"sources-0-activity": "blasting"})
    assert (page.values()["sources-0-rate-value"], page.values()["sources-0-rate-unit"]) == (
        "1",
        "",
    )
    back = page.send({"sources-0-activity": "dragline"})
    assert back.values()["sources-0-drop_height_m"] == "1.5"


def test_a_wrong_row_leaves_the_others_computed(client):
    page = started(client, dossier(source("pile_erosion", id="P"), SCREEN))
    page = page.send({"sources-0-volume_m3": "50"})
    assert "“Volume of the pile”, not both" in page.text("result-sources-0")
    assert "430" in page.text("result-sources-1")
    assert "already in use" in page.send({"sources-1-id": "P"}).text("result-sources-1")


def test_areas_receptors_groups_and_wind(client):
    page = started(client, dossier(SCREEN, source("pile_handling", id="P"), distance=120))
    page = page.send({"wind-kind": "distribution"}, add="wind-classes").send(add="areas")
    typed_in = row("wind-classes-0", speed_m_s="2.2", share_pct="90") | {"sources-1-area": "1"}
    page = page.send(typed_in)
    assert "must add up to 100" in page.text()
    page = page.send({"wind-classes-0-share_pct": "100"})
    assert "distance from the emitting area" in page.text("said-receptors-0")
    page = page.send({"receptors-0-distances_m-1": "40", "areas-0-groups": "uno"})
    assert "is in no group" in page.text("said-areas-1")
    written = file_of(page, {"areas-1-groups": "uno; due"})
    assert written["groups"] == [
        {"id": "uno", "areas": ["A", "A1"]},
        {"id": "due", "areas": ["A1"]},
    ]
    assert written["receptors"][0]["distances_m"] == {"A": 120, "A1": 40}
    assert f"{1000 * 0.35 * 0.0016 / 2**1.4:.3f}" in page.text("result-sources-1")
    assert file_of(page.send({"areas-0-groups": ""}, remove="areas-1"))["sources"][1]["area"] == "A"


def test_flows_follow_a_source_and_outlast_one(client):
    flows = [flow(None, "S", 10), flow("S", "T", 10)]
    page = started(client, dossier(SCREEN, source("factor", id="T", rate=None), flows=flows))
    page = page.send({"sources-1-id": "U"}, remove="sources-0")
    assert file_of(page)["flows"] == [flow(None, "U", 10)]
    assert "43" in page.text("result-sources-1")


def test_typing_saves_and_a_second_window_never_overwrites(client):
    first = started(client, dossier(SCREEN))
    second = visit(client, first.url)
    assert "86" in first.send({"sources-0-rate-value": "20"}, live=1).text("result-sources-0")
    first.send(title="Prima", live=1)
    assert "changed in another window" in second.send(title="Seconda", live=1).text("strip")
    assert Check.objects.get().title == "Prima"
    assert second.send(title="Seconda").url != first.url
    assert sorted(Check.objects.values_list("title", flat=True)) == ["Prima", "Seconda"]


def test_a_number_keeps_its_value_in_the_other_language(client):
    client.cookies["django_language"] = "it"
    page = started(client, dossier(SCREEN)).send({"sources-0-rate-value": "1,234"})
    client.cookies["django_language"] = "en"
    assert file_of(visit(client, page.url))["sources"][0]["rate"]["value"] == 1.234


def test_limits_and_bad_files_get_a_message(client, monkeypatch):
    wrong = started(client, dossier(source("dragline", moisture_pct=0)))
    assert "sources[0].moisture_pct: It must be greater than 0." in wrong.text()
    monkeypatch.setitem(typed.MOST_ROWS, "sources", 1)
    assert "at most 1 sources" in started(client, dossier(SCREEN, SCREEN | {"id": "T"})).text()
    assert not Check.objects.exists()
    page = blank(client).send(title="Cava", add="sources")
    assert "at most 1 sources" in page.text()
    assert page.values()["title"] == "Cava"


def test_a_check_is_listed_and_deleted_by_its_maker_alone(client):
    url = started(client, case(MARBLE)).send(pdf="").url
    Printout.objects.update(pdf=b"%PDF-")
    other = Client()
    other.force_login(User.objects.create(email="admin@example.org", role="admin"))
    for path in ("", "status/", "pdf/", "delete/"):
        assert client.get(url + path).status_code == 200
        assert {other.get(url + path).status_code, other.post(url + path).status_code} == {404}
    assert "Cava di marmo" not in visit(other, "/checks/").text()
    assert "Cava di marmo" in visit(client, "/checks/?q=esempio").text()
    assert "no check yet" in Page(client, client.post(url + "delete/", follow=True)).text()
    assert not Job.objects.exists()


def test_the_pdf_says_what_the_page_said_when_it_was_asked_for(client):
    assert "Complete or correct" in blank(client).send(pdf="").text()
    page = started(client, dossier(SCREEN | {"declared_pm10_g_h": 37}, distance=120))
    page = page.send({"notes": "<i>Nota", "site-municipality_code": "", "title": ""}, pdf="")
    assert "waiting its turn" in page.text("job")
    assert "Make the PDF" in page.send({"sources-0-rate-value": "1"}).text("job")
    html = "".join(Html(printing.letter_of(Printout.objects.get()), str).document().itertext())
    for said in ("ricalcolati: monitoraggio", "dichiarati: nessuna azione", "<i>Nota"):
        assert said in html
    assert "fattore con abbattimento al posto di quello senza" in html
    assert "000000" not in html
