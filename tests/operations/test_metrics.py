from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import OperationalError
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from polveri.environment import metrics_token
from polveri.inbox.models import Message
from polveri.inbox.sending import tell
from polveri.jobs.models import Job
from polveri.operations import counting
from tests.support.review import Person, run_jobs

TOKEN = "m" * 32


@pytest.fixture
def scrape(db, client, settings, monkeypatch):
    settings.METRICS_TOKEN = TOKEN
    monkeypatch.setattr(counting, "_keep_flushing", lambda process: None)
    counting._unwritten.clear()

    def scrape():
        text = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text
        return {
            (sample.name.removeprefix("polveri_"), *sample.labels.values()): sample.value
            for family in text_string_to_metric_families(text)
            for sample in family.samples
        }

    return scrape


def test_with_no_token_set_there_are_none(db, client):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404


@pytest.mark.parametrize("given", ["", "Bearer ", f"Bearer {TOKEN}x", TOKEN, "Bearer è"])
def test_not_even_an_admin_reads_them_without_the_token(scrape, given):
    response = Person("admin", "admin").client.get("/metrics", headers={"Authorization": given})
    assert (response.status_code, response.content) == (401, b"")


def test_a_short_token_is_refused(monkeypatch):
    monkeypatch.setenv("POLVERI_METRICS_TOKEN", "secret")
    with pytest.raises(SystemExit, match="POLVERI_METRICS_TOKEN: expected at least 32"):
        metrics_token()


def test_requests_add_up_by_route_and_probes_are_left_out(scrape, client):
    for path in ("/", "/one", "/healthz"):
        client.get(path)
    scrape()
    client.get("/two")
    assert {key[1:]: n for key, n in scrape().items() if key[0] == "requests_total"} == {
        ("GET", "/", "200"): 1,
        ("GET", "unmatched", "404"): 2,
    }


def test_latency_is_a_cumulative_histogram(scrape):
    for seconds in (0.01, 0.3, 0.31, 60):
        counting.count_request("/", "GET", 200, seconds)
    seen = scrape()
    within = [seen["request_duration_seconds_bucket", le, "/"] for le in counting.BOUNDS]
    assert within == [1, 1, 1, 1, 2, 3, 3, 3, 3, 3, 4]
    assert seen["request_duration_seconds_sum", "/"] == pytest.approx(60.62)


def test_counts_outlast_an_outage_of_the_database(scrape):
    counting.count_request("/", "GET", 503, 0.1)
    with patch.object(counting.transaction, "atomic", side_effect=OperationalError):
        counting.flush()
    assert scrape()["requests_total", "GET", "/", "503"] == 1


def test_jobs_and_mail_that_wait(scrape):
    now, hour = timezone.now(), timedelta(hours=1)
    for state, due_at in [("queued", now - hour), ("queued", now), ("failed", now - 9 * hour)]:
        Job.objects.create(kind="report", state=state, due_at=due_at)
    tell("a@example.org", lambda: ("Subject", "Body"), "/")
    Message.objects.update(created_at=now - 2 * hour)
    Job.objects.filter(kind="mail").update(due_at=now + hour)
    seen = scrape()
    assert [seen["jobs", "report", state] for state in ("queued", "running", "failed")] == [2, 0, 1]
    assert seen["job_wait_seconds", "report"] // 3600 == 1
    assert seen["job_wait_seconds", "mail"] == 0
    assert (seen["mail_backlog",], seen["mail_wait_seconds",] // 3600) == (1, 2)
    Job.objects.update(due_at=now)
    run_jobs("mail")
    assert scrape()["mail_backlog",] == 0
