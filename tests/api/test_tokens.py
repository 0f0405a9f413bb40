"""A token's life, from the page that makes it."""

import hashlib

import pytest

from polveri.audit.trail import trail_of
from polveri.tokens.issuing import issue
from polveri.tokens.models import Token
from tests.support.api import Caller, refusal
from tests.support.pages import Page, visit
from tests.support.review import Person

pytestmark = pytest.mark.django_db

PAGE = "/accounts/tokens/"


def created(client, **typed):
    return visit(client, PAGE).send({"name": "Portatile"} | typed)


def test_a_token_is_shown_once_and_only_its_hash_is_kept(client, owner):
    page = created(client, right="write")
    secret = page.text("secret")
    assert "no-store" in page.response["Cache-Control"]
    account = Caller(secret=secret).get("me")
    assert (account["email"], account["token_right"]) == (owner.email, "write")
    token = Token.objects.get()
    assert token.sha256 == hashlib.sha256(secret.encode()).hexdigest()
    assert token.used_at
    kept = [visit(client, PAGE).html, vars(token), list(trail_of(owner).values())]
    assert secret[8:-4] not in str(kept)
    assert "already have" in created(client).error_of("name")


def test_a_token_reads_only_and_lasts_ninety_days_unless_told(client, wait):
    caller = Caller(secret=created(client).text("secret"))
    wait(89)
    assert caller.get("me")["token_right"] == "read"
    wait(1)
    response = caller.call("get", "me")
    assert (*refusal(response), response["WWW-Authenticate"]) == (401, "unauthorized", "Bearer")
    assert "expired" in visit(client, PAGE).text("tokens")
    assert created(client, days="9999").error_of("days")


def test_only_its_owner_sees_and_revokes_it(api, client, owner):
    token, other = Token.objects.get(), Person("other", "admin")
    assert token.ending not in other.post(PAGE, revoke=token.pk).text("content")
    assert api.call("get", "me").status_code == 200
    page = Page(client, client.post(PAGE, {"revoke": token.pk}, follow=True))
    assert "revoked" in page.text("tokens")
    assert api.call("get", "me").status_code == 401
    assert [entry.verb for entry in trail_of(owner)] == ["token_revoked", "token_created"]


def test_suspending_an_account_ends_its_tokens_for_good(api, owner):
    admin, switch = Person("admin", "admin"), f"/administration/users/{owner.pk}/active/"
    admin.post(switch)
    admin.post(switch, active="1")
    owner.refresh_from_db()
    assert (owner.is_active, api.call("get", "me").status_code) == (True, 401)


def test_twenty_at_a_time(client, owner):
    for number in range(20):
        issue(owner, str(number), 7, False)
    assert "revoke one first" in created(client).text()
    assert Token.objects.count() == 20
