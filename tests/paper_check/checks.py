import json
from functools import cached_property

import lxml.html
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import pages


class Page(pages.Page):
    """Read with lxml: these pages are long, and the strict parser takes longer than the server."""

    @cached_property
    def root(self):
        return lxml.html.document_fromstring(self.html)

    def send(self, typed=(), **more):
        """With no `shape`, a live answer has every row."""
        return Page(self.client, super().send(typed, shape=None, **more).response)


def visit(client, url):
    return Page(client, client.get(url, follow=True))


def blank(client):
    return Page(client, client.post("/checks/", {"blank": ""}, follow=True))


def started(client, document):
    file = SimpleUploadedFile("pratica.json", json.dumps(document).encode())
    return Page(client, client.post("/checks/", {"file": file}, follow=True))


def row(name, **fields):
    return {f"{name}-{key.replace('__', '-')}": value for key, value in fields.items()}


def file_of(page, typed=()):
    return json.loads(page.send(typed, file="").html)


def verdicts(page):
    return [each.get("data-verdict") for each in page.by_id("strip").findall(".//*[@data-verdict]")]
