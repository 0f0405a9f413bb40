"""Files that are made by a job. A stand-in makes the Word file, and the test is the worker."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone

from assessments.api import downloads as of_the_api
from assessments.downloads import files, ordering
from assessments.downloads.models import Download
from assessments.pages.shared import downloads
from assessments.personal_data import closing
from assessments.personal_data.consequences import consequences_for
from polveri.audit.trail import trail_of
from polveri.jobs import waiting
from polveri.jobs.models import Job
from polveri.organisations import members
from polveri.throttling.slots import Slots
from tests.support.api import refusal
from tests.support.pages import visit
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db
WORD = "report/word/"


@pytest.fixture(autouse=True)
def made(monkeypatch):
    totals = []

    def report_docx(assessment, *more, **options):
        totals.append(round(assessment.total.pm10_g_h))
        return f"{totals[-1]} g/h".encode()

    monkeypatch.setattr(files, "report_docx", report_docx)
    return totals


@pytest.fixture
def slow(monkeypatch):
    """No job ends while a request waits."""
    monkeypatch.setattr(waiting, "_is_shared", lambda: True)
    monkeypatch.setattr(downloads, "PATIENCE_S", 0)


def word(opened):
    return opened.client.get(opened.url + WORD).getvalue()


def test_a_file_is_made_once_for_each_revision(example, made):
    assert [word(example), word(example)] == [b"834 g/h"] * 2
    example.edit("sources", "C").send(length_m="100")
    assert word(example) == b"934 g/h"
    assert (made, Download.objects.count(), Job.objects.count()) == ([834, 934], 1, 1)


def test_a_slow_file_has_a_page_which_a_second_click_joins(example, slow, made):
    first, second = example.visit(WORD), example.visit(WORD)
    assert first.url == second.url
    assert "waiting its turn" in first.text("job")
    run_jobs("word")
    link = visit(example.client, first.response.redirect_chain[0][0]).by_id("file").get("href")
    assert example.client.get(link).getvalue() == b"834 g/h"
    assert made == [834]


def test_a_newer_revision_stops_the_earlier_file(example, slow, made):
    earlier = example.client.get(example.url + WORD).url
    example.edit("sources", "C").send(length_m="100")
    example.visit(WORD)
    run_jobs("word")
    assert made == [934]
    assert "no longer kept" in visit(example.client, earlier).text("job")


def test_one_that_was_cancelled_starts_again_only_at_a_click(example, slow):
    address = example.client.get(example.url + WORD).url
    example.client.post(f"/jobs/{Job.objects.get().pk}/cancel/")
    said = visit(example.client, address).text("job")
    assert (said, Job.objects.get().state) == (
        "The request was cancelled. Ask for it again",
        "failed",
    )
    example.visit(WORD)
    assert Job.objects.get().state == "queued"


def test_its_page_is_its_users_alone_and_leads_nowhere_else(example, slow):
    address = example.client.get(example.url + WORD).url.partition("?")[0]
    assert ".docx" in visit(example.client, address).text()
    assert ".docx" not in Person("other").visit(address).text()
    run_jobs("word")
    for place in ("//example.org/", "https://example.org/", "javascript:alert(1)"):
        page = visit(example.client, f"{address}?file={place}&back={place}")
        assert page.by_id("file").get("href") == "/dossiers/"


def test_a_ready_file_is_refused_to_whoever_has_lost_access(example):
    partner = Person("partner")
    firm = members.found(partner.user, "Studio")
    share = example.row.shares.create(organisation=firm, can_edit=False)
    assert partner.download(example.url + WORD) == b"834 g/h"
    share.delete()
    assert partner.client.get(example.url + WORD).status_code == 404


def test_the_office_has_downloaded_only_what_it_was_given(filing, slow):
    def downloaded():
        filing.officer.client.get(f"{filing.desk}word/")
        return [entry.verb for entry in trail_of(filing.case)].count("downloaded")

    filing.submit()
    assert downloaded() == 0
    run_jobs("version_word")
    assert downloaded() == 1


def test_a_file_that_the_storage_has_lost_is_made_again(example, made):
    word(example)
    default_storage.delete(Download.objects.get().file.name)
    assert (word(example), made) == (b"834 g/h", [834, 834])


@pytest.mark.parametrize("end", ["dossier", "account", "age", "clock"])
def test_a_file_goes_with_its_dossier_its_account_or_its_day(
    example, end, django_capture_on_commit_callbacks
):
    reader = Person("reader")
    example.row.shares.create(organisation=members.found(reader.user, "Studio"), can_edit=False)
    reader.download(example.url + WORD)
    name = Download.objects.get().file.name
    with django_capture_on_commit_callbacks(execute=True):
        ordering.discard_old()
    assert default_storage.exists(name)
    with django_capture_on_commit_callbacks(execute=True):
        if end == "dossier":
            example.row.delete()
        elif end == "account":
            closing.close(reader.user, consequences_for(reader.user).digest)
        else:
            hours = 25 if end == "age" else -2
            Job.objects.update(seen_at=timezone.now() - timedelta(hours=hours))
            ordering.discard_old()
    assert not (default_storage.exists(name) or Job.objects.filter(kind="word").exists())


def test_the_api_says_why_a_file_failed(example, api, monkeypatch):
    def exhaust(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr(files, "report_docx", exhaust)
    answer = api.call("get", f"dossiers/{example.row.pk}/report/docx", lang="en")
    assert refusal(answer) == (409, "file_failed")
    assert "more memory than" in answer.json()["message"]


def test_the_api_does_not_wait_for_ever(example, api, slow, settings):
    settings.JOB_SECONDS = settings.SHORT_JOB_SECONDS = 0
    answer = api.client.get(f"/api/v1/dossiers/{example.row.pk}/report/docx")
    assert (answer.status_code, answer["Retry-After"]) == (503, "30")
    run_jobs("word")
    assert api.get(f"dossiers/{example.row.pk}/report/docx") == b"834 g/h"


def test_a_request_that_cannot_rest_leaves_its_job_and_comes_back(example, api, slow, monkeypatch):
    monkeypatch.setattr(Slots, "rest", lambda self: False)
    monkeypatch.setattr(of_the_api, "_IN_ITS_SLOT_S", 0)
    answer = api.call("get", f"dossiers/{example.row.pk}/report/docx")
    assert (*refusal(answer), answer["Retry-After"]) == (429, "too_many_requests", "10")
    run_jobs("word")
    assert api.get(f"dossiers/{example.row.pk}/report/docx") == b"834 g/h"
