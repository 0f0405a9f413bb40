"""Finding the looks of the pages, without a browser.

A look is a route's first page, its first refusal, or any page with markup that none had before.
Twelve cases with the same markup are one look; a page with another role's controls is another.
"""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import Resolver404, resolve

from tests.accessibility.routes import EXEMPT
from tests.support.pages import Page

_IDS = {"dossier", "case", "pk", "draft", "site", "check", "member", "wording", "key", "version"}
_IDS |= {"year", "code", "category", "remark"}
_MEANINGFUL = {"activity", "kind"}  # Parameters whose values, and not only names, change a page.
# How many pages of one kind a role reads. These show the state of a case or a kind of source.
_SAMPLES = defaultdict(lambda: 2, dict.fromkeys(("filing", "case", "case_history", "dossier"), 12))
_SAMPLES |= {"sources_edit": 20, "filing_compare": 12, "case_compare": 12, "case_part": 6}
_WRONG = ("", "?", "?" * 5000)


@dataclass
class Look:
    route: str
    who: str
    url: str
    cookies: dict
    html: str
    is_error: bool

    def __str__(self):
        return f"{self.route}{' (error)' * self.is_error} as {self.who}, {self.url}"


def match_of(url):
    try:
        return resolve(urlsplit(url).path)
    except Resolver404:
        return None


def _markup(element):
    def shape(each):
        return each.tag, each.get("class"), each.get("role"), each.get("type"), each.get("hidden")

    return {(shape(parent), shape(child)) for parent in element.iter() for child in parent}


class Finder:
    def __init__(self):
        self.looks, self.failures, self.answers = [], [], 0
        self._kinds, self._seen = set(), set()

    def client(self, user=None, language="it"):
        client = Client(raise_request_exception=False)
        client.who = user.email.partition("@")[0] if user else "visitor"
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        if user:
            client.force_login(user)
        return client

    def note(self, page, *, is_error=False, route=None):
        """If the page is a new look, its forms are also sent wrong."""
        if not page.html.lstrip().lower().startswith("<!doctype html"):
            return
        self.answers += 1
        is_page = page.status == 200 or page.response.request["REQUEST_METHOD"] == "POST"
        route = route or (match_of(page.url).url_name if is_page else str(page.status))
        markup = _markup(page.root)
        if (kind := (route, is_error)) in self._kinds and markup <= self._seen:
            return
        self._kinds.add(kind)
        self._seen |= markup
        client, is_error = page.client, is_error or page.status != 200
        cookies = {name: each.value for name, each in client.cookies.items() if each.value}
        self.looks.append(Look(route, client.who, page.url, cookies, page.html, is_error))
        if not is_error:
            self._send_wrong(page)

    def _send_wrong(self, page):
        for form in page.root.findall(".//main//form"):
            fields = [each for each in form.iter() if each.get("name") and each.tag != "button"]
            kept = {e.get("name"): e.get("value", "") for e in fields if e.get("type") == "hidden"}
            typed = {each.get("name") for each in fields} - set(kept)
            url = urljoin(page.url, form.get("action", page.url))
            if not typed or match_of(url).url_name in EXEMPT:
                continue
            is_post = form.get("method") == "post"
            send = page.client.post if is_post else page.client.get
            for wrong in _WRONG if is_post else ["?"]:
                with transaction.atomic():
                    response = send(url, kept | dict.fromkeys(typed, wrong))
                    transaction.set_rollback(True)
                page.client.cookies.pop("messages", None)
                if response.status_code >= 500:
                    self.failures.append(f"Server error: {url}, with {wrong[:9]!r} in each field.")
                    break
                if not response.streaming and response.status_code != 302:
                    self.note(Page(page.client, response), is_error=True)
                    break

    def crawl(self, client, *starts):
        """Follow the links, and read a sample of the pages of each kind."""
        waiting, known, taken = deque(starts), set(starts), Counter()
        while waiting:
            if not (match := match_of(url := waiting.popleft())):
                continue
            name, query = match.url_name, parse_qsl(urlsplit(url).query)
            values = [v for k, v in match.kwargs.items() if k not in _IDS and type(v) in (str, int)]
            asked = {f"{k}={v}" if k in _MEANINGFUL else k for k, v in query} - {"step", "next"}
            taken[kind := (name, *values, *sorted(asked))] += 1
            most = 1 if asked and name != "case_part" else _SAMPLES[name]
            if not name or taken[kind] > most or EXEMPT.get(name) == "a file or data":
                continue
            response = client.get(url, follow=True)
            if response.streaming or "text/html" not in response.get("Content-Type", ""):
                continue
            assert response.status_code < 500, url
            self.note(page := Page(client, response))
            for link in page.root.iter("a"):
                target = urldefrag(urljoin(page.url, link.get("href", ""))).url
                if target.startswith("/") and target not in known:
                    known.add(target)
                    waiting.append(target)
