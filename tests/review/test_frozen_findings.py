"""What a later release does to its findings never reaches a version that was submitted before."""

import io
from dataclasses import replace

import pytest
from django.core.management import call_command

from assessments.presentation.findings import WORDINGS
from assessments.reports.chapters import closing
from assessments.reports.chapters.context import Context
from assessments.review import versions
from assessments.review.models import Version
from assessments.services.findings import CHECKS
from assessments.services.findings.registry import Check
from tests.support.stacks import assessed, stack

pytestmark = pytest.mark.django_db
AS_SUBMITTED = "24\N{NO-BREAK SPACE}µg/m³"


@pytest.fixture
def release(monkeypatch):
    """Replaces a check or a wording, in a process that remembers nothing yet."""

    def release(table, code, value):
        monkeypatch.setitem(table, code, value)
        monkeypatch.setattr(versions, "_memory", type(versions._memory)())

    return release


def shown(filing):
    return filing.officer.visit(filing.desk).response.context["findings"]


def accept(filing):
    button = filing.officer.visit(filing.desk).root.find(".//button[@name='accept']")
    filing.officer.post(f"{filing.desk}findings/", accept=button.get("value"))


def verified():
    call_command("verify", stdout=(printed := io.StringIO()))
    return printed.getvalue()


def reworded():
    return WORDINGS["background_high"]._replace(seen="The air already holds {value}.")


def test_a_new_check_adds_nothing_to_a_submitted_version(filing, release):
    filing.in_review()
    release(
        CHECKS, "terrain_not_flat", Check("terrain_not_flat", "error", "site", 11, _always_hits)
    )
    assert [each["title"] for each in shown(filing)] == [WORDINGS["background_high"].title]
    assert "Faults: 0." in verified()


def _always_hits(figures):
    yield None, {"field": "site.terrain"}


@pytest.mark.parametrize(
    "change",
    [
        {"run": lambda figures: iter(())},
        {"run": lambda figures: iter([(None, {"value": 99, "limit": 1, "field": "site.name"})])},
        {"level": "note"},
    ],
    ids=["not raised", "other figures", "another level"],
)
def test_a_changed_check_leaves_the_finding_as_it_was(filing, release, change):
    filing.in_review()
    release(CHECKS, "background_high", replace(CHECKS["background_high"], **change))
    (finding,) = shown(filing)
    assert (finding["level"], AS_SUBMITTED in finding["seen"]) == ("warning", True)
    accept(filing)
    assert filing.case.open_findings == 0
    assert "Faults: 0." in verified()
    submitted = versions.assessment_of(filing.case.version)
    assert AS_SUBMITTED in _table_of_findings(submitted)


def _table_of_findings(assessment):
    *_, table = closing.findings(Context(assessment))
    return table.rows[0][1]


def test_an_acceptance_outlasts_a_rewording_and_passes_to_the_next_version(filing, release):
    filing.requested()
    accept(filing)
    release(WORDINGS, "background_high", reworded())
    assert [each["is_accepted"] for each in shown(filing)] == [True]
    filing.answer(silt_pct="7")
    (finding,) = shown(filing)
    assert (finding["seen"], finding["is_accepted"]) == (
        f"The air already holds {AS_SUBMITTED}.",
        True,
    )
    assert filing.case.open_findings == 0


def test_a_mark_is_the_same_however_the_warning_is_worded(filing, release):
    filing.requested()
    release(WORDINGS, "background_high", reworded())
    filing.answer(silt_pct="7")
    first, second = Version.objects.values_list("warnings", flat=True)
    assert first == second


def test_another_answer_ends_an_acceptance(filing):
    filing.requested()
    accept(filing)
    filing.opened.visit("report/").send({"answer-background_high-0": "Altra stazione."})
    filing.answer()
    assert filing.case.open_findings == 1


def test_accepting_a_warning_that_has_changed_says_so(filing):
    filing.in_review()
    page = filing.officer.post(f"{filing.desk}findings/", accept="0" * 20)
    assert "Nothing was recorded" in page.text()


def test_the_facts_of_a_stack_tell_its_pollutants_apart():
    def facts(*pollutant):
        found = assessed(stack(pollutant, flow=100_000)).findings
        return {each.code: each.facts for each in found if each.code != "no_receptor"}

    benzene, butadiene = facts("A1/III", 9, "Benzene"), facts("A1/III", 9, "1,3-Butadiene")
    assert benzene["stack_limit_exceeded"] != butadiene["stack_limit_exceeded"]
    assert facts("A1/III", 9.00001, "Benzene") == benzene
