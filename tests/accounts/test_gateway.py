"""SPID and CIE, against the stand-in provider."""

import dataclasses
import socket
import time

import pytest
from allauth.socialaccount.models import SocialAccount

from polveri.accounts.gateway import configuration
from polveri.accounts.models import User
from polveri.audit.trail import trail_of
from tests.support.gateway import new_key
from tests.support.signin import (
    SIGNUP,
    Browser,
    answer_for,
    back,
    mails_to,
    through,
    totp,
)

pytestmark = pytest.mark.usefixtures("gateway")
IDENTITIES, EMAIL = "/accounts/oidc/identities/", "spid@example.org"


def signed_up(email=EMAIL):
    browser = Browser()
    through(browser)
    browser.post(SIGNUP, email=email)
    return browser


def is_refused(browser, page):
    return page.status == 401 and "did not succeed" in page.text() and not browser.is_in


@pytest.fixture
def linked(browser):
    through(browser, link="")


def test_a_newcomer_signs_up_once_and_then_signs_in(gateway, production):
    browser = Browser()
    page = through(browser)
    shown = [page.by_id(f"id_{name}").get("value") for name in ("name", "email")]
    assert shown == ["Nome Cognome", EMAIL]
    assert browser.post(SIGNUP, name="Nome Cognome", email=EMAIL).url == "/dossiers/"
    user = User.objects.get()
    assert (user.name, user.role, user.has_usable_password()) == (shown[0], "applicant", False)
    assert "TINIT" not in str(SocialAccount.objects.values()[0])
    gateway.claims["email"] = "changed@example.org"
    assert through(Browser(), next="/organisations/").url == "/organisations/"
    assert through(Browser(), next="https://elsewhere.example/").url == "/dossiers/"
    assert (User.objects.get().email, trail_of(user)[0].detail) == (EMAIL, "SPID/CIE")
    assert gateway.asked["prompt"] == "login"


@pytest.mark.parametrize("claims", [{"email": None}, {"email_verified": False}, {}])
def test_an_address_that_the_gateway_does_not_vouch_for_is_confirmed(gateway, production, claims):
    gateway.claims |= claims
    email = EMAIL if claims else "another@example.org"
    browser = signed_up(email)
    assert not browser.is_in
    assert browser.confirm(email).url == "/dossiers/"


def test_the_address_may_come_from_userinfo_if_it_is_the_same_persons(gateway, linked):
    gateway.claims["email"], gateway.userinfo = None, {"sub": "person-1", "email": "u@example.org"}
    assert through(Browser()).url == "/dossiers/"
    assert SocialAccount.objects.get().extra_data["email"] == "u@example.org"
    gateway.userinfo["sub"], browser = "person-2", Browser()
    assert is_refused(browser, through(browser))


@pytest.mark.parametrize("is_production", [False, True])
def test_an_address_alone_never_opens_an_account(account, request, is_production):
    if is_production:
        request.getfixturevalue("production")
    account("spid", "admin")
    assert not signed_up().is_in
    assert (User.objects.count(), SocialAccount.objects.count()) == (1, 0)
    assert len(mails_to(EMAIL)) == is_production


def test_taking_an_address_back_unlinks_whoever_signed_up_with_it(production):
    signed_up("owner@example.org")
    owner = Browser()
    owner.reset_password("owner@example.org")
    owner.sign_in("owner@example.org")
    assert owner.confirm("owner@example.org").url == "/dossiers/"
    assert through(Browser()).url == SIGNUP


def test_a_user_links_an_identity_to_one_account_and_unlinks_it(browser, user, account):
    assert "You can now sign in" in through(browser, link="").text()
    assert user.email in through(Browser()).text()
    other = Browser()
    other.sign_in(account("other").email)
    assert "linked to another account" in through(other, link="").text()
    other.post(IDENTITIES, account=SocialAccount.objects.get().pk)
    browser.post(IDENTITIES, account=SocialAccount.objects.get().pk)
    assert through(Browser()).url == SIGNUP
    subjects = [each.subject for each in mails_to(user.email)]
    assert subjects == [f"[Polveri] Identità SPID o CIE {s}collegata" for s in ("", "s")]


def test_linking_needs_a_recent_sign_in(browser, pass_minutes):
    pass_minutes(11)
    assert browser.post("/accounts/oidc/", link="").url.startswith("/accounts/reauthenticate/")
    assert Browser().post("/accounts/oidc/", link="").url.startswith("/accounts/login/")


def test_with_no_password_the_gateway_confirms_and_cannot_be_unlinked(gateway, pass_minutes):
    browser = signed_up()
    page = browser.post(IDENTITIES, account=SocialAccount.objects.get().pk)
    assert "Set a password first" in page.text()
    pass_minutes(11)
    assert browser.visit("/accounts/tokens/").url == "/accounts/oidc/?next=%2Faccounts%2Ftokens%2F"
    # The library's clock has not moved.
    gateway.claims |= {"iat": 1, "auth_time": time.time()}
    assert through(browser, next="/accounts/tokens/").url == "/accounts/tokens/"


