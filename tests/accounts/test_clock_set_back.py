"""What was stored before the clock went back two hours has expired. A few seconds are no matter."""

from datetime import datetime, timedelta

import pytest
from allauth.account.models import EmailAddress, EmailConfirmationHMAC
from django.contrib.auth.tokens import PasswordResetTokenGenerator

from polveri.audit.models import Entry
from polveri.audit.trail import log_once
from polveri.operations.caching import configuration
from polveri.organisations import members
from polveri.organisations.models import Organisation
from polveri.throttling.limiter import seconds_to_wait
from polveri.tokens.models import Token
from tests.support.api import Caller
from tests.support.signin import TWICE, Browser, mailed_path

BOTH = pytest.mark.parametrize(("minutes", "holds"), [(-120, False), (-0.05, True)])


@BOTH
def test_a_count_of_requests(settings, pass_minutes, minutes, holds):
    settings.RATE_LIMITS = {"a": (1, 60)}
    assert seconds_to_wait("a", "anna") == 0
    pass_minutes(minutes)
    assert bool(seconds_to_wait("a", "anna")) == holds
    assert 0 < seconds_to_wait("a", "anna") <= 63


@BOTH
def test_a_lockout(user, pass_minutes, minutes, holds):
    for _ in range(5):
        Browser().sign_in(user.email, "wrong")
    pass_minutes(minutes)
    assert (Browser().sign_in(user.email).url != "/dossiers/") == holds


@BOTH
def test_allauths_own_counts(settings, tmp_path, user, pass_minutes, minutes, holds):
    settings.CACHES = configuration(tmp_path)

    def ask():
        return Browser().post("/accounts/password/reset/", email=user.email).status

    assert [ask() for _ in range(6)] == 5 * [200] + [429]
    pass_minutes(minutes)
    assert (ask() == 429) == holds


@BOTH
def test_a_sign_in(browser, pass_minutes, minutes, holds):
    pass_minutes(minutes)
    assert browser.is_in == holds
    pass_minutes(-minutes)
    assert browser.is_in == holds


def test_a_proof_of_identity_in_a_session_that_bears_no_date(browser):
    session = browser.client.session
    session["signed_in_at"] += 7200
    for proof in session["account_authentication_methods"]:
        proof["at"] += 7200
    session.save()
    assert browser.visit("/accounts/tokens/").url.startswith("/accounts/reauthenticate/")


@BOTH
def test_a_mailed_code(production, pass_minutes, minutes, holds):
    browser = Browser()
    browser.post("/accounts/signup/", email="new@example.org", **TWICE)
    pass_minutes(minutes)
    browser.confirm("new@example.org")
    assert EmailAddress.objects.get().verified == holds


@BOTH
def test_a_link_that_resets_a_password(user, monkeypatch, minutes, holds):
    Browser().post("/accounts/password/reset/", email=user.email)
    path, earlier = mailed_path(user.email), datetime.now() + timedelta(minutes=minutes)
    monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda _: earlier)
    assert ('name="password1"' in Browser().visit(path).html) == holds


@BOTH
def test_a_link_that_confirms_an_address(user, pass_minutes, minutes, holds):
    EmailAddress.objects.update(verified=False)
    key = EmailConfirmationHMAC(EmailAddress.objects.get()).key
    pass_minutes(minutes)
    Browser().post(f"/accounts/confirm-email/{key}/")
    assert EmailAddress.objects.get().verified == holds


@BOTH
def test_a_token_which_can_still_be_revoked(user, pass_minutes, minutes, holds):
    caller = Caller(user)
    pass_minutes(minutes)
    assert (caller.call("get", "me").status_code == 200) == Token.objects.get().is_live == holds
    assert Token.objects.all().revoke() == 1


@BOTH
def test_an_invitation(browser, user, pass_minutes, minutes, holds):
    firm = browser.post("/organisations/", name="Studio").url
    browser.post(firm, email="guest@example.org")
    token = mailed_path("guest@example.org").split("/")[-2]
    pass_minutes(minutes)
    assert members.invitations_for(token).exists() == holds


@BOTH
def test_a_sitting_in_the_audit_trail(user, pass_minutes, minutes, holds):
    log_once(user, "viewed", user)
    pass_minutes(minutes)
    log_once(user, "viewed", user)
    assert (Entry.objects.filter(verb="viewed").count() == 1) == holds


def test_a_right_that_was_taken_away_does_not_come_back(browser, account, pass_minutes):
    url = browser.post("/organisations/", name="Studio").url
    firm = Organisation.objects.get(name="Studio")
    removed, staying = (firm.memberships.create(user=account(name)) for name in ("a", "b"))
    browser.post(f"{url}members/{removed.pk}/", end="")
    browser.post(f"{url}members/{staying.pk}/", last_day=f"{datetime.now().year + 1}-07-01")
    pass_minutes(-120)
    ending = firm.memberships.exclude(ends_at=None).order_by("pk")
    assert [each.is_current for each in ending] == [False, True]
    assert list(ending.current()) == [staying]
