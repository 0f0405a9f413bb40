"""The queue, the deadlines, and what an officer reads and tries."""

from urllib.parse import urlencode

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from polveri.organisations.members import found
from tests.support.dossiers import case
from tests.support.haul import SILT, ready_dossier, road_g_h
from tests.support.review import Filing, Person

pytestmark = pytest.mark.django_db


def days_left(filing):
    cell = filing.officer.visit("/review/").root.find(".//*[@data-days]")
    return int(cell.get("data-days"))


def test_the_clock_stops_once_for_a_request(filing, wait):
    filing.submit()
    assert days_left(filing) == 30
    wait(5)
    filing.act("opened")
    assert days_left(filing) == 120 - 5
    wait(15)
    filing.remark()
    filing.act("requested")
    wait(12)
    assert days_left(filing) == 150 - 20
    filing.answer()
    wait(3)
    assert days_left(filing) == 150 - 23
    filing.remark()
    filing.act("requested")
    wait(7)
    assert days_left(filing) == 150 - 30


def test_the_suspension_lasts_thirty_days_at_most(filing, wait):
    filing.requested()
    wait(30)
    assert days_left(filing) == 150
    wait(15)
    assert days_left(filing) == 135
    filing.answer()
    assert days_left(filing) == 135


def test_the_clock_starts_at_the_protocol_under_the_terms_of_the_submission(filing, wait):
    admin = Person("admin", "admin")
    admin.visit("/administration/settings/").send(completeness_days="20")
    filing.submit()
    assert admin.visit("/administration/settings/").send(completeness_days="99").was_saved
    wait(4)
    filing.own_act("registered", number="4711", day=timezone.localdate().isoformat())
    assert days_left(filing) == 20
    wait(22)
    assert "2 days late" in filing.officer.visit("/review/?state=overdue").text()


def test_the_queue_is_searched_filtered_and_ordered_by_urgency(filing, store, wait):
    filing.in_review().own_act("registered", number="4711", day=timezone.localdate().isoformat())
    road = ready_dossier()["sources"][0] | {"silt_pct": 17}
    other = ready_dossier() | {"title": "Cava della Pietà", "sources": [road]}
    Filing(store(other), None, None).submit()
    store(ready_dossier() | {"title": "Bozza"})

    def listed(**query):
        links = filing.officer.visit(f"/review/?{urlencode(query)}").root.findall(".//td[1]/a")
        return [link.text.split()[-1] for link in links]

    assert listed() == listed(q="EMPOLI impresa") == listed(state="all") == ["Pietà", "Poggio"]
    assert listed(q="pieta") == listed(who="nobody") == listed(verdict="monitoring") == ["Pietà"]
    assert listed(q="4711") == listed(who="me") == listed(state="in_review") == ["Poggio"]
    assert listed(state="draft") == listed(state="\0", who="x") == ["Pietà", "Poggio"]
    assert listed(q="%") == listed(state="approved") == []


def test_the_queue_takes_as_many_queries_for_more_cases(filing, store):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            filing.officer.visit("/review/")
        assert not [each for each in captured if "dossier_file" in each["sql"]]
        return len(captured)

    filing.in_review()
    few = queries()
    for _ in range(3):
        Filing(store(ready_dossier()), filing.officer, None).in_review()
    assert queries() == few


def test_nobody_reviews_what_they_can_edit_or_have_submitted(filing):
    filing.submit()
    officer, firm = filing.officer, found(filing.officer.user, "Studio")
    filing.opened.post("access/", code=firm.code, right="edit")
    assert officer.visit(filing.desk).status == 404
    assert "Cava del Poggio" not in officer.visit("/review/").text()
    page = Person("head", "officer").post(f"{filing.desk}assign/", officer=officer.user.pk)
    assert "cannot review" in page.text()
    filing.opened.post("access/", code=firm.code, right="read")
    assert officer.visit(filing.desk).status == 200

    author = filing.case.version.author
    author.role = "officer"
    author.save()
    author.memberships.update(ends_at=timezone.now())
    assert filing.opened.client.get(filing.desk).status_code == 404


def test_an_assignment_tells_the_assignee_and_arpat_assigns_only_its_own(filing):
    filing.submit()
    technician, url = filing.technician, f"{filing.desk}assign/"
    assert technician.post(url, officer=filing.officer.user.pk).status == 403
    filing.officer.post(url, officer=filing.officer.user.pk, technician=technician.user.pk)
    assert (filing.case.officer, filing.case.technician) == (filing.officer.user, technician.user)
    assert "has assigned this case to you" in technician.visit("/messages/").text()
    assert not filing.officer.user.inbox.exists()


def test_the_page_shows_margins_answers_and_each_working(filing):
    filing.submit()
    text = filing.officer.visit(filing.desk).text()
    assert f"{100 * road_g_h(6) / 174:.1f} % of the lower threshold" in text
    assert "Stazione urbana, cautelativa." in text
    part = filing.officer.visit(f"{filing.desk}part/?" + urlencode({"key": '["sources","P"]'}))
    assert f"{road_g_h(6):.1f} g/h" in part.text()


