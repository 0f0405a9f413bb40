"""One user's huge dossier, and everyone else, on real processes.

The long road's PDF would take many minutes and gigabytes. No test lets it get far.
"""

import json
import os
import re
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from tests.support.haul import ready_dossier
from tests.support.server import until
from tests.system.applicant import Applicant
from tests.system.installation import form_of, frozen, installed

LONG_ROAD = (Path(__file__).parent / "long-road.json").read_bytes()
LONG = "queue = 'long' AND state = 'running' AND progress > 0"
UNDER_WAY = "state IN ('queued', 'running')"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("fairness"), POLVERI_JOB_MEMORY_MB="2048") as site:
        yield site


@pytest.fixture(scope="module")
def road(site):
    return site.new_draft(LONG_ROAD)


@pytest.fixture(scope="module")
def bearer(site):
    tokens = f"{site.address}accounts/tokens/"
    page = site.post(tokens, **form_of(site.get(tokens)) | {"name": "Prova"}).text
    return {"Authorization": "Bearer " + re.search("polveri_[0-9a-f]{64}", page)[0]}


def is_gone(pid):
    stat = Path(f"/proc/{pid}/stat")
    return not stat.exists() or ") Z " in stat.read_text()


def cancel(site, address):
    button = re.search(r'formaction="/(jobs/[^"]+)"', site.get(address).text)[1]
    site.post(site.address + button)
    assert "La richiesta è stata annullata" in site.get(address).text


def test_a_huge_pdf_keeps_nobody_else_waiting_and_can_be_cancelled(site, road):
    other = Applicant(site.address)
    other.sign_up("b@example.org")
    firm = other.post(f"{site.address}organisations/", name="Altro studio").url
    file = ("small.json", json.dumps(ready_dossier()))
    other.report_url = other.post(f"{site.address}dossiers/upload/", {"file": file}).url
    site.post(f"{road.url}report/", make="")
    until(lambda: site.jobs("id", LONG), "the huge PDF is being made")

    asked_at = time.monotonic()
    other.post(firm, email="guest@example.org")
    until(lambda: site.mail.count("guest@example.org"), "the mail leaves")
    assert time.monotonic() - asked_at < 5
    other.post(other.report_url, make="")
    assert other.wait_for("pdf/", "%PDF").rstrip().endswith(b"%%EOF")
    assert site.jobs("attempts", LONG) == [(1,)]

    child = site.child_of("long")
    cancel(site, f"{road.url}report/")
    until(lambda: is_gone(child), "the work stops")


def test_six_word_downloads_are_one_job_and_leave_the_site_up(site, road):
    def click(_):
        while (page := site.get(f"{road.url}report/word/")).status_code == 429:
            time.sleep(0.2)
        return page.url

    with ThreadPoolExecutor(6) as clicks:
        (page,) = set(clicks.map(click, range(6)))
    assert len(site.jobs("id", "kind = 'word' AND queue = 'long'")) == 1
    assert site.get(f"{site.address}healthz").status_code == 200
    cancel(site, page)


def test_a_program_that_waits_for_a_long_file_holds_nobody_up_and_may_hang_up(site, road, bearer):
    api, small = f"{site.address}api/v1/dossiers/", site.new_draft()
    word = f"{api}{road.id}/report/docx"

    def waiting():
        held = socket.create_connection(("127.0.0.1", urlsplit(word).port))
        head = f"Host: localhost\r\nAuthorization: {bearer['Authorization']}"
        held.sendall(f"GET {urlsplit(word).path} HTTP/1.1\r\n{head}\r\n\r\n".encode())
        return held

    with waiting() as held:
        until(lambda: site.jobs("id", f"kind = 'word' AND {UNDER_WAY}"), "the file is asked for")
        assert site.get(f"{api}{small.id}/result", headers=bearer).status_code == 200
        again = site.get(word, headers=bearer)
        assert (again.status_code, again.headers["Retry-After"]) == (429, "10")
        held.shutdown(socket.SHUT_WR)  # The server sees it leave, and we can still see it answer.
        held.settimeout(60)
        assert held.recv(12) == b"HTTP/1.1 503"
    cancel(site, site.get(f"{road.url}report/word/").url)


def test_the_api_gives_a_file_with_no_worker(site, bearer):
    draft = site.new_draft()
    with frozen(site.worker):
        address = f"{site.address}api/v1/dossiers/{draft.id}/workbook"
        answer = site.get(address, headers=bearer)
    assert (answer.status_code, answer.content[:2]) == (200, b"PK")


def test_a_killed_worker_leaves_no_orphan_and_its_job_outlives_a_clock_set_back(site, road):
    site.post(f"{road.url}report/", make="")
    ((attempts,),) = until(lambda: site.jobs("attempts", LONG), "the huge PDF is being made")
    children = [site.child_of(queue) for queue in ("mail", "short", "long")]
    os.kill(site.worker, signal.SIGKILL)
    until(lambda: all(map(is_gone, children)), "its children die with it")

    site.sql("UPDATE jobs_job SET seen_at = '2100-01-01 00:00:00' WHERE state = 'running'")
    again = f"state = 'running' AND attempts = {attempts + 1}"
    until(lambda: site.jobs("id", again), "the next worker takes the job")
    cancel(site, f"{road.url}report/")
