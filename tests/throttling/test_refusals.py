"""What the pages and the API answer while no slot is free."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.api import public
from polveri.accounts.models import User
from polveri.throttling import pages
from tests.support.api import Caller, described, refusal
from tests.support.dossiers import case
from tests.support.pages import attach
from tests.support.routes import ROUTES

pytestmark = pytest.mark.django_db


def test_the_costly_routes_exist():
    assert set(ROUTES) >= pages.SLOW


def test_the_api_refuses_in_its_own_shape_and_only_what_is_costly(ask, api, owner):
    document = case("worked-example")
    path = api.create(document)
    held = ask(owner.pk)
    assert held.is_served
    late = api.call("post", "assess", document)
    assert (refusal(late), late["Retry-After"]) == ((429, "too_many_requests"), "2")
    for costly in ("result", "workbook", "report/docx"):
        assert api.call("get", f"{path}/{costly}").status_code == 429
    assert api.call("post", "dossiers", document).status_code == 429
    assert api.get("dossiers")["count"] == 1
    for other in (Caller(), Caller(User.objects.create(email="other@example.org"))):
        assert other.call("post", "assess", document).status_code == 200
    held.end()
    assert api.call("post", "assess", document).status_code == 200
    answers = described()["paths"]["/api/v1/assess"]["post"]["responses"]
    assert "Retry-After" in answers["429"]["headers"]


def test_a_visitor_is_known_by_their_address(ask, visitor, client):
    assert ask("127.0.0.1").is_served
    assert visitor.call("post", "assess", case("worked-example")).status_code == 429
    client.logout()
    assert client.post("/verify/", {"file": SimpleUploadedFile("a.pdf", b"x")}).status_code == 429
    assert client.get("/verify/").status_code == 200


def test_a_request_that_fails_gives_its_slot_back(ask, api, owner, monkeypatch, example):
    monkeypatch.setattr(public, "assess", lambda *_: 1 / 0)
    failed = api.client.post("/api/v1/assess", case("worked-example"), "application/json")
    assert failed.status_code == 500
    (held := ask(owner.pk, patience_s=0)).end()
    assert held.is_served


def test_a_refused_upload_keeps_the_rest_of_its_form(ask, blank, owner):
    held = ask(owner.pk)
    assert held.is_served
    typed = 'Scheda "A" <b>&'
    page = attach(blank, "scheda.pdf", b"x", kind="other", description=typed)
    assert (page.status, page.response["Retry-After"]) == (429, "2")
    assert "Choose the file “scheda.pdf” again" in page.text()
    assert blank.visit("steps/1/").status == 200
    held.end()
    assert "Attached" in page.send(file=SimpleUploadedFile("scheda.pdf", b"x")).text()
    assert blank.file()["attachments"][0]["description"] == typed


def test_a_save_of_a_heavy_dossier_is_refused_whole_and_can_be_sent_again(ask, example, owner):
    form = example.visit("steps/1/")
    held = ask(owner.pk, costly=False, computes_s=0.35)
    assert held.is_served
    refused = form.send(title="Cava Nuova")
    assert refused.status == 429
    assert "Try again" in example.visit("steps/2/").text("content")
    held.end()
    assert example.file()["title"] != "Cava Nuova"
    assert refused.send().was_saved
    assert example.file()["title"] == "Cava Nuova"
