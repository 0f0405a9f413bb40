"""The report as a job. A stand-in makes the PDF: tests/reports has the real one."""

import pytest

from assessments.drafts import reporting
from assessments.reports import MissingLibraries
from polveri.jobs import running
from polveri.jobs.models import Job

pytestmark = pytest.mark.django_db


@pytest.fixture
def made(monkeypatch):
    totals = []

    def report_pdf(assessment, progress, pictures):
        totals.append(round(assessment.total.pm10_g_h))
        return b"%PDF"

    monkeypatch.setattr(reporting, "report_pdf", report_pdf)
    return totals


def work():
    running.run(str(Job.objects.get().pk))


def test_a_report_is_made_once_from_the_dossier_as_it_was_asked_for(example, made):
    assert "waiting its turn" in example.post("report/", make="").text("job")
    example.post("report/", make="")
    example.edit("sources", "C").send(length_m="100")
    work()
    work()
    assert made == [834]
    assert "has changed since" in example.visit("report/").text("job")
    example.post("report/", make="")
    work()
    assert made == [834, 934]
    assert example.visit("report/status/").text() == "Download the report (PDF)"


def test_a_report_that_is_out_of_date_before_it_is_made_says_so_and_can_start_again(example, made):
    assert "has changed" not in example.post("report/", make="").text("job")
    example.edit("sources", "C").send(length_m="100")
    assert "Start again with the new data" in example.visit("report/status/").text()
    assert "has changed" not in example.post("report/", make="").text("job")
    work()
    assert made == [934]


def test_an_answer_that_was_only_typed_goes_into_the_report(example):
    page = example.visit("report/")
    (name,) = (name for name in page.values() if name.startswith("answer-"))
    page.send({name: "Circa 60°."}, make="")
    assert "Circa 60°." in example.row.report.dossier_file


def test_progress_is_shown(example, monkeypatch):
    seen = []

    def report_pdf(assessment, progress, pictures):
        progress(40)
        seen.append(example.visit("report/status/").by_id("progress").get("value"))
        return b"%PDF"

    monkeypatch.setattr(reporting, "report_pdf", report_pdf)
    example.post("report/", make="")
    work()
    assert seen == ["40"]


def test_a_failure_is_shown_and_can_be_retried(example, made, monkeypatch):
    def fail(assessment, progress, pictures):
        raise MissingLibraries

    example.post("report/", make="")
    with monkeypatch.context() as broken:
        broken.setattr(reporting, "report_pdf", fail)
        work()
    failed = example.visit("report/").text("job")
    assert "sudo apt-get install libpango" in failed
    assert "Try again" in failed
    example.post("report/", make="")
    work()
    assert example.client.get(example.url + "report/pdf/").getvalue() == b"%PDF"


def test_an_incomplete_dossier_gets_no_report(blank):
    assert "Complete the missing data first." in blank.post("report/", make="").text()
    assert not Job.objects.exists()
