"""Who may reach each route. A route that is in none of the lists fails the first test."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from assessments.models import Dossier
from polveri.accounts.models import User
from polveri.accounts.setup import first_admin_token

PUBLIC = {
    "home",
    "health",
    "language",
    "catalogue",
    "account_login",
    "account_logout",
    "account_signup",
    "account_inactive",
    "account_confirm_email",
    "account_confirm_login_code",
    "account_email_verification_sent",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}
WITH_TOKEN = {"first_admin"}
SIGNED_IN = {
    "dossiers",
    "dossier_new",
    "dossier_example",
    "dossier_upload",
    "account_email",
    "account_change_password",
    "account_set_password",
    "account_reauthenticate",
    "account_request_reauthentication_code",
    "account_confirm_reauthentication_code",
}
ADMIN = {"administration", "set_active"}
ITEMS = {
    *(
        f"{name}_{verb}"
        for name in ("areas", "sources")
        for verb in ("edit", "delete", "duplicate")
    ),
    *(f"{name}_{verb}" for name in ("flows", "receptors") for verb in ("edit", "delete")),
    "attachments_download",
    "attachments_delete",
}
OWNER = ITEMS | {
    *(f"{name}_new" for name in ("areas", "sources", "flows", "receptors")),
    *(f"report{suffix}" for suffix in ("", "_status", "_pdf")),
    *(f"dossier{suffix}" for suffix in ("", "_file", "_duplicate", "_delete")),
    "step",
    "skip",
    "practices",
    "attachments",
}


def route_names(resolver):
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from route_names(pattern)
        else:
            yield pattern.name or str(pattern.pattern)


def test_every_route_has_a_permission_test():
    assert set(route_names(get_resolver())) == PUBLIC | WITH_TOKEN | SIGNED_IN | ADMIN | OWNER


def signed_in(role=User.Role.APPLICANT):
    client = Client()
    client.force_login(User.objects.create(email=f"{role}@example.org", role=role))
    return client


def asks_to_sign_in(response):
    return response.status_code == 302 and response.url.startswith("/accounts/login/?next=")


@pytest.fixture
def full(example):
    """A dossier with an attachment and a finished report."""
    example.post("attachments/", file=SimpleUploadedFile("scheda.pdf", b"secret"), kind="other")
    example.post("report/", make="")
    example.row.report.file.save("report.pdf", SimpleUploadedFile("report.pdf", b"%PDF"))
    return example


def address(name, dossier, items_of=None):
    if name in ITEMS:
        item = getattr(items_of or dossier, name.partition("_")[0]).first()
        return reverse(name, args=[dossier.pk, item.pk])
    return reverse(name, args=[dossier.pk, *([1] if name == "step" else [])])


@pytest.mark.parametrize("name", sorted(OWNER))
def test_only_the_owner_reaches_a_dossier(name, full, client):
    url, before = address(name, full.row), full.file()
    for stranger in (signed_in(), signed_in(User.Role.ADMIN)):
        for response in (stranger.get(url), stranger.post(url), stranger.post(url, {"preview": 1})):
            assert response.status_code == 404
    assert asks_to_sign_in(Client().get(url))
    assert asks_to_sign_in(Client().post(url))
    assert full.file() == before
    assert Dossier.objects.count() == 1
    response = client.get(url)
    assert response.status_code in (200, 302)
    assert not asks_to_sign_in(response)


@pytest.mark.parametrize("name", sorted(ITEMS))
def test_an_item_is_not_reached_through_another_dossier(name, full, blank, client):
    url, before = address(name, blank.row, items_of=full.row), full.file()
    response = client.get(url)
    assert response.status_code == 404 or response.url == blank.url
    client.post(url, {"id": "X", "name": "X"})
    assert full.file() == before


@pytest.mark.parametrize("name", sorted(SIGNED_IN))
def test_these_need_a_sign_in(name):
    assert asks_to_sign_in(Client().get(reverse(name)))
    assert asks_to_sign_in(Client().post(reverse(name)))
    assert not asks_to_sign_in(signed_in().get(reverse(name)))


def test_the_list_shows_only_ones_own(example, client):
    assert example.row.title in client.get("/dossiers/").text
    assert example.row.title not in signed_in().get("/dossiers/").text


@pytest.mark.parametrize("name", sorted(ADMIN))
def test_these_need_an_admin(name, owner, client):
    url = reverse(name, args=[owner.pk] * (name == "set_active"))
    method = "post" if name == "set_active" else "get"
    assert asks_to_sign_in(getattr(Client(), method)(url))
    assert getattr(client, method)(url).status_code == 403
    assert getattr(signed_in(User.Role.ADMIN), method)(url, follow=True).status_code == 200


@pytest.mark.parametrize("name", sorted(PUBLIC))
def test_these_are_public(name):
    keys = {"account_confirm_email": ["key"], "account_reset_password_from_key": ["1", "key"]}
    response = Client().get(reverse(name, args=keys.get(name, [])))
    assert response.status_code in (200, 302)
    assert not asks_to_sign_in(response)


def test_the_first_admin_needs_the_latest_token():
    old, token = first_admin_token(), first_admin_token()
    assert Client().get(f"/setup/{token}/").status_code == 200
    for wrong in (old, "guess"):
        assert Client().get(f"/setup/{wrong}/").status_code == 404
        assert Client().post(f"/setup/{wrong}/").status_code == 404
