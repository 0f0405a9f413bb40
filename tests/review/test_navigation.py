"""What is the same on every page, and the words that two pages must not share."""

import pytest
from django.utils import translation

from polveri.audit.models import Entry
from tests.support.review import Person


def current(page):
    menu = page.root.find(".//header//nav")
    return [each.text for each in menu if each.get("aria-current")]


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
