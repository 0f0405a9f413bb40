"""Finding one's way: the menu, where a sign-in leads, and what a page points to next."""

import pytest
from django.utils import translation

from polveri.audit.models import Entry
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db


def current(page):
    menu = page.root.find(".//header//nav")
    return [each.text for each in menu.iter("a") if each.get("aria-current")]


def test_the_menu_marks_where_a_page_belongs(filing):
    filing.submit()
    assert current(filing.opened.visit("steps/1/")) == ["Dossiers"]
    assert current(filing.officer.visit(filing.desk)) == ["Review"]
    assert current(filing.officer.visit("/messages/")) == []


def test_an_admin_with_no_dossiers_starts_at_the_administration(db):
    admin = Person("admin", "admin")
    assert admin.visit("/accounts/welcome/").url == "/administration/"
    admin.client.post("/dossiers/new/")
    assert admin.visit("/accounts/welcome/").url == "/dossiers/"


@pytest.mark.parametrize(
    ("topic", "shown"), [("case 3", "Procedimento 3"), ("user 7", "Utente 7"), ("new 1", "new 1")]
)
def test_the_trail_names_its_topics_in_the_pages_language(topic, shown):
    with translation.override("it"):
        assert Entry(topic=topic).about == shown


def test_a_missing_map_is_told_before_the_submission_and_at_the_desk(filing):
    assert "No map at 1:5000" in filing.opened.visit("filing/").text("reminders")
    filing.submit()
    assert "no map is attached" in filing.officer.visit(filing.desk).text()


def test_an_approved_dossier_leads_to_its_decision_and_its_declarations(filing):
    filing.approved()
    run_jobs()
    links = filing.opened.visit("filing/").by_id("approval").iter("a")
    decision, declarations = (filing.opened.client.get(each.get("href")) for each in links)
    assert "provvedimento" in decision["Content-Disposition"]
    assert b"Annual declarations" in declarations.content


def test_the_report_to_sign_is_offered_where_it_is_asked_for(filing):
    filing.submit()
    link = filing.opened.visit("filing/").root.find(".//ol[@class='todo']/li[2]//a")
    assert "relazione" in filing.opened.client.get(link.get("href"))["Content-Disposition"]


def test_a_notice_of_refusal_gives_its_reasons_and_says_where_the_observations_stand(filing, wait):
    def notice():
        return filing.opened.visit("filing/").text("refusal-notice")

    filing.in_review().act("warned", reasons="Soglia superata.")
    assert "Soglia superata. You can send your observations by" in notice()
    wait(11)
    assert "has passed" in notice()
    filing.own_act("replied", text="Si allega lo studio.")
    assert "have been sent" in notice()
    assert "Write the observations" not in notice()

    filing.act("refused")
    link = filing.opened.visit("filing/").by_id("refusal").find(".//a")
    assert "provvedimento" in filing.opened.client.get(link.get("href"))["Content-Disposition"]
