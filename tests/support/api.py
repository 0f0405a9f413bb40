"""Calling the API as a program would. Every answer is checked against `openapi.json`."""

import json
import re
from functools import cache
from urllib.parse import urlencode

import jsonschema_rs
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from polveri.tokens.issuing import issue


@cache
def described():
    return Client().get("/api/v1/openapi.json").json()


def operations():
    """Each operation's id, with its method and its path."""
    return {
        operation["operationId"]: (method, path)
        for path, methods in described()["paths"].items()
        for method, operation in methods.items()
    }


@cache
def _validator(reference):
    schema = {"$ref": reference, "components": described()["components"]}
    return jsonschema_rs.Draft202012Validator(schema, validate_formats=True)


def check(method, path, response):
    for template, methods in described()["paths"].items():
        if method in methods and re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", template), path):
            content = methods[method]["responses"][str(response.status_code)]["content"]
            schema = content[response["Content-Type"].partition(";")[0]]["schema"]
            if "$ref" in schema:
                _validator(schema["$ref"]).validate(response.json())
            return
    _validator("#/components/schemas/Error").validate(response.json())


class Caller:
    """In English. With no user, it has no token."""

    def __init__(self, user=None, can_write=True, secret=None):
        self.secret = issue(user, "script", 30, can_write) if user else secret
        headers = {"Authorization": f"Bearer {self.secret}"} if self.secret else {}
        self.client = Client(headers=headers, enforce_csrf_checks=True)

    def call(self, method, path, body=None, *, form=None, **query):
        path = path if path.startswith("/") else f"/api/v1/{path}"
        url = f"{path}?{urlencode({'lang': 'en'} | query)}"
        if form is not None:
            response = self.client.post(url, form)
        else:
            content = body if isinstance(body, bytes) else json.dumps(body) if body else b""
            response = self.client.generic(method.upper(), url, content, "application/json")
        check(method, path, response)
        return response

    def get(self, path, **query):
        response = self.call("get", path, **query)
        assert response.status_code == 200, response.json()
        return response.getvalue() if response.streaming else response.json()

    def create(self, document, **query):
        response = self.call("post", "dossiers", document, **query)
        assert response.status_code == 201, response.json()
        return f"dossiers/{response.json()['id']}"

    def replace(self, path, document):
        return self.call("put", path, document, revision=self.get(path)["revision"])

    def attach(self, path, name="scheda.pdf", content=b"scheda", **more):
        form = {"file": SimpleUploadedFile(name, content), **more}
        return self.call("post", f"{path}/attachments", form=form)

    def submit(self, path):
        return self.call("post", f"{path}/submission", revision=self.get(path)["revision"])


def refusal(response):
    """Its status and its code, then each problem's path and code."""
    error = response.json()
    problems = [(each["path"], each["code"]) for each in error["problems"]]
    return response.status_code, error["code"], *problems
