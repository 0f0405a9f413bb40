"""Limits and cancelling, with a real child. The test plays the pulse, which has a thread."""

import threading
from contextlib import closing
from pathlib import Path

import pytest

from polveri import environment
from polveri.jobs import queue, recovery, supervising, turns
from polveri.jobs.kinds import KINDS, Kind
from polveri.jobs.models import Job
from tests.jobs import handlers

pytestmark = pytest.mark.django_db


@pytest.fixture
def child(monkeypatch):
    monkeypatch.setattr(supervising, "repeat", lambda action, seconds: threading.Event())
    with closing(supervising.Child("mail")) as child:  # That queue's is the quickest to start.
        yield child


@pytest.fixture
def run(child, monkeypatch):
    def run(handler, **fields):
        monkeypatch.setitem(KINDS, "trial", Kind(handler))
        job = Job.objects.create(kind="trial", **fields)
        supervising.supervise(turns.take(job.pk), child)
        return Job.objects.get(pk=job.pk)

    return run


def is_gone(child):
    return not Path(f"/proc/{child.process.pid}").exists()


def test_one_child_runs_job_after_job_even_if_one_fails(run, child):
    jobs = [run(each) for each in (handlers.quick, handlers.wrong, handlers.quick)]
    ends = [(job.state, job.failure) for job in jobs]
    assert ends == [("done", ""), ("failed", "ZeroDivisionError"), ("done", "")]
    assert child.is_fit


def test_a_job_past_its_memory_fails_for_good(run, child, settings):
    settings.JOB_MEMORY_MB = 300
    job = run(handlers.greedy)
    assert (job.state, job.failure, is_gone(child)) == ("failed", "OutOfMemory", True)
    Job.objects.update(seen_at="2000-01-01T00:00Z")
    recovery.recover()
    assert not turns.due().exists()


def test_a_job_past_its_time_fails_and_leaves_no_temporary_file(run, child, settings):
    settings.JOB_SECONDS, folder = 1, Path(child._folder.name)
    job = run(handlers.endless, queue="long")
    assert (job.state, job.failure, is_gone(child)) == ("failed", "OutOfTime", True)
    assert not folder.exists()


@pytest.mark.parametrize(
    ("seconds", "after"), [(900, ("queued", "long", "")), (1, ("failed", "short", "OutOfTime"))]
)
def test_a_short_job_that_outgrows_its_queue_moves_if_it_would_get_more_time(
    run, settings, seconds, after
):
    settings.SHORT_JOB_SECONDS, settings.JOB_SECONDS = 1, seconds
    job = run(handlers.endless)
    assert (job.state, job.queue, job.failure) == after


def test_a_job_whose_child_dies_is_queued_again(run):
    job = run(handlers.fatal)
    assert (job.state, job.losses) == ("queued", 1)


def test_cancelling_kills_the_work(run, child, monkeypatch):
    pulses, receive = [], child.pipe.recv

    def cancel_at_its_first_step():
        if (message := receive()) == 30:
            pulses[0]()
            assert not is_gone(child)
            queue.cancel(Job.objects.get())
            pulses[0]()
        return message

    def repeat(action, seconds):
        pulses.append(action)
        return threading.Event()

    monkeypatch.setattr(supervising, "repeat", repeat)
    monkeypatch.setattr(child.pipe, "recv", cancel_at_its_first_step)
    job = run(handlers.endless)
    assert (job.state, job.failure, is_gone(child)) == ("failed", "Cancelled", True)


@pytest.mark.parametrize("given", ["2 GB", "-1", "100", "1.5"])
def test_a_limit_that_makes_no_sense_is_refused_by_name(monkeypatch, given):
    monkeypatch.setenv("POLVERI_JOB_MEMORY_MB", given)
    with pytest.raises(SystemExit, match=r"POLVERI_JOB_MEMORY_MB: .* at least 256"):
        environment.job_limit("POLVERI_JOB_MEMORY_MB", 4096, least=256)
