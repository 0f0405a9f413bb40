"""The child process in which libraries read users' files."""

import json
import multiprocessing
import os
import resource
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from assessments.exchange.isolation import Limits, Stopped, TooMuchOutput, running
from tests.limits import programs

LIMITS = Limits(cpu_seconds=600, clock_seconds=600, memory_bytes=200 * 1024**2, output_bytes=10**7)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")


def child(*arguments, files=None, **limits):
    return running(programs.__name__, arguments, files or {}, LIMITS._replace(**limits))


def seen_by(*arguments, files=None):
    with child("look_around", *arguments, files=files) as batches:
        return json.loads(b"".join(batches))


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_it_has_its_files_and_arguments_and_no_secret(monkeypatch):
    monkeypatch.setenv("POLVERI_SECRET_KEY", "hush")
    seen = seen_by("Quantità", "-c", files={"json.py": b"raise SystemExit(9)"})
    assert seen["arguments"] == ["Quantità", "-c"]
    assert seen["files"] == {"json.py": "raise SystemExit(9)"}
    assert "hush" not in seen["environment"].values()
    assert "django" not in seen["modules"]
    assert not Path(seen["folder"]).exists()


def test_batches_are_whole_lines():
    with child("lines") as output:
        batches = list(output)
    assert len(batches) > 1 and all(batch.endswith(b"\n") for batch in batches)
    assert b"".join(batches).split() == [str(number).encode() * 30_000 for number in range(20)]


@pytest.mark.parametrize(
    ("program", "limits"),
    [
        ("spin", {"cpu_seconds": 0.1}),
        ("spin_without_the_timer", {"cpu_seconds": 0.1}),
        ("sleep", {"clock_seconds": 1.5}),
        ("close_and_sleep", {"clock_seconds": 1.5}),
        pytest.param("swell", {}, marks=on_linux),
        ("crash", {}),
    ],
)
def test_a_child_that_is_stopped_gives_its_whole_lines_and_is_gone(program, limits):
    given = []
    with pytest.raises(Stopped), child(program, **limits) as batches:
        given.extend(batches)
    (pid,) = given
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid), 0)


def test_output_is_limited_even_within_a_line():
    with pytest.raises(TooMuchOutput), child("flood") as batches:
        next(batches)


def test_a_fault_of_the_program_is_not_laid_on_the_file():
    with pytest.raises(RuntimeError, match="our own mistake"), child("fail") as batches:
        next(batches)


def test_a_caller_that_stops_reading_leaves_no_child():
    with child("spin") as batches:
        pid = int(next(batches))
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_threads_each_get_their_own_answer():
    with ThreadPoolExecutor(4) as pool:
        assert [seen["arguments"] for seen in pool.map(seen_by, "abcd")] == [*map(list, "abcd")]


def _as_a_job(pipe):
    """A daemon, with lower limits than it asks for its child, and deaf to the signal."""
    resource.setrlimit(resource.RLIMIT_CPU, (100, 100))
    signal.signal(signal.SIGIO, signal.SIG_IGN)
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGIO})
    with child("spin") as batches:
        pipe.send(int(next(batches)))
        next(batches)


@on_linux
def test_a_child_ends_when_its_parent_is_killed(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    (job := context.Process(target=_as_a_job, args=[theirs], daemon=True)).start()
    theirs.close()
    pid = ours.recv()
    assert is_running(pid)
    job.kill()
    job.join()
    deadline = time.monotonic() + 20
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not is_running(pid)
