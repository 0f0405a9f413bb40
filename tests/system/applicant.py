"""An applicant's browser, without its scripts."""

import time

import pytest
import requests

from tests.support.dossiers import CASES_DIR


class Applicant:
    """Someone who uses a running server over HTTP."""

    def __init__(self, address, session=None):
        self.address, self.session = address, session or requests.Session()
        self.session.trust_env = False
        self.session.get(f"{address}accounts/signup/")

    def token(self):
        return next(each.value for each in self.session.cookies if each.name.endswith("csrftoken"))

    def post(self, url, files=None, **data):
        return self.session.post(url, data | {"csrfmiddlewaretoken": self.token()}, files=files)

    def sign_up(self, email="a@example.org"):
        passwords = dict.fromkeys(("password1", "password2"), "ghiaia-e-sabbia-42")
        self.post(f"{self.address}accounts/signup/", email=email, **passwords)

    def ask_for_a_report(self):
        self.sign_up()
        file = ("case.json", (CASES_DIR / "marble-quarry-paper-report.json").read_bytes())
        self.report_url = self.post(f"{self.address}dossiers/upload/", {"file": file}).url
        self.post(self.report_url, make="")

    def wait_for(self, path, text):
        for _ in range(900):
            response = self.session.get(self.report_url + path)
            if text.encode() in response.content:
                return response.content
            time.sleep(0.1)
        pytest.fail(f"{text!r} never came at {path}")
