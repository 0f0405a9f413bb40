"""Real faults, on two installations: SQLite with the file broker, and PostgreSQL with Redis.

After each, nothing acknowledged is lost, nothing is done twice, and the jobs finish.
"""

import json
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psycopg
import pytest
import redis
import requests

from assessments.reports import report_pdf
from polveri.jobs.queue import LEFT_ALONE_S
from tests.support.dossiers import CASES_DIR, assessment, case
from tests.support.pdfs import page_texts
from tests.support.server import ROOT, environment, until
from tests.support.services import Redis, new_database
from tests.system.installation import form_of, frozen, installed
from tests.system.stand_ins import Relay

QUARRY = "marble-quarry-paper-report"
SUBMITTED, ALREADY_SUBMITTED = "La versione 1 è stata presentata", "è già stata presentata"


@pytest.fixture(scope="module")
def on_sqlite(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("sqlite"), WEB_CONCURRENCY="3") as site:
        yield site


@pytest.fixture(scope="module")
def on_servers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("servers")
    with (
        new_database() as url,
        Relay(url) as relay,
        Redis(folder) as broker,
        installed(folder, url, DATABASE_URL=relay.url, REDIS_URL=broker.url) as site,
    ):
        site.relay, site.broker = relay, broker
        yield site
        assert not {"polveri.sqlite3", "queue"} & {path.name for path in site.data.iterdir()}


