"""Choosing a password, guessing one, and proving an address."""

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from polveri.accounts.models import User
from polveri.accounts.policy import POLICY
from tests.support.signin import PASSWORD, TWICE, Browser, mailed_path, mails_to

NEW = "new@example.org"


def guess(browser, email, times):
    return [browser.sign_in(email, "wrong").text("content") for _ in range(times)][-1]


@pytest.mark.parametrize(
    "weak", ["short-one", "1234567890", "abababababab", "RegioneToscana2027", "ufficio.aria1"]
)
def test_a_weak_password_is_refused(weak):
    typed = {"email": "ufficio.aria@example.org", "password1": weak, "password2": weak}
    assert Browser().post("/accounts/signup/", **typed).error_of("password1")


def test_an_earlier_hash_becomes_argon2_at_its_next_use(user, settings):
    settings.PASSWORD_HASHERS = POLICY["PASSWORD_HASHERS"]
    User.objects.update(password=PBKDF2PasswordHasher().encode(PASSWORD, "salt", 1000))
    assert Browser().sign_in(user.email).url == "/dossiers/"
    assert User.objects.get().password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")


def test_a_guesser_is_locked_out_and_the_owner_is_not(production, user, pass_minutes):
    guesser = Browser("198.51.100.1, 192.0.2.66")
    assert "is wrong" in guess(guesser, user.email.upper(), 5)
    assert "in 15 minutes" in Browser("192.0.2.66:4711").sign_in(user.email).text()
    assert all(Browser().sign_in(user.email).url == "/dossiers/" for _ in range(6))
    pass_minutes(15)
    assert guesser.sign_in(user.email).url == "/dossiers/"


def test_an_unknown_address_gets_the_same_answers(user):
    for times in (5, 1):
        assert guess(Browser(), user.email, times) == guess(Browser(), NEW, times)


def test_many_guessers_lock_the_account_until_its_password_is_reset(production, user):
    for number in range(6):
        guess(Browser(f"198.51.100.{number}"), user.email, 5)
    assert "in 60 minutes" in Browser().sign_in(user.email).text()
    Browser().reset_password(user.email)
    assert Browser().sign_in(user.email).url == "/dossiers/"


def test_one_visitor_cannot_try_a_password_on_every_account(user, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"passwords_by_visitor": (3, 900)}
    for number in range(3):
        guess(Browser(), f"{number}@example.org", 1)
    assert "Too many" in Browser().sign_in(user.email).text()


def test_a_reset_link_is_under_the_public_address_and_works_once(user, settings):
    settings.PUBLIC_URL, browser = "https://polveri.example", Browser()
    browser.reset_password(user.email)
    assert "https://polveri.example/accounts/password/reset/key/" in mails_to(user.email)[0].body
    link = mails_to(user.email)[0].body.split("polveri.example")[1].strip()
    assert "already been used" in Browser().visit(link).text()


def test_asking_for_resets_tells_nothing_and_cannot_flood_a_mailbox(user, limited):
    def asked(email):
        return Browser().post("/accounts/password/reset/", email=email)

    assert asked(user.email).text() == asked(NEW).text()
    assert [asked(user.email).status for _ in range(5)] == [200, 200, 200, 200, 429]
    assert (len(mails_to(user.email)), mails_to(NEW)) == (5, [])


def test_production_lets_nobody_in_before_the_mailed_code(production):
    browser = Browser()
    browser.post("/accounts/signup/", email=NEW, **TWICE)
    assert "is wrong" in browser.post("/accounts/confirm-email/", code="WRONG").error_of("code")
    assert Browser().confirm(NEW).url == "/accounts/login/"  # It holds only where it was asked.
    assert not browser.is_in
    assert browser.visit("/accounts/confirm-email/key/").status == 404
    assert browser.confirm(NEW).url == "/dossiers/"


def test_in_production_signing_up_does_not_tell_who_has_an_account(production, user):
    pages = [Browser().post("/accounts/signup/", email=e, **TWICE) for e in (user.email, NEW)]
    assert pages[0].text().replace(user.email, NEW) == pages[1].text()
    assert "ha già un account" in mails_to(user.email)[0].subject


@pytest.mark.parametrize("is_production", [False, True])
def test_an_address_changes_once_confirmed_and_the_old_one_is_told(user, request, is_production):
    if is_production:
        request.getfixturevalue("production")
    browser = request.getfixturevalue("browser")
    assert NEW in browser.post("/accounts/email/", email=NEW, action_add="").text()
    assert User.objects.get().email == user.email
    page = browser.confirm(NEW) if is_production else browser.post(mailed_path(NEW))
    assert (page.url, User.objects.get().email) == ("/accounts/profile/", NEW)
    assert mails_to(user.email)[0].subject == "[Polveri] Indirizzo email cambiato"


@pytest.mark.parametrize("is_production", [False, True])
def test_an_address_cannot_become_another_account_s(user, request, is_production):
    if is_production:
        request.getfixturevalue("production")
    browser = request.getfixturevalue("browser")
    User.objects.create(email=NEW)
    page = browser.post("/accounts/email/", email=NEW, action_add="")
    if mails_to(NEW):
        page = browser.confirm(NEW) if is_production else browser.post(mailed_path(NEW))
    assert "already has an account" in page.text()
    assert User.objects.get(pk=user.pk).email == user.email


def test_another_code_can_be_asked_for_and_replaces_the_first(production, user):
    for email in (user.email, NEW):
        browser = Browser()
        browser.post("/accounts/signup/", email=email, **TWICE)
        first = mails_to(email)[0].body
        assert email in browser.post("/accounts/confirm-email/", action="resend").text()
    assert mails_to(NEW)[1].body != first
    assert browser.confirm(NEW).url == "/dossiers/"
