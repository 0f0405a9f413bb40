import json

import pytest
from django.test import Client

from assessments.drafts.dossiers import create_dossier, empty_document
from polveri.accounts.models import User
from tests.support.dossiers import case
from tests.support.pages import Page, visit


@pytest.fixture(autouse=True)
def _database(db):
    pass


@pytest.fixture
def owner():
    return User.objects.create(email="owner@example.org")


@pytest.fixture
def client(owner):
    """Signed in as the owner, in English."""
    client = Client()
    client.force_login(owner)
    client.cookies["django_language"] = "en"
    return client


class Opened:
    """A stored dossier, as its owner reaches it."""

    def __init__(self, client, row):
        self.client, self.row, self.url = client, row, f"/dossiers/{row.pk}/"

    def visit(self, path):
        return visit(self.client, self.url + path)

    def post(self, path, **data):
        return Page(self.client, self.client.post(self.url + path, data, follow=True))

    def path_of(self, name, code):
        return f"{name}/{getattr(self.row, name).get(code=code).pk}/"

    def edit(self, name, code):
        return self.visit(self.path_of(name, code))

    def file(self):
        return json.loads(self.client.get(self.url + "file/").content)

    def item(self, name, code):
        return next(each for each in self.file()[name] if each["id"] == code)


@pytest.fixture
def store(owner, client):
    return lambda document: Opened(client, create_dossier(owner, document)[0])


@pytest.fixture
def example(store):
    return store(case("worked-example"))


@pytest.fixture
def blank(store):
    return store(empty_document("Cava"))
