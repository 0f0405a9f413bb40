"""The authenticator app and the recovery codes, who must have them, and losing them."""

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command

from polveri.accounts.models import User
from polveri.accounts.setup import first_admin_token
from polveri.audit.trail import trail_of
from tests.support.api import Caller
from tests.support.routes import ROUTES
from tests.support.signin import PASSWORD, TWICE, Browser, mails_to, totp

ENROL = "/accounts/2fa/activate/"


def halfway(user):
    browser = Browser()
    assert browser.sign_in(user.email).url == "/accounts/2fa/authenticate/"
    return browser


def opens(user, code):
    browser = halfway(user)
    browser.give_code(code)
    return browser.is_in


def test_each_code_opens_the_account_once(browser, user, limited):
    secret, codes = browser.enrol()
    assert not halfway(user).is_in
    assert not opens(user, totp(secret, 120))
    for code in (totp(secret), codes[3]):
        assert (opens(user, code), opens(user, code)) == (True, False)
    assert "left: 9" in browser.visit("/accounts/2fa/").text()
    assert codes[0] not in browser.visit("/accounts/2fa/codes/").html
    details = [entry.detail for entry in trail_of(user).filter(verb="signed_in")]
    assert details == ["password + codice di recupero", "password + TOTP", "password"]


def test_new_recovery_codes_replace_the_old(browser, user):
    _secret, old = browser.enrol()
    new = browser.post("/accounts/2fa/codes/new/").text("codes").split()
    assert (len(new), opens(user, old[0]), opens(user, new[0])) == (10, False, True)


def test_a_wrong_code_turns_nothing_on_and_keeps_the_key(browser):
    secret = browser.visit(ENROL).text("secret")
    page = browser.post(ENROL, code="è" + totp(secret, 120))
    assert ("wrong" in page.error_of("code"), page.text("secret")) == (True, secret)
    assert not Authenticator.objects.exists()


def test_a_form_with_no_code_opens_nothing(browser, user):
    browser.enrol()
    other = halfway(user)
    assert other.post("/accounts/2fa/authenticate/", credential="{}").status == 200
    assert not other.is_in


def test_resetting_the_password_leaves_the_second_factor(browser, user):
    browser.enrol()
    other = Browser()
    other.reset_password(user.email)
    assert not (other.is_in or browser.is_in or halfway(user).is_in)


def test_the_secrets_are_of_no_use_without_the_key(browser, user, settings):
    secret, _codes = browser.enrol()
    assert secret not in str(list(Authenticator.objects.values()))
    settings.SECRET_KEY = 50 * "k"
    assert "key has changed" in halfway(user).give_code(totp(secret)).error_of("code")


def test_a_secret_stored_by_the_first_release_still_works_under_its_key(user, settings):
    """As after restoring an old backup, which holds both."""
    settings.SECRET_KEY = 50 * "k"
    stored = (
        "gAAAAABrLVRBjtRCIcfrX-aYRkXtjoA25f6r_akBhc0B5llHVqUWBOSbd8BKWvWs6Ey8cE"
        "v8eHf_hBznW2I-oTBHYnB8M5yq56xnQuZJMTxAV9IaQiNQKig9MDZpAMpHLxeyTqvcYLO7"
    )
    Authenticator.objects.create(user=user, type="totp", data={"secret": stored})
    assert opens(user, totp(2 * "JBSWY3DPEHPK3PXP"))


def test_turning_it_on_ends_what_was_opened_without_it(browser, user):
    other, program = Browser(), Caller(user)
    other.sign_in(user.email)
    browser.enrol()
    assert (browser.is_in, other.is_in, program.call("get", "me").status_code) == (True, False, 401)


def test_guessing_codes_is_stopped_for_a_quarter_of_an_hour_then_a_day(browser, user, pass_minutes):
    secret, _codes = browser.enrol()
    for _quarter in range(4):
        guesser = halfway(user)
        assert all("code is wrong" in guesser.give_code("0").text() for _ in range(5))
        assert "15 minutes" in guesser.give_code(totp(secret)).error_of("code")
        pass_minutes(15)
    assert "1380 minutes" in halfway(user).give_code(totp(secret)).error_of("code")
    assert trail_of(user)[0].verb == "wrong_code"


@pytest.mark.parametrize("role", ["officer", "technician", "admin"])
def test_production_requires_it_of_the_office(production, browser, user, role):
    program = Caller(user)
    assert (browser.is_in, program.call("get", "me").status_code) == (True, 200)
    User.objects.update(role=role)
    assert (browser.visit("/").url, program.call("get", "me").status_code) == (ENROL, 401)
    browser.enrol()
    assert (browser.is_in, Caller(user).call("get", "me").status_code) == (True, 200)
    assert browser.post("/accounts/2fa/deactivate/").url == ENROL


def test_until_then_no_page_answers(production, browser):
    User.objects.update(role="admin")
    paths = [f"/{path}" for path in ROUTES.values() if "<" not in path]
    shut = {p for p in paths if browser.client.get(p).headers.get("Location") == ENROL}
    needed = ("2fa/activate", "logout", "reauthenticate", "oidc", "oidc/callback")
    public = {"/language/", "/accessibility/", "/privacy/"}
    assert set(paths) - shut == public | {f"/accounts/{each}/" for each in needed}


def test_the_first_admin_takes_an_account_whole_and_must_set_it_up(production, browser, user):
    browser.enrol()
    admin = Browser()
    assert admin.post(f"/setup/{first_admin_token()}/", email=user.email, **TWICE).url == ENROL
    assert Browser().sign_in(user.email).url == ENROL


def test_an_admin_resets_another_s_and_it_is_recorded(browser, user, account):
    browser.enrol()
    admin, desk, program = account("admin", "admin"), Browser(), Caller(user)
    desk.sign_in(admin.email)
    assert desk.post(f"/administration/users/{admin.pk}/2fa/").status == 403
    assert "is removed" in desk.post(f"/administration/users/{user.pk}/2fa/").text()
    assert (trail_of(user)[0].verb, trail_of(user)[0].actor) == ("factor_reset", admin)
    assert (browser.is_in, program.call("get", "me").status_code) == (False, 401)
    assert mails_to(user.email)[-1].subject == "[Polveri] Secondo fattore azzerato"
    assert Browser().sign_in(user.email).url == "/dossiers/"


def test_the_operator_resets_one_too(browser, user):
    browser.enrol()
    call_command("reset_factor", "User@example.org")
    assert trail_of(user)[0].verb == "factor_reset_by_operator"
    for email, reason in ((user.email, "no second factor"), ("a@example.org", "No account")):
        with pytest.raises(CommandError, match=reason):
            call_command("reset_factor", email)


def test_it_is_the_code_that_confirms_a_sensitive_change(browser, pass_minutes):
    secret, _codes = browser.enrol()
    pass_minutes(11)
    browser.post("/accounts/reauthenticate/", password=PASSWORD)
    asked = browser.visit("/accounts/2fa/deactivate/").url
    assert asked.startswith("/accounts/2fa/reauthenticate/")
    assert browser.post(asked, code=totp(secret)).url == "/accounts/2fa/deactivate/"
