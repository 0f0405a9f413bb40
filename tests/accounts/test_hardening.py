"""Guards that belong to no one page."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from assessments.drafts.dossiers import create_dossier, empty_document
from polveri.throttling import pages
from tests.support.routes import ROUTES
from tests.support.signin import PASSWORD


@pytest.fixture
def attach(browser, user):
    dossier, _ = create_dossier(user, empty_document("Cava"))
    url = f"/dossiers/{dossier.pk}/attachments/"
    return lambda name, content=b"text": browser.post(
        url, file=SimpleUploadedFile(name, content), kind="other"
    )


def test_a_program_cannot_be_attached(attach):
    for file in (["scheda.pdf.EXE"], ["calcoli.xlsm"], ["a.bat. "], ["a.pdf", b"MZ\x90\x00"]):
        assert "cannot be attached" in attach(*file).error_of("file")
    assert "Attached: exe.pdf" in attach("exe.pdf").text()


def test_production_limits_costly_pages_and_no_others(production, settings, browser, attach):
    assert set(ROUTES) >= pages.POSTS | pages.FILES
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"costly_pages": (2, 600)}
    assert [attach(f"{number}.txt").status for number in range(3)] == [200, 200, 429]
    assert browser.post("/dossiers/example/").status == 429
    assert "Saved." in browser.post("/accounts/profile/", name="Nome").text()


def test_a_page_is_sent_on_to_https_and_a_program_is_refused(settings):
    settings.SECURE_SSL_REDIRECT = True
    asked = [("/", False), ("/api/v1/me", False), ("/api/v1/me", True)]
    assert [Client().get(path, secure=tls).status_code for path, tls in asked] == [301, 403, 401]


@pytest.mark.parametrize(
    "elsewhere", ["//elsewhere.example/", "http://localhost:9/", "javascript:0"]
)
def test_a_sign_in_never_leads_to_another_site(user, elsewhere):
    typed = {"login": user.email, "password": PASSWORD, "next": elsewhere}
    assert Client().post("/accounts/login/", typed).url == "/accounts/welcome/"


@pytest.mark.parametrize("path", ["/accounts/login/", "/nowhere/", "/static/polveri/icon.svg"])
def test_every_answer_has_the_strict_policy(path):
    response = Client().get(path)
    policy = set(response["Content-Security-Policy"].split("; "))
    assert policy >= {"default-src 'self'", "form-action 'self'", "frame-ancestors 'none'"}
    assert "unsafe" not in str(policy)
    assert response["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    "junk", ["", "\x00", "a\x00@example.org", 5000 * "è", "a@b.it\r\nBcc: c@d.it"]
)
def test_no_form_of_an_account_breaks_on_bad_input(production, gateway, browser, junk):
    names = "login email password password1 password2 oldpassword code name next account action_add"
    for client in (Client(), browser.client):
        for path in ROUTES.values():
            if path.startswith("accounts/") and "<" not in path and "logout" not in path:
                response = client.post(f"/{path}", dict.fromkeys(names.split(), junk))
                assert response.status_code < 500, path
