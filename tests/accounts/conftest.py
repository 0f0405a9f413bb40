import time
from datetime import timedelta

import pytest
from allauth.account.models import EmailAddress
from django.db import transaction
from django.utils import timezone

from polveri.accounts.gateway.configuration import Gateway
from polveri.accounts.models import User
from polveri.accounts.policy import PRODUCTION_POLICY
from tests.support import gateway as stand_in
from tests.support.signin import PASSWORD, Browser


@pytest.fixture(autouse=True)
def _database(db, monkeypatch):
    """allauth announces a new factor at the commit, which a test's transaction never reaches."""
    later = transaction.on_commit

    def on_commit(call, *args, **kwargs):
        is_allauths = getattr(call, "__module__", "").startswith("allauth")
        return call() if is_allauths else later(call, *args, **kwargs)

    monkeypatch.setattr(transaction, "on_commit", on_commit)


@pytest.fixture
def production(settings):
    for name, value in (PRODUCTION_POLICY | {"PRODUCTION": True}).items():
        setattr(settings, name, value)


@pytest.fixture
def account():
    def make(name="user", role="applicant"):
        user = User(email=f"{name}@example.org", role=role)
        user.set_password(PASSWORD)
        user.save()
        EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
        return user

    return make


@pytest.fixture
def user(account):
    return account()


@pytest.fixture
def browser(user):
    browser = Browser()
    browser.sign_in(user.email)
    return browser


@pytest.fixture
def pass_minutes(monkeypatch):
    """Moves on both clocks, and lets sessions expire."""

    def move(minutes):
        seconds, now = time.time, timezone.now
        monkeypatch.setattr(time, "time", lambda: seconds() + 60 * minutes)
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(minutes=minutes))

    return move


@pytest.fixture(scope="session")
def _provider():
    with stand_in.running() as server:
        yield server


@pytest.fixture
def gateway(_provider, settings):
    _provider.reset()
    settings.GATEWAY = Gateway(_provider.issuer, stand_in.CLIENT, stand_in.SECRET)
    return _provider
