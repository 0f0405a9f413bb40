"""A request that is too large is refused in words, and by its declared length before it is read."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from tests.limits.files import MB, listed, split
from tests.support.api import refusal
from tests.support.haul import ready_dossier

pytestmark = pytest.mark.django_db

FORM = "multipart/form-data; boundary=b"


class Unread:
    def read(self, *size):
        raise AssertionError("The body was read.")

    readline = read


def declaring(client, path, length, kind=FORM, **more):
    body = {"CONTENT_LENGTH": str(length), "CONTENT_TYPE": kind, "wsgi.input": Unread()}
    return client.generic("POST", path, **body, **more)


@pytest.fixture
def browser():
    """With nobody signed in. The check of its token is the first to read a form."""
    client = Client(enforce_csrf_checks=True)
    client.cookies.load({"django_language": "en", "csrftoken": "a" * 32})
    return client


def said(response):
    assert response.status_code == 413
    return response.text.replace("\u00a0", " ")


@pytest.mark.parametrize("path", ["/verify/", "/accounts/login/", "/language/"])
def test_no_page_stores_a_body_of_any_size(browser, path):
    assert "at most 105 MB" in said(declaring(browser, path, 105 * MB + 1))


def test_a_form_is_told_which_limit_it_passed(browser):
    plain = "application/x-www-form-urlencoded"
    assert "at most 2.5 MB of text" in said(declaring(browser, "/verify/", 3 * MB, plain))
    assert "at most 10 000 fields" in said(browser.post("/verify/", "a=1&" * 10_001, plain))
    files = [SimpleUploadedFile("a", b"a") for _ in range(101)]
    assert "At most 100 files" in said(browser.post("/verify/", {"file": files}))


@pytest.mark.parametrize(("operation", "megabytes"), [("assess", 50), ("{}/attachments", 20)])
def test_the_api_goes_by_the_declared_length(api, operation, megabytes):
    path = "/api/v1/" + operation.format(api.create(ready_dossier()))
    for length in (megabytes + 1) * MB, 10**12:
        error = declaring(api.client, path, length).json()
        assert (error["code"], f" {megabytes} MB" in error["message"]) == ("too_large", True)


@pytest.mark.parametrize("operation", ["assess", "dossiers"])
def test_a_server_compares_fewer_terms_than_the_commands(api, operation):
    response = api.call("post", operation, split(1001, receptors=500))
    assert refusal(response)[2:] == (("receptors", "too_many_terms"),)


def test_a_visitor_may_send_2_mb(visitor):
    response = declaring(visitor.client, "/api/v1/assess", 2 * MB + 1, "application/json")
    assert " 2 MB" in response.json()["message"]


def test_the_map_counts_a_shapes_vertices_before_it_checks_each(api, client):
    url = reverse("map_change", args=[api.create(ready_dossier()).partition("/")[2]])
    shape = f'{{"geometry":{{"type":"LineString","coordinates":{listed("0", 1_000_000)}}}}}'
    response = client.post(url, shape, "application/json")
    assert "100\u00a0000 vertices" in response.json()["message"]
