"""Which job goes next, in which queue, and what the clock has to do with it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assessments.inventory import tallying
from polveri.accounts.models import User
from polveri.jobs import queue, recovery, running, turns
from polveri.jobs.models import Job
from tests.support.dossiers import dossier, emitting

pytestmark = pytest.mark.django_db
HOURS_AHEAD = timedelta(hours=2)


def ask(*names, queue_name="short"):
    for name in names:
        queue.enqueue("report", User.objects.get_or_create(email=name)[0], queue_name)


def served(count):
    """Whose the next jobs are, each run to its end."""
    names = ""
    for _ in range(count):
        job = turns.take_next("short")
        running.record(job, {"state": "done"})
        names += job.owner.email
    return names


def test_users_take_turns_however_many_jobs_one_asked_for_first():
    ask(*"aaaabbc")
    assert served(7) == "abcabaa"
    assert turns.take_next("short") is None


def test_whoever_comes_during_a_job_goes_before_its_owners_next():
    ask(*"aa")
    first = turns.take_next("short")
    ask("b")
    first.delete()  # As when its owner asks for a newer report.
    running.record(Job(kind="report", owner=first.owner), {})
    assert served(2) == "ba"


def test_a_second_worker_prefers_whoever_has_nothing_running():
    ask(*"aab")
    assert [turns.take_next("short").owner.email for _ in range(3)] == [*"aba"]


def test_a_queue_gives_only_its_own_jobs():
    ask("a", queue_name="long")
    ask("b")
    assert turns.take_next("mail") is None
    assert turns.take_next("short").owner.email == "b"


def test_a_dossiers_size_chooses_the_queue(example, store, filing):
    example.post("report/", make="")
    store(dossier(*(emitting(1, id=f"S{n}") for n in range(250)))).post("report/", make="")
    filing.submit()
    queues = Job.objects.order_by("created_at").values_list("kind", "queue")
    assert list(queues) == [
        *(("report", "short"), ("report", "long")),
        *(("papers", "short"), ("mail", "mail")),
    ]


@pytest.mark.parametrize(
    ("state", "losses", "silent_s", "after"),
    [
        ("running", 1, 5, "running"),
        ("running", 1, -5, "running"),  # Its worker's clock is a little ahead.
        ("running", 1, 60, "queued"),
        ("running", 1, -7200, "queued"),  # The clock was set back.
        ("running", 2, 60, "failed"),
        ("done", 1, 60, "done"),
    ],
)
def test_lost_jobs_are_queued_again(state, losses, silent_s, after):
    seen_at = timezone.now() - timedelta(seconds=silent_s)
    Job.objects.create(kind="report", state=state, attempts=9, losses=losses, seen_at=seen_at)
    recovery.recover()
    assert Job.objects.get().state == after
    assert bool(turns.take_next("short")) == (after == "queued")


def test_a_job_that_was_postponed_before_the_clock_was_set_back_is_due():
    now = timezone.now()
    for postponed_at in (now, now + HOURS_AHEAD):
        times = {"seen_at": postponed_at, "due_at": postponed_at + timedelta(minutes=1)}
        last = Job.objects.create(kind="report", attempts=1, failure="OSError", **times)
    assert list(turns.due()) == [last]


def test_a_job_that_was_queued_before_the_clock_was_set_back_keeps_its_turn():
    ask("a")
    ahead = timezone.now() + HOURS_AHEAD
    Job.objects.update(created_at=ahead, due_at=ahead, turn_at=ahead, seen_at=ahead)
    recovery.recover()
    ask("b")
    assert served(2) == "ab"


def test_a_failed_tally_is_not_held_for_hours(monkeypatch):
    monkeypatch.setattr(tallying, "_behind", lambda: range(100))
    failed = Job.objects.create(kind=tallying.JOB_KIND, state="failed")
    assert tallying.awaited_job() == failed
    Job.objects.update(seen_at=timezone.now() + HOURS_AHEAD)
    assert tallying.awaited_job().state == "queued"
