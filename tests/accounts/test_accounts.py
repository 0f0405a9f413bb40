import pytest
from django.test import Client

from polveri.accounts.models import User
from polveri.accounts.setup import first_admin_token
from tests.support.signin import PASSWORD, TWICE, mailed_path

pytestmark = pytest.mark.django_db


def signs_in(email, password):
    client = Client()
    client.post("/accounts/login/", {"login": email, "password": password})
    return client.get("/dossiers/").status_code == 200


def test_signing_up_makes_an_applicant():
    response = Client().post("/accounts/signup/", {"email": "New@Example.org", **TWICE})
    assert response.url == "/dossiers/"
    assert not User.objects.get().is_admin
    assert signs_in("new@example.org", PASSWORD)
    assert not signs_in("new@example.org", "something else")


def test_a_password_is_reset_by_mail(owner):
    client = Client()
    client.post("/accounts/password/reset/", {"email": owner.email})
    link = mailed_path(owner.email)
    client.post(client.get(link).url, TWICE)
    assert signs_in(owner.email, PASSWORD)


def test_the_first_admin_link_works_once():
    url = f"/setup/{first_admin_token()}/"
    weak = Client().post(url, {"email": "admin@example.org", "password1": "a", "password2": "a"})
    assert "id_password1_error" in weak.text
    Client().post(url, {"email": "admin@example.org", **TWICE})
    assert User.objects.get().is_admin
    assert signs_in("admin@example.org", PASSWORD)
    assert Client().post(url, {"email": "second@example.org", **TWICE}).status_code == 404
    assert first_admin_token() is None


def test_an_admin_suspends_others_but_not_themselves(owner, client):
    admin, desk = User.objects.create(email="admin@example.org", role="admin"), Client()
    desk.force_login(admin)
    desk.post(f"/administration/users/{owner.pk}/active/")
    assert client.get("/dossiers/").status_code == 302
    assert desk.post(f"/administration/users/{admin.pk}/active/").status_code == 403


def test_pages_are_italian_until_english_is_chosen():
    client = Client(headers={"Accept-Language": "en"})
    assert "Parti dall’esempio" in client.get("/").text
    client.post("/language/", {"language": "en", "next": "/"})
    assert "Start from the guideline’s example" in client.get("/").text