@pytest.fixture(params=["on_sqlite", "on_servers"])
def site(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def quarry_pdf():
    return report_pdf(assessment(case(QUARRY)))


@contextmanager
def out_of_order(folder):
    """A plain file takes the folder's place, so whatever uses it fails, even for root."""
    folder.mkdir(parents=True, exist_ok=True)
    aside = folder.rename(folder.with_name("aside"))
    folder.touch()
    try:
        yield
    finally:
        folder.unlink()
        aside.rename(folder)


def send_again(site, page):
    assert page.status_code == 503
    assert "Ripeti l’invio" in page.text
    return site.user.session.post(page.url, form_of(page))


def invite_through_redis(site):
    """While the worker is frozen. Gives the address, and the message that waits in Redis."""
    with redis.from_url(site.broker.url) as client:
        client.client_kill_filter(_type="normal")  # The worker's open request would take it.
        address, message = site.invite(), client.lindex("mail", 0)
    assert str(site.jobs("id")[-1][0]) in json.loads(message)["headers"]["argsrepr"]
    return address, message


def test_the_worker_is_killed_in_mid_report(site, quarry_pdf):
    draft = site.new_draft((CASES_DIR / f"{QUARRY}.json").read_bytes())
    worker, child = site.worker, until(lambda: site.child_of("short"))
    with frozen(child):
        site.post(f"{draft.url}report/", make="")
        ((job,),) = draft.rows("assessments_report", "job_id")
        # It runs only in short steps, so it cannot finish while the test looks.
        for _ in range(2000):
            if site.jobs("id", f"id = '{job}' AND progress > 0"):
                break
            os.kill(child, signal.SIGCONT)
            time.sleep(0.02)
            os.kill(child, signal.SIGSTOP)
            time.sleep(0.05)
        assert site.jobs("state", f"id = '{job}' AND progress > 0") == [("running",)]
        os.kill(worker, signal.SIGKILL)
        until(lambda: site.worker != worker, "another worker is started")
    site.hurry("running")
    site.finish_jobs()

    assert site.jobs("attempts, losses", f"id = '{job}'") == [(2, 1)]
    pdf = site.get(f"{draft.url}report/pdf/").content
    assert "21,5 g/h" in page_texts(pdf, pages=2)[1]
    assert pdf == quarry_pdf  # Through rows and a worker, or straight from the file.
    assert len(list((site.files / str(draft.id)).iterdir())) == 1


def test_the_web_process_is_killed_in_mid_submission(site):
    """The attachment is a pipe for a while, so the transaction halts where it is read."""
    draft = site.new_draft().attach()
    submit, (stored,) = draft.submission(), (site.files / str(draft.id)).iterdir()
    stored.unlink()
    os.mkfifo(stored)

    def reader():
        for pid in site.web_processes:
            with suppress(FileNotFoundError):
                if stored in (link.readlink() for link in Path(f"/proc/{pid}/fd").iterdir()):
                    return pid
        return None

    with ThreadPoolExecutor() as browser, stored.open("r+b", buffering=0):
        answer = browser.submit(submit)
        os.kill(until(reader, "the submission reads the attachment"), signal.SIGKILL)
        assert isinstance(answer.exception(), requests.ConnectionError)
    stored.unlink()
    stored.write_bytes(draft.attached)

    draft.assert_never_submitted()
    assert SUBMITTED in submit().text
    assert ALREADY_SUBMITTED in submit().text
    draft.assert_submitted_once()


def test_redis_hangs_then_dies_with_its_messages(on_servers):
    site, broker = on_servers, on_servers.broker
    with frozen(site.worker):
        invited = [invite_through_redis(site)[0]]
        with frozen(broker.process.pid):
            invited.append(site.invite())
        broker.kill()
    try:
        time.sleep(LEFT_ALONE_S)
        invited.append(site.invite())
        for (job,) in site.jobs("id")[-2:]:
            assert f"{job} was not sent to the broker" in site.log.read_text()
    finally:
        broker.start()
    time.sleep(LEFT_ALONE_S)
    with frozen(site.worker):
        invited.append(invite_through_redis(site)[0])
    site.finish_jobs()
    assert [site.mail.count(address) for address in invited] == [1, 1, 1, 1]


def test_the_file_broker_loses_its_folder_and_garbles_a_message(on_sqlite):
    site, queue = on_sqlite, on_sqlite.data / "queue"
    worker = site.worker
    with frozen(worker):
        invited = [site.invite()]
        max(queue.iterdir()).write_text("")  # As a power cut may leave it.
        with out_of_order(queue):
            invited.append(site.invite())
    assert "was not sent to the broker" in site.log.read_text()
    site.finish_jobs()
    assert [site.mail.count(address) for address in invited] == [1, 1]
    assert site.worker == worker


def test_the_database_connection_drops_at_each_step_of_a_submission(on_servers):
    site, relay, draft = on_servers, on_servers.relay, on_servers.new_draft()
    submit, commit = draft.submission(), ('INSERT INTO "review_act"', "COMMIT")

    before_the_commit = relay.cut_at(*commit)
    page = submit()
    assert before_the_commit.is_set()
    draft.assert_never_submitted()
    assert SUBMITTED not in site.get(f"{draft.url}filing/").text

    in_the_worker = [
        relay.cut_at('INSERT INTO "review_paper"'),  # The PDF is stored, and has no record.
        relay.cut_at('UPDATE "inbox_message" SET "sent_at"'),  # The mail has just left.
        relay.cut_at("""UPDATE "jobs_job" SET "state" = 'done'"""),
    ]
    after_the_commit = relay.cut_at(*commit, carried_out=True)
    page = send_again(site, page)
    assert after_the_commit.is_set()
    assert ALREADY_SUBMITTED in send_again(site, page).text

    draft.assert_submitted_once()
    assert all(trap.is_set() for trap in in_the_worker)
    assert site.jobs("kind, attempts, losses")[-3:-1] == [("papers", 2, 0), ("mail", 1, 0)]


def test_the_database_goes_away_and_comes_back(on_servers):
    site, relay, url = on_servers, on_servers.relay, f"{on_servers.new_draft().url}steps/1/"
    typed = form_of(site.get(url)) | {"title": 'Cava "Nuova" <b>&'}

    # Every thread of the web process is made to hold a connection, and all are then cut.
    waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'django_session'::regclass"
    with ThreadPoolExecutor(8) as browsers, psycopg.connect(site.database_url) as holder:
        holder.execute("LOCK django_session")
        browsers.map(site.get, [site.firm] * 8)
        until(lambda: len(site.sql(waiting)) >= 8, "eight requests wait")
    relay.cut_all()
    assert site.get(url).status_code == 200

    relay.is_down = True
    try:
        relay.cut_all()
        page = site.user.session.post(url, typed)
        assert site.get(f"{site.address}healthz").status_code == 503
        assert site.get(f"{site.address}api/v1/editions").json()["code"] == "unavailable"
    finally:
        relay.is_down = False
    assert "Modifiche salvate" in send_again(site, page).text
    assert form_of(site.get(url))["title"] == typed["title"]
    invited = site.invite()
    site.finish_jobs()
    assert site.mail.count(invited) == 1


def test_mail_is_refused(site):
    site.mail.refusals += ["451 try later", "550 relaying denied", None]
    invited = [site.invite() for _ in range(3)]
    until(lambda: len(site.jobs("id", "failure LIKE 'SMTP%'")) == 3, "all three are refused")
    assert not any(map(site.mail.count, invited))
    site.finish_jobs()
    assert [site.mail.count(address) for address in invited] == [1, 1, 1]
    assert site.jobs("attempts")[-3:] == [(2,)] * 3


def test_a_write_to_storage_fails(on_servers):
    site, draft = on_servers, on_servers.new_draft().attach()
    submit, (web,) = draft.submission(), site.web_processes

    def stored():
        return {path for path in site.files.rglob("*") if path.is_file()}

    # The kernel lets the web process write half of the attachment, as a disk that fills up does.
    before, limits = stored(), resource.prlimit(web, resource.RLIMIT_FSIZE)
    resource.prlimit(web, resource.RLIMIT_FSIZE, (len(draft.attached) // 2, limits[1]))
    try:
        file = {"file": ("altra.bin", draft.attached[::-1])}
        upload = site.post(f"{draft.url}attachments/", file, kind="other", description="Rilievo")
        page = submit()
    finally:
        resource.prlimit(web, resource.RLIMIT_FSIZE, limits)
    assert (upload.status_code, form_of(upload)["description"]) == (503, "Rilievo")
    assert "Selezionare di nuovo il file «altra.bin»" in upload.text
    assert draft.rows("assessments_attachment", "name") == [("scheda.bin",)]
    assert stored() == before
    draft.assert_never_submitted()

    with ExitStack() as for_the_worker:
        with frozen(site.worker):
            assert SUBMITTED in send_again(site, page).text
            for_the_worker.enter_context(out_of_order(site.files / "frozen"))
        site.hurry()
        postponed = "kind = 'papers' AND state = 'queued' AND failure = 'NotADirectoryError'"
        until(lambda: site.jobs("id", postponed), "the worker fails to store the report")
    draft.assert_submitted_once()


def test_two_workers_get_the_same_job_at_once(on_servers):
    """Both have read it as queued, and wait for its row, before either can take it."""
    site = on_servers
    variables = environment(site.data, **site.variables)
    celery = [sys.executable, "-m", "celery", "--quiet", "--app=polveri.celery"]
    command = [*celery, "worker", "--pool=solo", "--without-mingle", "--without-gossip"]
    waiting = """SELECT 1 FROM pg_stat_activity WHERE datname = current_database()
        AND wait_event_type = 'Lock' AND query LIKE '%SET "state" = ''running''%'"""
    with psycopg.connect(site.database_url) as holder, redis.from_url(site.broker.url) as client:
        with frozen(site.worker):
            invited, message = invite_through_redis(site)
            client.lpush("mail", message)
            holder.execute("SELECT 1 FROM jobs_job WHERE state = 'queued' FOR UPDATE")
        with subprocess.Popen(command, cwd=ROOT, env=variables) as second:
            try:
                until(lambda: len(site.sql(waiting)) == 2, "both workers reach for the job")
                holder.commit()
                site.finish_jobs()
            finally:
                holder.rollback()
                second.terminate()
    assert site.mail.count(invited) == 1
    assert site.jobs("attempts")[-1] == (1,)


def test_twenty_writers_on_sqlite_never_find_it_locked(on_sqlite):
    """Three web processes of eight threads, and the worker, all write at once."""
    site, start = on_sqlite, threading.Barrier(20, timeout=180)

    def write(number):
        start.wait()
        draft = site.new_draft()
        form = form_of(site.get(url := f"{draft.url}steps/1/"))
        start.wait()
        assert site.post(url, **form | {"title": f"Cava {number}"}).status_code == 200
        invited = site.invite()
        start.wait()
        return draft.attach(), invited

    with ThreadPoolExecutor(20) as writers:
        written = list(writers.map(write, range(20)))
    site.finish_jobs()

    assert "is locked" not in site.log.read_text()
    assert "OperationalError" not in site.log.read_text()
    for number, (draft, invited) in enumerate(written):
        title = f"SELECT title FROM assessments_dossier WHERE id = '{draft.id.hex}'"
        assert site.sql(title) == [(f"Cava {number}",)]
        assert [path.read_bytes() for path in (site.files / str(draft.id)).iterdir()] == [
            draft.attached
        ]
        assert site.mail.count(invited) == 1
