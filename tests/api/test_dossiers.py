"""Listing, creating, reading and replacing dossiers, with their attachments and reports."""

import hashlib
import json

import pytest

from assessments.drafts import reporting
from assessments.drafts.dossiers import empty_document, file_of
from assessments.models import Dossier
from factors.models import Withdrawal
from polveri.audit.trail import attributed_to, trail_of
from polveri.organisations import members
from tests.support.api import refusal
from tests.support.dossiers import CASES, case
from tests.support.haul import ready_dossier, road_g_h
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db

SHEET = hashlib.sha256(b"scheda").hexdigest()


def with_silt(document, silt_pct):
    document["sources"][0]["silt_pct"] = silt_pct
    return document


def test_a_created_dossier_is_the_one_that_the_pages_show(api, client):
    response = api.call("post", "dossiers", ready_dossier())
    stored = response.json()
    assert response["Location"].endswith(f"/api/v1/dossiers/{stored['id']}")
    assert stored["dossier"] == ready_dossier() | {"edition": "prqa-2018"}
    assert (stored["state"], stored["can_edit"], stored["gaps"]) == ("draft", True, [])
    assert client.get(f"/dossiers/{stored['id']}/file/").json() == stored["dossier"]
    assert [entry.verb for entry in trail_of(Dossier.objects.get())] == ["created"]


def test_any_case_can_take_the_place_of_any_other(api):
    path = api.create(case(CASES[-1]))
    for name in CASES:
        assert api.replace(path, case(name)).json()["dossier"] == json.loads(file_of(case(name)))


def test_a_draft_may_have_gaps_but_no_wrong_value(api):
    draft = ready_dossier()
    del draft["sources"][0]["silt_pct"]
    path = api.create(draft)
    gap = ("sources[0].silt_pct", "missing")
    assert [(each["path"], each["code"]) for each in api.get(path)["gaps"]] == [gap]
    assert refusal(api.call("get", f"{path}/result")) == (409, "incomplete", gap)
    assert refusal(api.call("post", f"{path}/report")) == (409, "incomplete", gap)
    before = api.get(path)
    wrong = ("sources[0].silt_pct", "less_than_equal")
    assert refusal(api.replace(path, with_silt(draft, 101))) == (422, "invalid_dossier", wrong)
    assert refusal(api.call("post", "dossiers", draft))[2] == wrong
    assert (api.get(path), Dossier.objects.count()) == (before, 1)
    assert api.call("get", api.create(empty_document("Cava")) + "/result").status_code == 409


def test_a_member_of_several_organisations_names_one(api, owner):
    _first, second = (members.found(owner, name) for name in ("Studio", "Impresa"))
    foreign = members.found(Person("other").user, "Altra")
    for query, code in (({}, "missing"), ({"organisation": foreign.pk}, "choice")):
        response = api.call("post", "dossiers", ready_dossier(), **query)
        assert refusal(response) == (422, "invalid_request", ("organisation", code))
    assert {"id": second.pk, "name": "Impresa"} in api.get("me")["organisations"]
    path = api.create(ready_dossier(), organisation=second.pk)
    assert api.get(path)["organisation"]["name"] == "Impresa"


def test_lists_are_paged_and_editing_moves_nothing(api):
    paths = [api.create(ready_dossier() | {"title": f"Cava {n}"}) for n in range(3)]
    first = api.get("dossiers", page_size=2)
    api.replace(paths[0], ready_dossier() | {"title": "Cava 0"})
    second = api.client.get(first["next"]).json()
    titles = [each["title"] for each in first["items"] + second["items"]]
    assert (titles, first["count"], second["next"]) == (["Cava 0", "Cava 1", "Cava 2"], 3, None)
    assert api.get("dossiers", page=9)["items"] == []
    assert api.get("dossiers", q="cava 1\0")["count"] == 1
    response = api.call("get", "dossiers", page="x", page_size=101)
    assert refusal(response)[2:] == (("page", "integer_expected"), ("page_size", "less_than_equal"))


def test_a_write_over_a_later_one_is_a_conflict(api, path, filing):
    seen = api.get(path)
    assert filing.opened.edit("sources", "P").send(silt_pct="9").was_saved
    response = api.call("put", path, with_silt(seen["dossier"], 7), revision=seen["revision"])
    assert refusal(response) == (409, "stale_revision")
    assert refusal(api.call("put", path, seen["dossier"]))[2] == ("revision", "missing")
    assert api.get(f"{path}/result")["total"]["pm10_g_h"] == pytest.approx(road_g_h(9))


