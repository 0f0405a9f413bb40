"""The fixtures that the tests of several features use. `tests/conftest.py` loads them."""

import json
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.test import Client
from django.utils import timezone

from assessments.drafts.dossiers import create_dossier, empty_document
from assessments.review import letters
from polveri.accounts.models import User
from polveri.cli import run_file_command
from tests.support.api import Caller
from tests.support.dossiers import case
from tests.support.haul import ready_dossier
from tests.support.pages import Opened
from tests.support.review import Filing, Person
from tests.support.signed_pdfs import tiny_report


@pytest.fixture
def owner(db):
    return User.objects.create(email="owner@example.org")


@pytest.fixture
def client(owner):
    """Signed in as the owner, in English."""
    client = Client()
    client.force_login(owner)
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def store(owner, client):
    return lambda document: Opened(client, create_dossier(owner, document)[0])


@pytest.fixture
def example(store):
    return store(case("worked-example"))


@pytest.fixture
def blank(store):
    return store(empty_document("Cava"))


@pytest.fixture
def filing(store, monkeypatch):
    """A stand-in makes its PDFs, each different. `test_letters.py` has the real ones."""
    monkeypatch.setattr(letters, "pdf_of", lambda act, kind, _: tiny_report(f"{kind} {act.code}"))
    office = Person("officer", "officer"), Person("technician", "technician")
    return Filing(store(ready_dossier()), *office)


@pytest.fixture
def wait(monkeypatch):
    """Moves the clock on by some days. Sign-ins last."""

    def wait(days):
        Session.objects.update(expire_date=F("expire_date") + timedelta(days))
        now = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(days))

    return wait


@pytest.fixture
def limited(settings, tmp_path):
    """Limits on rate count in the cache, which otherwise keeps nothing."""
    backend = "django.core.cache.backends.locmem.LocMemCache"
    settings.CACHES = settings.CACHES | {"default": {"BACKEND": backend, "LOCATION": str(tmp_path)}}


@pytest.fixture
def visitor():
    return Caller()


@pytest.fixture
def api(owner):
    return Caller(owner)


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Save a dossier, or raw bytes, in an empty working folder, and give the file's name."""
    monkeypatch.chdir(tmp_path)

    def write(content, name="cava.json"):
        Path(name).write_bytes(
            content if isinstance(content, bytes) else json.dumps(content).encode()
        )
        return name

    return write


@pytest.fixture
def run(capsys):
    def run(command, *arguments):
        status = run_file_command(command, [*arguments, "--lang", "en"])
        return Run(status, *capsys.readouterr())

    return run
