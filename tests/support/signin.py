"""What a person has beside their browser: an authenticator app and a mailbox."""

import base64
import re
import time
from urllib.parse import parse_qsl, urlencode, urlsplit

import requests
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.core import mail
from django.test import Client

from tests.support.pages import Page, visit
from tests.support.review import run_jobs

CALLBACK, SIGNUP = "/accounts/oidc/callback/", "/accounts/oidc/signup/"

PASSWORD = "ghiaia-e-sabbia-42"
TWICE = {"password1": PASSWORD, "password2": PASSWORD}


def totp(secret, seconds_ahead=0):
    app = TOTP(base64.b32decode(secret), 6, SHA1(), 30)
    return app.generate(time.time() + seconds_ahead).decode()


def mails_to(address):
    run_jobs("mail")
    return [each for each in mail.outbox if each.to == [address]]


def mailed_code(address):
    return re.search(r"\n\n([A-Z0-9-]+)\n\n", mails_to(address)[-1].body)[1]


def mailed_path(address):
    return re.search(r"https?://[^/]+(\S+)", mails_to(address)[-1].body)[1]


class Browser:
    """In English. `address` is what the proxy says of it."""

    def __init__(self, address="192.0.2.1"):
        self.client = Client(headers={"X-Forwarded-For": address})
        self.client.cookies["django_language"] = "en"

    def visit(self, url):
        return visit(self.client, url)

    def post(self, url, **data):
        return Page(self.client, self.client.post(url, data, follow=True))

    def sign_in(self, email, password=PASSWORD):
        return self.post("/accounts/login/", login=email, password=password)

    def give_code(self, code):
        return self.post("/accounts/2fa/authenticate/", code=code)

    def confirm(self, address):
        return self.post("/accounts/confirm-email/", code=mailed_code(address))

    def reset_password(self, address, password=PASSWORD):
        self.post("/accounts/password/reset/", email=address)
        form = self.visit(mailed_path(address)).url
        return self.post(form, password1=password, password2=password)

    def enrol(self):
        """The app's secret, and the recovery codes."""
        secret = self.visit("/accounts/2fa/activate/").text("secret")
        return secret, self.post("/accounts/2fa/activate/", code=totp(secret)).text("codes").split()

    @property
    def is_in(self):
        return self.client.get("/accounts/profile/").status_code == 200


def answer_for(browser, **form):
    """What the gateway sends the browser back with."""
    url = browser.post("/accounts/oidc/", **form).by_id("onward").get("href")
    while urlsplit(url).path != CALLBACK:
        url = requests.get(url, allow_redirects=False).headers["Location"]
    return dict(parse_qsl(urlsplit(url).query))


def back(browser, answer):
    return browser.visit(f"{CALLBACK}?{urlencode(answer)}")


def through(browser, **form):
    return back(browser, answer_for(browser, **form))