def test_an_officer_still_needs_the_second_factor(production, browser, user, linked):
    User.objects.update(role="officer")
    again = Browser()
    assert through(again).url == "/accounts/2fa/activate/"
    secret, _codes = again.enrol()
    later = Browser()
    assert (through(later).url, later.is_in) == ("/accounts/2fa/authenticate/", False)
    assert later.give_code(totp(secret)).url == "/review/"


def test_a_suspended_account_stays_out(linked):
    User.objects.update(is_active=False)
    assert through(Browser()).url == "/accounts/inactive/"


@pytest.mark.parametrize(
    "claims",
    [
        *({"aud": "another"}, {"aud": ["polveri", "another"], "azp": "another"}),
        *({"iss": "https://elsewhere.example"}, {"exp": 1}, {"nonce": "another"}, {"sub": ""}),
        {"auth_time": 1},
        {"auth_time": 2**32},
        *({name: None} for name in ("aud", "exp", "nonce", "sub")),
    ],
    ids=str,
)
def test_a_token_with_a_wrong_claim_is_refused(gateway, linked, claims):
    gateway.claims |= claims
    browser = Browser()
    assert is_refused(browser, through(browser))


def test_a_token_that_the_gateway_did_not_sign_is_refused(gateway, linked):
    for gateway.signing in ((new_key(), "RS256"), (None, "none"), (32 * "k", "HS256")):
        browser = Browser()
        assert is_refused(browser, through(browser))


def test_an_answer_holds_once_and_only_in_the_browser_that_asked(linked):
    first, second = Browser(), Browser()
    answer, own = answer_for(first), answer_for(second)
    assert is_refused(second, back(second, answer))
    assert is_refused(second, back(second, {"code": own["code"]}))
    # The state is right, and so it is PKCE that stops another's code.
    assert is_refused(second, back(second, own | {"code": answer_for(Browser())["code"]}))
    assert back(first, answer).url == "/dossiers/"
    assert back(first, answer).status == 401


def test_a_level_can_be_required(gateway, settings, linked):
    settings.GATEWAY = dataclasses.replace(settings.GATEWAY, levels=("L2", "L3"))
    for gateway.claims["acr"], status in ((None, 401), ("L1", 401), ("L3", 200)):
        assert through(Browser()).status == status
    assert gateway.asked["acr_values"] == "L2 L3"


def test_a_refusal_is_explained(gateway):
    gateway.error, browser = "access_denied", Browser()
    page = through(browser)
    assert (page.url, "was cancelled" in page.text()) == ("/accounts/login/", True)
    gateway.error = "server_error"
    assert is_refused(browser, through(browser))


@pytest.mark.parametrize("endpoint", ["configuration", "token_endpoint", "jwks_uri"])
def test_a_broken_gateway_gives_a_page_and_a_line_in_the_log(gateway, endpoint, caplog):
    for broken in (
        None,
        b"<html>",
        [1],
        f"{gateway.issuer}/jwks_uri",
        {"access_token": "a", "keys": [1]},
    ):
        gateway.answers, browser = {}, Browser()
        answer = answer_for(browser)
        gateway.answers = {endpoint: broken}
        assert is_refused(browser, back(browser, answer))
    assert caplog.text.count("through the gateway failed") == 5


def test_nobody_is_sent_to_a_gateway_that_is_down_or_is_another(gateway, settings):
    for gateway.discovery in ({"issuer": "another"}, {"authorization_endpoint": "javascript:0"}):
        assert Browser().post("/accounts/oidc/").status == 401
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        issuer = f"http://127.0.0.1:{unheard.getsockname()[1]}"
        settings.GATEWAY = dataclasses.replace(settings.GATEWAY, issuer=issuer)
        assert Browser().post("/accounts/oidc/").status == 401


def test_the_environment_gives_all_of_it_or_none(monkeypatch):
    assert configuration.gateway() is None
    monkeypatch.setenv("POLVERI_OIDC_ISSUER", "http://gateway.example")
    monkeypatch.setenv("POLVERI_OIDC_CLIENT_ID", "polveri")
    with pytest.raises(SystemExit, match="POLVERI_OIDC_CLIENT_SECRET"):
        configuration.gateway()
    monkeypatch.setenv("POLVERI_OIDC_CLIENT_SECRET", "secret")
    with pytest.raises(SystemExit, match="https"):
        configuration.gateway()
    monkeypatch.setenv("POLVERI_OIDC_ISSUER", "https://gateway.example")
    monkeypatch.setenv("POLVERI_OIDC_ACR", "L2 L3")
    assert configuration.gateway().levels == ("L2", "L3")
