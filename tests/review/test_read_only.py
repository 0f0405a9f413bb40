"""What the wizard offers, and says, once the dossier has been submitted."""

import pytest

from assessments.drafts import rows, sharing
from polveri.organisations.members import found
from tests.support.haul import ready_dossier
from tests.support.review import Person

pytestmark = pytest.mark.django_db


def test_the_wizard_of_a_submitted_dossier_points_to_its_report(filing):
    assert "Result so far" in filing.opened.visit("report/").text("panel")
    filing.submit()
    page = filing.opened.visit("report/")
    assert "so far" not in page.text("panel")
    assert page.by_id("submitted-report").find("a").get("href").endswith("/filing/#case")
    assert "Make the report" not in page.text()


def test_pages_that_only_edit_are_closed_to_who_can_only_read(filing, owner):
    reader, paths = Person("reader"), ("gis/", "weather/", "areas/new/")
    sharing.share(owner, filing.dossier, found(reader.user, "Studio"), False, None)
    for path in paths:
        assert "you can only read" in reader.visit(filing.opened.url + path).text()
    assert "Make the report" not in reader.visit(f"{filing.opened.url}report/").text()
    filing.submit()
    for path in paths:
        assert "you can only read" in filing.opened.visit(path).text()


def test_it_says_when_it_may_show_changes_that_were_never_submitted(filing):
    filing.requested().answer()
    assert "not part of version" not in filing.opened.visit("steps/1/").text("standing")
    filing.remark()
    filing.act("requested")
    filing.act("warned", reasons="Nessuna risposta.")
    assert "not part of version 2" in filing.opened.visit("steps/1/").text("standing")


def test_a_remark_finds_a_source_that_was_deleted_before_it_and_entered_again(filing):
    filing.requested()
    rows.store(filing.dossier, rows.load(filing.dossier) | {"sources": []})
    filing.act("warned", reasons="Nessuna risposta.")
    filing.remark(text="Di nuovo il limo.")
    filing.act("requested")
    sources = {"sources": ready_dossier()["sources"]}
    rows.store(filing.dossier, rows.load(filing.dossier) | sources)
    assert "Di nuovo il limo." in filing.opened.edit("sources", "P").text()
