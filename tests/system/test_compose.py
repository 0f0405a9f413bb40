"""The very commands of docker-compose.yml: two web servers, the two workers and the scheduler."""

import json
import re
import secrets
import uuid
from contextlib import ExitStack
from types import SimpleNamespace

import psycopg
import pytest

from tests.support.bucket import bucket_server
from tests.support.compose import HOST, Container, Proxy, empty_redis_database
from tests.support.dossiers import CASES_DIR
from tests.support.pdfs import page_texts
from tests.support.server import until
from tests.support.services import new_database
from tests.system.applicant import Applicant

ADDRESS, TOKEN = f"https://{HOST}/", secrets.token_hex(16)
EMAIL, PASSWORD = "maria.rossi@example.org", "ghiaia-e-sabbia-42"
PASSWORDS = {"password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with ExitStack() as stack:
        database_url, bucket = map(stack.enter_context, (new_database(), bucket_server()))
        variables = bucket.variables | {
            "DATABASE_URL": database_url,
            "REDIS_URL": stack.enter_context(empty_redis_database()),
            "POLVERI_URL": ADDRESS,
            "POLVERI_SECRET_KEY": secrets.token_hex(32),
            "POLVERI_METRICS_TOKEN": TOKEN,
        }
        migrate, *others = (
            Container(name, tmp_path_factory.mktemp(name), variables)
            for name in ("migrate", "web", "web", "worker", "long-worker", "scheduler")
        )
        assert (migrated := migrate.run()).returncode == 0, migrated.stderr
        sql = stack.enter_context(psycopg.connect(database_url, autocommit=True)).execute
        sql("INSERT INTO django_session VALUES ('expired', '', '2020-01-01')")
        assert not any(each.is_healthy() for each in others)
        for each in others:
            stack.enter_context(each.up())
        stack.callback(lambda: [each.process.terminate() for each in others])
        for each in others:
            until(lambda each=each: each.process.poll() is not None or each.is_healthy())
            assert each.process.poll() is None, each.log()
        proxy = Proxy([each.port for each in others[:2]])
        yield SimpleNamespace(containers=others, proxy=proxy, sql=sql, bucket=bucket)


def lines_of(containers):
    return [json.loads(line) for each in containers for line in each.log().splitlines()]


def test_it_insists_on_https(site):
    session = site.proxy.session()
    plain = session.get(f"http://{HOST}/catalogue/", allow_redirects=False)
    assert (plain.status_code, plain.headers["Location"]) == (301, f"{ADDRESS}catalogue/")
    page = session.get(f"{ADDRESS}accounts/login/")
    assert page.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    assert {cookie.secure for cookie in session.cookies} == {True}
    assert session.get(f"{ADDRESS}static/polveri/site.css").status_code == 200


def test_the_scheduler_has_the_house_kept(site):
    until(
        lambda: not site.sql("SELECT 1 FROM django_session WHERE session_key = 'expired'").rowcount
    )


def test_the_first_admin_s_link_holds_on_any_machine_once(site):
    link = re.search(r"https\S+", site.containers[0].run("polveri", "setup").stdout)[0]
    Applicant(ADDRESS, site.proxy.session()).post(link, email="admin@example.org", **PASSWORDS)
    admins = site.sql("SELECT email FROM accounts_user WHERE role = 'admin'").fetchall()
    assert admins == [("admin@example.org",)]
    assert [site.proxy.session().get(link).status_code for _ in range(2)] == [404, 404]


def test_a_limit_counts_on_all_machines_together(site):
    """allauth allows five resets a minute for an address, and each machine sees three."""
    visitor = Applicant(ADDRESS, site.proxy.session())
    data = {"email": "nobody@example.org", "csrfmiddlewaretoken": visitor.token()}
    url = f"{ADDRESS}accounts/password/reset/"
    answers = [visitor.session.post(url, data, allow_redirects=False) for _ in range(6)]
    assert (answers[0].status_code, answers[-1].status_code) == (302, 429)


def test_they_make_one_report_together_and_log_nobody(site):
    applicant = Applicant(ADDRESS, site.proxy.session())
    applicant.post(f"{ADDRESS}accounts/signup/", email=EMAIL, **PASSWORDS)
    site.sql("UPDATE account_emailaddress SET verified = true")
    applicant = Applicant(ADDRESS, site.proxy.session())
    applicant.post(f"{ADDRESS}accounts/login/?who={EMAIL}", login=EMAIL, password=PASSWORD)
    file = ("Rossi.json", (CASES_DIR / "marble-quarry-paper-report.json").read_bytes())
    applicant.report_url = applicant.post(f"{ADDRESS}dossiers/upload/", {"file": file}).url
    asked = applicant.post(applicant.report_url, make="").history[0]
    until(lambda: site.sql("SELECT 1 FROM assessments_report WHERE file <> ''").rowcount)
    copies = [applicant.wait_for("pdf/", "%PDF") for _ in range(2)]
    assert copies == list(site.bucket.objects.values()) * 2
    assert "21,5 g/h" in page_texts(copies[0], pages=2)[1]
    [(job, attempts)] = site.sql("SELECT id::text, attempts FROM jobs_job WHERE kind = 'report'")
    assert attempts == 1

    # The log leads from the request to its job, and on to the worker.
    sent = next(line for line in lines_of(site.containers[:2]) if line.get("job") == job)
    assert sent["request_id"] == asked.headers["X-Request-ID"]
    until(lambda: any(line.get("job") == job for line in lines_of(site.containers[2:])))
    logged = str(lines_of(site.containers)).lower()
    for secret in (
        "rossi",
        "example.org",
        "203.0.113",
        PASSWORD,
        *applicant.session.cookies.values(),
    ):
        assert secret.lower() not in logged


def test_a_long_job_is_left_to_the_long_worker(site):
    job = uuid.uuid4()
    site.sql(
        """INSERT INTO jobs_job (id, kind, queue, state, progress, attempts, losses, failure,
        created_at, due_at, turn_at, seen_at) VALUES (%s, 'inventory_tally', 'long', 'queued',
        0, 0, 0, '', now(), now(), now(), now())""",
        [job],
    )
    worker, long_worker = site.containers[2:4]
    until(lambda: str(job) in long_worker.log())
    assert site.sql("SELECT state FROM jobs_job WHERE id = %s", [job]).fetchall() == [("done",)]
    assert str(job) not in worker.log()


def test_either_web_server_counts_the_requests_of_both(site):
    session = site.proxy.session()
    for _ in range(4):
        session.get(ADDRESS)

    def counted():
        text = session.get(f"{ADDRESS}metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text
        return sum(map(float, re.findall(r"^polveri_requests_total\S+ (\S+)$", text, re.M)))

    until(lambda: counted() >= site.proxy.passed)
    assert [counted(), counted()] == [site.proxy.passed] * 2
