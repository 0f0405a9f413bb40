"""Editing, importing, publishing and withdrawing, through the admin's pages."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, transaction
from django.utils import timezone

from assessments.pages.edition_admin.grids import PAGES
from factors.cells import cells_of, differences
from factors.models import Change, Draft, Publication, StoredEdition
from factors.shipped import shipped_edition
from factors.store import default_edition
from polveri.web.forms import name_of
from tests.support.drafts import LOWER, ROAD_K, Drafting

SCREEN = "factors-screening-pm10"


def changed(draft):
    found = differences(shipped_edition("prqa-2018"), draft.edition)
    return {
        name_of(path): new
        for path, _old, new in found
        if path[0] not in ("id", "title", "act", "slips")
    }


def test_every_number_has_its_cell_and_an_untouched_table_changes_nothing(draft):
    offered = set()
    for table in PAGES["edition"]:
        page = draft.visit(f"tables/{table}/")
        offered |= set(page.values())
        assert page.send().was_saved
    numbers = {
        name_of(path) for path, value in cells_of(draft.edition).items() if isinstance(value, float)
    }
    assert numbers <= offered
    assert Change.objects.count() == 1


def test_a_change_needs_its_reason_and_is_recorded_with_its_author(draft):
    page = draft.edit("factors", {SCREEN: "5,1E-3"}, reason="")
    assert page.error_of("reason")
    assert (page.values()[SCREEN], changed(draft)) == ("5,1E-3", {})
    assert page.send(reason="Tab. 2 del nuovo piano").was_saved
    assert changed(draft) == {SCREEN: 0.0051}
    text = draft.visit("changes/").text()
    for said in ("Tab. 2 del nuovo piano", "admin@example.org", "0.0043 kg/Mg", "0.0051 kg/Mg"):
        assert said in text


@pytest.mark.parametrize("typed", ["molto", "-1", "1.038", ""])
def test_a_bad_cell_is_named_and_nothing_is_saved(draft, typed):
    page = draft.edit("thresholds", {LOWER: typed, "day_bands-0-thresholds-0-lower": "70"})
    assert page.error_of(LOWER)
    assert "200–249 days, 50–100 m · Lower threshold" in page.text()
    assert changed(draft) == {}


def test_two_admins_on_one_table_keep_both_changes(draft):
    old = draft.visit("tables/factors/")
    draft.edit("factors", {SCREEN: "0.005"})
    conflict = old.send({"factors-bulk_loading-pm10": "0.002"}, reason="Refuso")
    assert conflict.status == 409
    assert conflict.send().was_saved
    assert changed(draft) == {SCREEN: 0.005, "factors-bulk_loading-pm10": 0.002}


def test_a_factor_is_added_and_another_retired(draft):
    cells = {"name-it": "Taglio", "name-en": "Sawing", "scc": "3-05-020-99", "pm10": "0,02"}
    typed = {f"factors--{name}": value for name, value in (cells | {"reference": "Tab. 2"}).items()}
    page = draft.visit("factor/").send(typed, key="blasting", reason="Nuovo")
    assert "already in use" in page.error_of("key")
    assert page.send(key="taglio").was_saved
    draft.edit("factors", {"factors-screening-retired": "on"})
    added = draft.edition.factors["taglio"]
    assert (added.pm10, added.scc, added.per, added.tsp) == (0.02, ("3-05-020-99",), "Mg", None)
    assert draft.edition.factors["screening"].retired
    assert draft.visit("factor/taglio/").send().was_saved
    assert draft.visit("publish/").by_id("refusals") is None


def test_a_band_is_added_with_its_thresholds_to_edit(draft):
    assert draft.visit("band/").send(what="distance", edge="100", reason="x").error_of("edge")
    page = draft.visit("band/").send(what="distance", edge="300", reason="Nuova fascia")
    assert page.values()["day_bands-0-thresholds-4-upper"] == "830"
    assert "150–300 m" in page.text()


def exported(draft, extension):
    return draft.admin.client.get(f"{draft.url}files/{extension}/").content


def imported(draft, content):
    return draft.admin.post(draft.url + "files/", file=SimpleUploadedFile("edizione", content))


@pytest.mark.parametrize("extension", ["xlsx", "csv", "json"])
def test_a_file_comes_back_through_a_preview(draft, extension):
    other = Drafting(draft.admin)
    other.edit("formulas", {ROAD_K: "0.5"})
    preview = imported(draft, exported(other, extension))
    assert "0.423 kg/km" in preview.text()
    assert preview.send().error_of("reason")
    assert changed(draft) == {}
    preview.send(reason="Dal foglio")
    assert changed(draft) == {ROAD_K: 0.5}


def test_a_file_with_one_bad_cell_changes_nothing(draft):
    text = exported(draft, "csv").replace(b"0.423", b"molto").replace(b"0.3375", b"0.4")
    assert "molto" in imported(draft, text).text("errors")
    assert changed(draft) == {}


def test_a_preview_that_is_out_of_date_is_shown_again(draft):
    preview = imported(draft, exported(draft, "json").replace(b"0.423", b"0.5"))
    draft.edit("factors", {SCREEN: "0.005"})
    again = preview.send(reason="Dal foglio")
    assert "has changed since" in again.text()
    assert "0.005 kg/Mg" in again.text()
    assert changed(draft) == {SCREEN: 0.005}


def test_what_fails_the_checks_is_not_published(draft):
    assert "above the upper" in draft.edit("thresholds", {LOWER: "400"}).text("refusals")
    page = draft.publish(default_from=timezone.localdate().isoformat())
    assert "Not published" in page.text()
    taken = Drafting(draft.admin, id="dgp-2009").visit("publish/")
    assert "exists already" in taken.text("refusals")
    assert not Publication.objects.exists()


def test_publishing_needs_the_impact_of_this_revision_and_each_doubt_confirmed(draft):
    seen = draft.previewed()
    draft.edit("factors", {SCREEN: "0.043"})
    assert "Not published" in seen.send().text()
    assert draft.publish().error_of("doubt-0")
    assert draft.publish(**{"doubt-0": "on", "default_from": "2020-01-01"}).error_of("default_from")
    page = draft.publish(**{"doubt-0": "on"})
    assert "Allegato 2 del nuovo piano." in page.text()
    assert (default_edition().id, default_edition().origin) == ("prqa-2025", "published")
    assert default_edition().factors["screening"].pm10 == 0.043
    assert not Draft.objects.exists()
    assert "can no longer change" in draft.visit("tables/factors/").text()


def test_the_database_keeps_a_published_edition_and_its_history(draft):
    draft.publish()
    for rows in (StoredEdition.objects, Publication.objects, Change.objects):
        with pytest.raises(DatabaseError, match="never changed"), transaction.atomic():
            rows.update(
                **({"content": "{}"} if rows.model is StoredEdition else {"actor_name": ""})
            )


def test_the_default_follows_dates_and_withdrawals(draft, wait):
    def withdraw(code):
        return draft.admin.post(f"/administration/editions/published/{code}/", reason="Superata")

    draft.publish(default_from=(timezone.localdate() + timedelta(3)).isoformat())
    withdraw("dgp-2009")
    assert "only edition in force" in withdraw("prqa-2018").text()
    wait(2)
    assert default_edition().id == "prqa-2018"
    wait(1)
    assert default_edition().id == "prqa-2025"
    withdraw("prqa-2025")
    assert default_edition().id == "prqa-2018"
