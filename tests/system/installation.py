"""A running installation, seen by a signed-in applicant and by someone at its machine."""

import hashlib
import io
import json
import os
import re
import signal
import sqlite3
import threading
import uuid
import zipfile
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path

import psycopg
import tinyhtml5
from requests.adapters import HTTPAdapter

from tests.support.haul import ready_dossier
from tests.support.pages import values_of
from tests.support.server import started, until
from tests.system.applicant import Applicant
from tests.system.stand_ins import MailServer

_LONG_AGO = "'2000-01-01 00:00:00'"


def form_of(response):
    """What a browser would send from this page's main form."""
    root = tinyhtml5.parse(response.text, namespace_html_elements=False)
    return values_of(root.find(".//*[@id='form']"))


@contextmanager
def installed(folder, database_url=None, **variables):
    """`database_url` is the test's own way to the database, which no fault touches."""
    with MailServer() as mail, (folder / "log").open("w") as log:
        variables["POLVERI_SMTP_URL"] = mail.url
        with started(folder / "data", stderr=log, **variables) as server:
            yield Installation(folder, server, mail, database_url, variables)


@contextmanager
def frozen(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        until(lambda: ") T " in Path(f"/proc/{pid}/stat").read_text(), "the process stops")
        yield
    finally:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGCONT)


class _Bounded(HTTPAdapter):
    """A request that hangs must fail its test. One that finds no free slot is sent again."""

    def send(self, request, **options):
        send = partial(super().send, request, **options | {"timeout": 120})
        while (response := send()).status_code == 429 and response.headers["Retry-After"] == "2":
            response.close()
        return response


class Installation:
    def __init__(self, folder, server, mail, database_url, variables):
        self.data, self.log, self.files = folder / "data", folder / "log", folder / "data/files"
        self.server, self.mail, self.address = server, mail, server.address
        self.database_url, self.variables = database_url, variables
        self.user, self._inviting = Applicant(server.address), threading.Lock()
        self.user.session.mount("http://", _Bounded(pool_maxsize=20))
        self.user.sign_up()
        self.user.session.headers["Connection"] = "close"  # Or it might be to a killed process.
        self.get, self.post = self.user.session.get, self.user.post
        self.firm = self.post(f"{self.address}organisations/", name="Studio").url
        self.invite()
        self.finish_jobs()  # The worker is now known to be listening.

    def sql(self, statement):
        if self.database_url:
            database = psycopg.connect(self.database_url, autocommit=True)
        else:
            database = sqlite3.connect(self.data / "polveri.sqlite3", 60, isolation_level=None)
        with closing(database):
            cursor = database.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def _child(self, word):
        commands = {pid: Path(f"/proc/{pid}/cmdline").read_text() for pid in self.server.children()}
        return next((pid for pid, command in commands.items() if word in command), None)

    @property
    def worker(self):
        return until(lambda: self._child("polveri.celery"), "a worker runs")

    def child_of(self, queue):
        """The process in which the worker runs that queue's jobs."""
        lists = Path(f"/proc/{self.worker}/task").glob("*/children")
        children = [int(pid) for each in lists for pid in each.read_text().split()]
        commands = {pid: Path(f"/proc/{pid}/cmdline").read_text().split("\0") for pid in children}
        return next((pid for pid, words in commands.items() if queue in words), None)

    @property
    def web_processes(self):
        pid = self._child("polveri.wsgi")
        return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]

    def jobs(self, columns, where="TRUE"):
        return self.sql(f"SELECT {columns} FROM jobs_job WHERE {where} ORDER BY created_at")

    def hurry(self, state="queued"):
        """Jobs are made to look long silent and long due, which spares the wait."""
        times = f"seen_at = {_LONG_AGO}, due_at = {_LONG_AGO}"
        self.sql(f"UPDATE jobs_job SET {times} WHERE state = '{state}'")

    def finish_jobs(self):
        def are_finished():
            self.hurry()
            return not self.jobs("id", "state IN ('queued', 'running')")

        until(are_finished, "the jobs finish")
        assert self.jobs("kind, failure", "state <> 'done'") == []

    def invite(self):
        """The cheapest way to a job: it sends one mail, to the address that is returned."""
        address = f"{uuid.uuid4().hex}@example.org"
        with self._inviting:  # The limit on invitations refuses a user who sends several at once.
            assert "/organisations/invitations/" in self.post(self.firm, email=address).text
        return address

    def new_draft(self, content=None):
        file = ("case.json", content or json.dumps(ready_dossier()))
        return Draft(self, self.post(f"{self.address}dossiers/upload/", {"file": file}).url)


class Draft:
    def __init__(self, site, url):
        self.site, self.url = site, re.match(r".*/dossiers/[^/]+/", url)[0]
        self.id, self.attached = uuid.UUID(self.url.split("/")[-2]), None

    def attach(self):
        self.attached = os.urandom(100_000)
        file = {"file": ("scheda.bin", self.attached)}
        assert "File allegato" in self.site.post(f"{self.url}attachments/", file, kind="other").text
        return self

    def submission(self):
        """The press of the button, which can be repeated."""
        page = self.site.get(f"{self.url}filing/").text
        revision = re.search(r'name="revision" value="([^"]+)"', page)[1]
        return lambda: self.site.post(f"{self.url}filing/submit/", revision=revision)

    def rows(self, table, columns="id"):
        return self.site.sql(f"SELECT {columns} FROM {table} WHERE dossier_id = '{self.id.hex}'")

    def assert_never_submitted(self):
        assert self.rows("review_case") == self.rows("review_version") == []

    def assert_submitted_once(self):
        """One version, one act and one mail, and a package with every file whole."""
        self.site.finish_jobs()
        ((case,),), (_version,) = self.rows("review_case"), self.rows("review_version")
        ((code,),) = self.site.sql(f"SELECT code FROM review_act WHERE case_id = {case}")
        assert self.site.mail.count(code) == 1
        package = self.site.get(f"{self.url}versions/1/package/")
        with zipfile.ZipFile(io.BytesIO(package.content)) as zipped:
            pdfs = [zipped.read(name) for name in zipped.namelist() if name.endswith(".pdf")]
            assert [pdf.rstrip()[-5:] for pdf in pdfs] == [b"%%EOF"] * 2
            assert not self.attached or zipped.read("allegati/01-scheda.bin") == self.attached
        for path in self.site.files.glob("frozen/*/*"):
            assert hashlib.sha256(path.read_bytes()).hexdigest() == path.name
