"""What people do. A script yields each request that a browser would send, and gets its answer."""

import re
from collections.abc import Generator
from html import unescape
from random import Random
from typing import NamedTuple, TypeVar

import lxml.html

Fields = list[tuple[str, str]]


class Ask(NamedTuple):
    """With `fields` it is a POST. Any other status, or a body without `mark`, is an error."""

    kind: str
    path: str
    fields: Fields | None = None
    status: int = 200
    mark: bytes = b""
    is_partial: bool = False  # Whether htmx sends it.


class Answer(NamedTuple):
    body: bytes
    location: str

    def find(self, pattern: str) -> list[str]:
        return [unescape(each.decode()) for each in re.findall(pattern.encode(), self.body)]

    def form(self, field: str) -> Fields:
        """What the form that has this field would send."""
        forms = lxml.html.fromstring(self.body.decode()).forms
        return list(next(each for each in forms if field in each.inputs).form_values())


T = TypeVar("T")
Script = Generator[Ask, Answer, T]
_COMPUTED = b'hx-swap-oob="innerHTML:#panel"'


def _open(kind: str, path: str) -> Script[Answer]:
    """A page, and then the map or the diagram that it loads."""
    page = yield Ask(kind, path, mark=b"</html>")
    for scene in page.find(r'data-scene="([^"]+)"'):
        yield Ask("map", scene, mark=b"{")
    for diagram in page.find(r'id="diagram"[^>]*hx-post="([^"]+)"'):
        fields = [*page.form("token"), ("preview", "1")]
        yield Ask("diagram", diagram, fields, mark=b"<svg", is_partial=True)
    return page


def _with(fields: Fields, name: str, value: object) -> Fields:
    assert name in dict(fields), name
    return [(key, str(value) if key == name else old) for key, old in fields]


class Applicant:
    """`drafts` are the paths of their dossiers. They work on the first."""

    def __init__(self, drafts: list[str], random: Random) -> None:
        self.drafts, self.random = drafts, random

    def work(self) -> Script[None]:
        tasks = {self.edit_source: 45, self.edit_schedule: 15, self.read: 30, self.switch: 9}
        tasks[self.submit] = 1
        yield from self.random.choices(list(tasks), list(tasks.values()))[0]()

    def _type_and_save(self, path: str, fields: Fields, name: str, values: range) -> Script[None]:
        for value in self.random.sample(values, self.random.randint(1, 3)):
            fields = _with(fields, name, value)
            yield Ask("preview", path, [*fields, ("preview", "1")], mark=_COMPUTED, is_partial=True)
        saved = yield Ask("save", path, fields, status=302)
        yield from _open("step", saved.location.partition("#")[0])

    def edit_source(self) -> Script[None]:
        roads = yield from _open("step", f"{self.drafts[0]}steps/9/")
        path = self.random.choice(roads.find(r'href="(/dossiers/[^"]+/sources/\d+/)"'))
        page = yield from _open("source's form", path)
        yield from self._type_and_save(path, page.form("token"), "empty_Mg", range(12, 19))

    def edit_schedule(self) -> Script[None]:
        page = yield from _open("step", path := f"{self.drafts[0]}steps/2/")
        days = range(200, 250)
        yield from self._type_and_save(path, page.form("token"), "schedule-days_per_year", days)

    def read(self) -> Script[None]:
        for page in self.random.sample([*(f"steps/{n}/" for n in range(1, 13)), "report/"], 3):
            yield from _open("step", self.drafts[0] + page)

    def switch(self) -> Script[None]:
        yield from _open("list of dossiers", "/dossiers/")
        self.random.shuffle(self.drafts)
        found = yield Ask("step", self.drafts[0], status=302)
        yield from _open("step", found.location)

    def _answer_warnings(self, *buttons: tuple[str, str]) -> Script[Answer]:
        page = yield from _open("step", path := f"{self.drafts[0]}report/")
        boxes = page.find(r'<textarea[^>]* name="([^"]+)"')
        fields = [(k, "Scelta cautelativa." if k in boxes else v) for k, v in page.form("token")]
        yield Ask("save", path, [*fields, *buttons], status=302)
        return (yield from _open("step", path))

    def submit(self) -> Script[None]:
        if len(self.drafts) > 1:
            yield from self._answer_warnings()
            page = yield from _open("step", f"{self.drafts[0]}filing/")
            path = self.drafts.pop(0)
            yield Ask("submission", f"{path}filing/submit/", page.form("revision"), status=302)
            yield Ask("step", f"{path}filing/", mark=b"/filing/acts/withdrew/")

    def print_report(self) -> Script[None]:
        """Change the dossier, ask for its report, follow the job, and fetch the PDF."""
        base = self.drafts[0]
        page = yield from _open("step", f"{base}steps/1/")
        fields = _with(page.form("token"), "title", f"Cava {self.random.getrandbits(32)}")
        yield Ask("save", f"{base}steps/1/", fields, status=302)
        state = yield from self._answer_warnings(("make", ""))
        while b"<progress" in state.body:
            state = yield Ask("report's progress", f"{base}report/status/", is_partial=True)
        yield Ask("report's PDF", f"{base}report/pdf/", mark=b"%%EOF")


class Officer:
    def __init__(self, random: Random) -> None:
        self.random = random

    def work(self) -> Script[None]:
        random = self.random
        query = random.choice(["", "?who=me", "?page=2", "?state=all&q=cava+1", "?state=all"])
        queue = yield from _open("queue", f"/review/{query}")
        if not (cases := queue.find(r'href="(/review/\d+/)"')):
            assert query == "?who=me"
            return
        case = random.choice(cases)
        page = yield from _open("case", case)
        for part in random.sample(page.find(r'hx-get="([^"]+/part/[^"]+)"'), 3):
            yield Ask("source's working", part, is_partial=True)
        tab = random.choice(["neighbours", "history", "trail", "margins", "remarks/new"])
        if tab != "remarks/new":
            yield from _open("case's other pages", f"{case}{tab}/")
        elif page.find("/remarks/new/"):
            form = yield from _open("case's other pages", path := f"{case}{tab}/")
            fields = _with(form.form("pin"), "text", "Si chiede di documentare il valore adottato.")
            saved = yield Ask("remark", path, fields, status=302)
            yield from _open("case's other pages", saved.location)
