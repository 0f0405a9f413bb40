"""Who may cancel which job, and what its page and the API then say."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from assessments.drafts import fetching
from assessments.pages.edition_admin.actions import start_draft
from assessments.review import impact
from factors.models import Draft
from polveri.jobs import turns
from polveri.jobs.models import Job
from polveri.organisations import members
from tests.support.api import refusal
from tests.support.dossiers import CASES_DIR
from tests.support.pages import Page, visit
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db
CANCELLED = "The request was cancelled."


def cancelled(page):
    """By the page's own button, with no script."""
    (address,) = re.findall(r'formaction="(/jobs/[^"]+)"', page.html)
    back = {"Referer": f"http://testserver{page.url}"}
    after = Page(page.client, page.client.post(address, headers=back, follow=True))
    assert not turns.due().exclude(kind="mail").exists()
    return after


def test_a_report_is_cancelled_and_can_be_asked_for_again(example):
    page = cancelled(example.post("report/", make=""))
    assert page.text("job") == f"{CANCELLED} Make the report"
    assert "waiting its turn" in example.post("report/", make="").text("job")


def test_a_background_is_cancelled(example, owner):
    fetching.request_background(owner, example.row, "orthophoto")
    assert CANCELLED in cancelled(example.visit("backgrounds/")).text()


def test_a_checks_pdf_is_cancelled(client):
    file = SimpleUploadedFile("a.json", (CASES_DIR / "worked-example.json").read_bytes())
    check = Page(client, client.post("/checks/", {"file": file}, follow=True))
    assert cancelled(check.send(pdf="")).text("job") == f"{CANCELLED} Make the PDF"


def test_an_export_is_cancelled():
    page = Person("officer", "officer").post("/inventory/exports/", format="zip")
    assert CANCELLED in cancelled(page).text("exports")


def test_any_admin_cancels_an_editions_impact(example):
    first, second = Person("first", "admin"), Person("second", "admin")
    start_draft(first.user, example.row.edition)
    draft = Draft.objects.get()
    impact.request_preview(first.user, draft)
    assert example.client.post(f"/jobs/{Job.objects.get().pk}/cancel/").status_code == 404
    assert CANCELLED in cancelled(second.visit(reverse("draft_publish", args=[draft.pk]))).text()


@pytest.mark.parametrize(("can_edit", "status"), [(True, 204), (False, 404), (None, 404)])
def test_whoever_can_ask_for_a_report_can_cancel_it(example, can_edit, status):
    other = Person("other")
    if can_edit is not None:
        firm = members.found(other.user, "Studio")
        example.row.shares.create(organisation=firm, can_edit=can_edit)
    example.post("report/", make="")
    address = f"/jobs/{Job.objects.get().pk}/cancel/"
    assert (address in visit(other.client, f"{example.url}report/").html) == bool(can_edit)
    other.client.get(address)
    assert Job.objects.get().is_under_way
    assert other.client.post(address, headers={"HX-Request": "true"}).status_code == status
    assert Job.objects.get().is_cancelled == bool(can_edit)


def test_a_job_that_is_done_stays_done(client, owner):
    job = Job.objects.create(kind="word", owner=owner, state="done")
    client.post(f"/jobs/{job.pk}/cancel/")
    assert Job.objects.get().state == "done"


@pytest.mark.parametrize(
    ("failure", "code", "english", "italian"),
    [
        ("OutOfMemory", "out_of_memory", "more memory than", "memoria massima"),
        ("OutOfTime", "out_of_time", "takes longer than", "tempo massimo"),
    ],
)
def test_a_limit_is_named_on_the_page_and_in_the_api(example, api, failure, code, english, italian):
    example.post("report/", make="")
    path = f"dossiers/{example.row.pk}/report"
    assert api.get(path)["failure"] is None
    Job.objects.update(state="failed", failure=failure)
    assert english in example.visit("report/").text("job")
    told = api.get(path, lang="it")
    assert (told["state"], told["failure"]["code"]) == ("failed", code)
    assert italian in told["failure"]["message"]
    answer = api.call("get", f"{path}/pdf", lang="en")
    assert refusal(answer) == (409, "report_failed")
    assert english in answer.json()["message"]


def test_an_acts_papers_cannot_be_cancelled_and_are_never_silently_missing(filing, api):
    filing.dossier.refresh_from_db()
    page = filing.opened.post("filing/submit/", revision=filing.dossier.updated_at.isoformat())
    papers = Job.objects.filter(kind="papers")
    assert "/cancel/" not in page.html
    assert page.client.post(f"/jobs/{papers.get().pk}/cancel/").status_code == 404

    papers.update(state="failed", failure="OutOfMemory")
    for page in (
        filing.opened.visit("filing/"),
        filing.opened.visit("versions/1/package/"),
        filing.officer.visit(f"{filing.desk}package/"),
    ):
        assert "more memory than" in page.text()
        assert "Try again" in page.text()
        assert "being made" not in page.text()
    assert "could not be made" in filing.officer.visit(filing.desk).text()
    (act,) = api.get(f"cases/{filing.case.pk}")["acts"]
    assert (act["papers_pending"], act["papers_failure"]["code"]) == (True, "out_of_memory")

    filing.opened.post("filing/reprint/")
    run_jobs()
    assert filing.case.acts.get().papers.count() == 2