def test_sources_are_listed_from_the_largest_with_map_and_diagram(filing, store):
    document = case("drawn-site") | {"skipped_steps": [5, 6, 7, 8, 9, 10]}
    document["flows"] = [{"from": None, "to": "6", "mass_Mg_h": 45, "transport": "truck"}]
    expected = case("drawn-site.expected")
    document["answers"] = [
        {"code": each["code"], "subject": each["subject"], "text": "Sì."}
        for each in expected["findings"]
    ]
    drawn = Filing(store(document), filing.officer, None)
    drawn.submit()
    page = drawn.officer.visit(drawn.desk)
    rows = [each for each in page.root.iter("details") if "sources" in each.get("hx-get", "")]
    by_size = sorted(expected["sources"], key=lambda each: -each["pm10_g_h"])
    assert [row.find(".//span").text[1] for row in rows] == [each["id"] for each in by_size]
    assert len(drawn.officer.client.get(f"{drawn.desk}map/").json()["items"]) == 6
    assert "Cumuli" in drawn.officer.client.get(f"{drawn.desk}diagram/").text


def test_an_accepted_answer_lapses_when_its_finding_changes(filing):
    def accept():
        button = filing.officer.visit(filing.desk).root.find(".//button[@name='accept']")
        filing.officer.post(f"{filing.desk}findings/", accept=button.get("value"))

    filing.requested()
    assert filing.case.open_findings == 1
    accept()
    filing.answer(silt_pct="7")
    assert filing.case.open_findings == 0
    filing.remark()
    filing.act("requested")
    filing.opened.visit("steps/11/").send({"site-background_pm10_ug_m3": "35"})
    filing.answer()
    assert filing.case.open_findings == 1


def what_if(filing, values):
    """Add each value to the page's form, and type it."""
    query = {}
    for key, typed in values.items():
        page = filing.officer.visit(f"{filing.desk}what-if/?{urlencode(query | {'add': key})}")
        query[page.by_id("trial").findall(".//input")[-1].get("name")] = typed
    return filing.officer.visit(f"{filing.desk}what-if/?{urlencode(query)}")


def test_what_if_gives_the_verdict_and_touches_nothing(filing):
    filing.submit()
    before = filing.opened.file()
    outcome = what_if(filing, {SILT: "17,0"}).text("outcome")
    assert f"{road_g_h(17):.0f} g/h" in outcome
    assert "Monitoring or modelling" in outcome
    nearer = {SILT: "17", '["receptors","R","distances_m","A"]': "50"}
    assert "Not compatible" in what_if(filing, nearer).text("outcome")
    assert filing.opened.file() == before
    assert f"{road_g_h(6):.0f} g/h" in filing.officer.visit(filing.desk).text()


@pytest.mark.parametrize("typed", ["molto", "0", "101", "1.500"])
def test_what_if_names_a_bad_value_and_keeps_it(filing, typed):
    filing.submit()
    page = what_if(filing, {SILT: typed})
    assert "Silt content" in page.text("outcome")
    assert "g/h" not in page.text("outcome")
    assert page.by_id("trial").findall(".//input")[-1].get("value") == typed


def test_two_versions_are_compared_either_way(filing):
    filing.requested().answer(silt_pct="17")
    effect = f"{road_g_h(17) - road_g_h(6):.0f}"
    forward = filing.officer.visit(f"{filing.desk}compare/").text()
    assert "6 % → 17 %" in forward
    assert f"+{effect}" in forward
    assert f"−{effect}" in filing.opened.visit("versions/compare/?from=2&to=1").text()
    assert f"{road_g_h(6):.0f} g/h" in filing.officer.visit(f"{filing.desk}?version=1").text()


def test_the_trail_has_the_offices_reads_under_the_names_of_the_time(filing):
    filing.submit()
    technician = filing.technician
    technician.post("/accounts/profile/", name="Primo Nome")
    technician.visit(filing.desk)
    technician.visit(filing.desk)
    technician.download(f"{filing.desk}papers/{filing.paper('report').pk}/")
    technician.post("/accounts/profile/", name="Secondo Nome")
    page = filing.officer.visit(f"{filing.desk}trail/")
    rows = [(row[1].text, row[2].text) for row in page.root.findall(".//tbody/tr")]
    assert rows == [
        ("officer@example.org", "Case consulted"),
        ("Primo Nome (technician@example.org)", "Document downloaded"),
        ("Primo Nome (technician@example.org)", "Case consulted"),
        ("owner@example.org", "Application submitted"),
    ]


def test_a_remarks_inputs_are_grouped_by_their_owner_and_the_asked_one_is_chosen(filing):
    filing.in_review()
    url = f"{filing.desk}remarks/new/"
    groups = filing.officer.visit(url).by_id("id_pin").findall("optgroup")
    owner, pin = groups[-1].get("label"), groups[-1][-1].get("value")
    select = filing.officer.visit(f"{url}?{urlencode({'pin': pin})}").by_id("id_pin")
    chosen = [(g.get("label"), o.get("value")) for g in select for o in g if "selected" in o.attrib]
    assert chosen == [(owner, pin)]
