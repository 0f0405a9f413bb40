"""How long a sign-in lasts, what asks for it again, and the pages of an account."""

import re

import pytest
from allauth.account.models import EmailAddress

from polveri.accounts.models import User
from tests.support.routes import ROUTES
from tests.support.signin import PASSWORD, Browser, mails_to


def second(user):
    other = Browser()
    other.sign_in(user.email)
    return other


def test_production_ends_a_session_after_an_idle_hour(production, browser, pass_minutes):
    pass_minutes(61)
    assert not browser.is_in


def test_and_a_busy_one_after_twelve(production, browser, pass_minutes):
    seen = []
    for _ in range(15):
        pass_minutes(50)
        seen.append(browser.is_in)
    assert seen == 14 * [True] + [False]


@pytest.mark.parametrize("path", ["email", "tokens", "2fa/activate", "oidc/identities"])
def test_a_sensitive_page_asks_for_the_password_again(browser, pass_minutes, path):
    pass_minutes(11)
    asked = browser.visit(f"/accounts/{path}/").url
    assert "is wrong" in browser.post(asked, password="wrong").error_of("password")
    before = browser.client.session.session_key
    assert browser.post(asked, password=PASSWORD).url == f"/accounts/{path}/"
    assert browser.client.session.session_key != before


def test_so_does_granting_a_role_which_then_goes_ahead(browser, account, pass_minutes):
    User.objects.update(role="admin")
    other = account("other")
    pass_minutes(11)
    asked = browser.post(f"/administration/users/{other.pk}/role/", role="officer").url
    assert User.objects.get(pk=other.pk).role == "applicant"
    assert browser.post(asked, password=PASSWORD).url == "/administration/"
    assert User.objects.get(pk=other.pk).role == "officer"


def test_a_user_signs_their_other_devices_out(browser, user, account):
    other, stranger = second(user), second(account("stranger"))
    browser.post("/accounts/logout/others/")
    assert (browser.is_in, other.is_in, stranger.is_in) == (True, False, True)


def test_changing_the_password_does_too_and_is_told(browser, user):
    other, new = second(user), dict.fromkeys(("password1", "password2"), "argilla-e-limo-7")
    browser.post("/accounts/password/change/", oldpassword=PASSWORD, **new)
    assert (browser.is_in, other.is_in) == (True, False)
    assert mails_to(user.email)[0].subject == "[Polveri] Password cambiata"


def test_reactivating_an_account_revives_no_session(browser, user, account):
    desk, switch = second(account("admin", "admin")), f"/administration/users/{user.pk}/active/"
    desk.post(switch)
    desk.post(switch, active="")
    assert (browser.is_in, second(user).is_in) == (False, True)


def test_signing_out_leaves_nothing_in_the_browser(browser):
    assert "no-store" in browser.visit("/").response["Cache-Control"]
    assert browser.client.post("/accounts/logout/")["Clear-Site-Data"] == '"storage"'


def test_every_page_of_an_account_is_ours_formal_and_has_nothing_inline(gateway, browser, user):
    EmailAddress.objects.create(user=user, email="pending@example.org")
    paths = [f"/{p}" for p in ROUTES.values() if p.startswith("accounts/") and "<" not in p]
    paths += ["/accounts/confirm-email/wrong/", "/accounts/password/reset/key/1-wrong/"]
    enrolled = Browser()
    enrolled.sign_in(user.email)
    for visitor in (Browser(), browser, enrolled):
        if visitor is enrolled:
            visitor.enrol()
        del visitor.client.cookies["django_language"]
        for page in map(visitor.visit, paths):
            if page.status == 405:
                continue
            assert "polveri/site." in page.html, page.url
            assert not re.search(r"<style| style=| on[a-z]+=|<script(?! defer src)", page.html)
            informal = r"(?i)\b(tu|tu[oaei]|tuoi|ti|hai|sei(?! cifre)|puoi|devi)\b"
            assert not re.findall(informal, page.text()), page.url