def test_a_page_that_was_open_during_a_replacement_meets_the_conflict(api, path, filing):
    page = filing.opened.edit("sources", "P")
    assert api.replace(path, with_silt(ready_dossier(), 7)).status_code == 200
    assert page.send(silt_pct="9").status == 409
    assert api.get(f"{path}/result")["total"]["pm10_g_h"] == pytest.approx(road_g_h(7))
    assert [entry.verb for entry in trail_of(filing.dossier)] == ["edited", "created"]


def test_a_draft_cannot_be_moved_to_a_withdrawn_edition(api, path, owner):
    older = ready_dossier() | {"edition": "dgp-2009"}
    already = api.create(ready_dossier())
    assert api.replace(already, older).json()["edition"] == "dgp-2009"
    Withdrawal.objects.create(edition_id="dgp-2009", reason="Superata.", **attributed_to(owner))
    assert refusal(api.replace(path, older))[2] == ("edition", "choice")
    assert api.replace(already, older).status_code == 200
    assert refusal(api.submit(already))[2] == ("edition", "edition_withdrawn")


def test_an_attachment_outlasts_a_replacement_that_lists_it(api, path):
    attached = api.attach(path, kind="data_sheet").json()
    assert attached == {
        "name": "scheda.pdf",
        "sha256": SHEET,
        "size_bytes": 6,
        "revision": api.get(path)["revision"],
    }
    assert api.attach(path).json()["name"] == "scheda.pdf"
    listed = ready_dossier() | {"attachments": [{"name": "scheda.pdf", "size_bytes": 1}]}
    record = {"name": "scheda.pdf", "sha256": SHEET, "size_bytes": 6}
    assert api.replace(path, listed).json()["dossier"]["attachments"] == [record]
    assert api.get(f"{path}/attachments/{SHEET}") == b"scheda"


def test_a_file_never_passes_for_another(api, path):
    api.attach(path)
    claimed = {"name": "scheda.pdf", "sha256": "0" * 64}
    api.replace(path, ready_dossier() | {"attachments": [claimed]})
    for digest in (SHEET, "0" * 64):
        assert api.call("get", f"{path}/attachments/{digest}").status_code == 404
    assert refusal(api.submit(path)) == (409, "not_ready", ("attachments", "not_attached"))


def test_a_bad_attachment_is_refused_by_its_field(api, path):
    assert refusal(api.attach(path, kind="photo"))[2] == ("kind", "invalid")
    assert refusal(api.attach(path, content=b""))[2] == ("file", "invalid")
    assert refusal(api.call("post", f"{path}/attachments", {"a": 1}))[2] == ("file", "missing")
    assert refusal(api.attach(path, content=bytes(21 * 1024**2))) == (413, "too_large")
    assert "attachments" not in api.get(path)["dossier"]


def test_a_report_is_fetched_once_made_and_never_for_another_revision(api, path, monkeypatch):
    report, pdf = f"{path}/report", f"{path}/report/pdf"
    assert refusal(api.call("get", pdf)) == (404, "not_found")
    queued = {"state": "queued", "progress": 0, "is_current": True, "failure": None}
    assert api.call("post", report).json() == queued
    assert refusal(api.call("get", pdf)) == (409, "report_pending")
    monkeypatch.setattr(reporting, "report_pdf", lambda *_: 1 / 0)
    run_jobs(reporting.JOB_KIND)
    assert refusal(api.call("get", pdf)) == (409, "report_failed")
    monkeypatch.setattr(reporting, "report_pdf", lambda given, *_: given.dossier.title.encode())
    api.call("post", report)
    run_jobs(reporting.JOB_KIND)
    assert api.get(report) == {
        "state": "done",
        "progress": 100,
        "is_current": True,
        "failure": None,
    }
    assert api.get(pdf) == b"Cava del Poggio"
    api.replace(path, with_silt(ready_dossier(), 7))
    assert api.get(report)["is_current"] is False
    assert refusal(api.call("get", pdf)) == (409, "report_outdated")


def test_reports_have_a_rate_of_their_own(api, path):
    assert [api.call("post", f"{path}/report").status_code for _ in range(11)] == [202] * 10 + [429]
