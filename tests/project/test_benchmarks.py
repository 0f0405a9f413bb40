"""The benchmarks still fit the pages, and can fail. Nothing is timed here."""

from collections import Counter
from contextlib import suppress
from random import Random
from urllib.parse import urlencode

import pytest

from assessments.review.models import Case
from benchmarks.load.generator import moments
from benchmarks.load.people import draft_of, with_flows
from benchmarks.load.visits import Answer, Applicant, Officer
from benchmarks.measuring import Measure, report
from benchmarks.quarries import quarry
from tests.support.review import Person

pytestmark = pytest.mark.django_db


def follow(script, client):
    """The kinds of its requests, each of which must be answered as the load expects."""
    kinds, ask = [], next(script)
    with suppress(StopIteration):
        while True:
            if ask.fields is None:
                response = client.get(ask.path)
            else:
                form = "application/x-www-form-urlencoded"
                response = client.post(ask.path, urlencode(ask.fields), form)
            assert response.status_code == ask.status and ask.mark in response.content, ask
            kinds.append(ask.kind)
            ask = script.send(Answer(response.content, response.headers.get("Location", "")))
    return kinds


def test_the_loads_people_can_do_their_work(owner, client):
    drafts = [draft_of(owner, with_flows(quarry(n, Random(n)))) for n in (1, 2)]
    applicant = Applicant(drafts, Random(1))
    for task in (applicant.edit_source, applicant.edit_schedule):
        assert {"preview", "save"} <= set(follow(task(), client))
    follow(applicant.switch(), client)
    follow(applicant.submit(), client)
    assert Case.objects.get().state == "submitted"
    officer, desk = Officer(Random(1)), Person("officer", "officer").client
    kinds = {kind for _ in range(3) for kind in follow(officer.work(), desk)}
    assert {"queue", "case", "map", "source's working"} <= kinds


def test_the_schedule_has_its_rate_in_the_warm_up_and_after_it():
    drawn = list(moments(50, (2, 6), Random(1)))
    assert drawn == sorted(drawn) and drawn[-1] < 8
    assert Counter(moment < 2 for moment in drawn) == {True: 100, False: 300}


@pytest.mark.parametrize(("value", "status"), [(300, 0), (301, 1)])
def test_a_missed_goal_is_an_exit_status(capsys, value, status):
    with pytest.raises(SystemExit) as stopped:
        report([Measure("page", value, 300, "ms"), Measure("only shown", 1e9, None, "MB")])
    assert stopped.value.code == status
    assert ("MISSED" in capsys.readouterr().out) == bool(status)
