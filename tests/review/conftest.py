from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.utils import timezone

from assessments.review import letters
from tests.support.haul import ready_dossier
from tests.support.review import Filing, Person
from tests.support.signed_pdfs import tiny_report
from tests.web.conftest import _database, blank, client, example, owner, store  # noqa: F401


@pytest.fixture
def filing(store, monkeypatch):  # noqa: F811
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
