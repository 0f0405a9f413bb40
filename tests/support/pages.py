"""Reading pages and sending their forms as a browser would, through Django's test client."""

import json
from functools import cached_property

import tinyhtml5
from django.core.files.uploadedfile import SimpleUploadedFile


class Page:
    def __init__(self, client, response):
        self.client, self.response, self.status = client, response, response.status_code
        query = response.request.get("QUERY_STRING")
        self.url = response.request["PATH_INFO"] + (f"?{query}" if query else "")
        self.html = response.content.decode()

    @cached_property
    def root(self):
        """Parsing a page takes about as long as serving it, and many are never looked into."""
        return tinyhtml5.parse(self.html, namespace_html_elements=False)

    def by_id(self, name):
        return self.root.find(f".//*[@id='{name}']")

    def text(self, name=None):
        element = self.root.find("body") if name is None else self.by_id(name)
        return " ".join("".join(element.itertext()).split())

    def error_of(self, field):
        return self.text(f"id_{field}_error")

    def values(self):
        """What the dossier form would send if nothing were touched."""
        return values_of(self.by_id("form"))

    def send(self, typed=(), **more):
        """Send the form with these fields changed. None unticks a box."""
        data = self.values() | dict(typed) | more
        data = {name: value for name, value in data.items() if value is not None}
        return Page(self.client, self.client.post(self.url, data, follow=True))

    @property
    def was_saved(self):
        return bool(self.response.redirect_chain) and 'data-tags="saved:' in self.html


def values_of(form):
    values = {}
    for each in form.iter():
        if not (name := each.get("name")):
            continue
        if each.tag == "select":
            options = each.findall("option")
            chosen = [option for option in options if option.get("selected") is not None]
            values[name] = (chosen or options)[0].get("value")
        elif each.tag == "textarea":
            values[name] = each.text or ""
        elif each.get("type") == "checkbox":
            if each.get("checked") is not None:
                values.setdefault(name, []).append(each.get("value", "on"))
        elif each.tag == "input":
            values[name] = each.get("value", "")
    return values


def visit(client, url):
    return Page(client, client.get(url, follow=True))


class Opened:
    """A stored dossier, as its owner reaches it."""

    def __init__(self, client, row):
        self.client, self.row, self.url = client, row, f"/dossiers/{row.pk}/"

    def visit(self, path):
        return visit(self.client, self.url + path)

    def post(self, path, **data):
        return Page(self.client, self.client.post(self.url + path, data, follow=True))

    def path_of(self, name, code):
        return f"{name}/{getattr(self.row, name).get(code=code).pk}/"

    def edit(self, name, code):
        return self.visit(self.path_of(name, code))

    def file(self):
        return json.loads(self.client.get(self.url + "file/").content)

    def item(self, name, code):
        return next(each for each in self.file()[name] if each["id"] == code)


def attach(opened, name, content, **fields):
    return opened.post("attachments/", file=SimpleUploadedFile(name, content), **fields)


def download(client, attachment):
    return client.get(f"/dossiers/{attachment.dossier_id}/attachments/{attachment.pk}/")
