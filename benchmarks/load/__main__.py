"""Plays the load, and judges it. `--rate` and `--seconds` serve to look for the ceiling."""

import argparse
import asyncio
import gc
import os
import shutil
import time
from collections.abc import Iterator
from itertools import groupby
from math import inf
from pathlib import Path
from random import Random
from statistics import median
from tempfile import NamedTemporaryFile

from benchmarks.load.generator import Sample, moments, play
from benchmarks.load.people import people
from benchmarks.load.serving import PROXY_HEADERS, production, serving
from benchmarks.measuring import Measure, p95, report
from benchmarks.postgres import in_the_region

_ERRORS_SHOWN = 10


def _by_kind(samples: list[Sample]) -> Iterator[Measure]:
    for kind, own in groupby(sorted(samples), lambda each: each.kind):
        times = [1000 * each.seconds for each in own]
        note = f"median {median(times):4.0f} ms, {len(times) / len(samples):5.1%} of requests"
        yield Measure(f"  {kind}, 95 %", p95(times), None, "ms", note)


def _failed_jobs() -> int:
    """There is no mail server, so mail is left out."""
    from polveri.inbox import sending
    from polveri.jobs.models import Job

    return Job.objects.filter(state=Job.State.FAILED).exclude(kind=sending.JOB_KIND).count()


def measures(rate: float, warm_up: float, seconds: float) -> Iterator[Measure]:
    random = Random(1)  # noqa: S311
    everyone = list(people(random))
    gc.freeze()  # The generator's own pauses would count against the server.
    log = NamedTemporaryFile(prefix="polveri-load-", suffix=".log", delete=False)  # noqa: SIM115
    with log, serving(log) as servers:
        schedule = moments(rate, (warm_up, seconds), random)
        before, own = (servers.web_cpu(), servers.worker_cpu()), time.process_time()
        samples = asyncio.run(play(servers.port, PROXY_HEADERS, everyone, schedule))
        web, worker = servers.web_cpu() - before[0], servers.worker_cpu() - before[1]
        own, megabytes = time.process_time() - own, servers.web_megabytes()
    errors, failed = [each.error for each in samples if each.error], _failed_jobs()
    timed = [each for each in samples if each.moment >= warm_up]
    times = sorted(1000 * each.seconds for each in timed)
    note = f"median {median(times):.0f} ms, 99 % {times[len(times) * 99 // 100]:.0f} ms"
    what = f"{len(timed) / seconds:g} requests/s for {seconds:g} s, {len(everyone)} people, 95 %"
    yield Measure(what, p95(times), 300, "ms", note)
    yield from _by_kind(timed)
    yield Measure("requests with an error, warm-up included", len(errors), 0, "")
    yield Measure("jobs that failed", failed, 0, "")
    reports = sum(each.kind == "report's PDF" for each in timed)
    note = f"{reports} fetched; the worker used {worker / (warm_up + seconds):.0%} of a core"
    yield Measure("between two reports", seconds / reports if reports else inf, 15, "s", note)
    note = f"and the generator {1000 * own / len(samples):.1f} ms"
    yield Measure("web processes, CPU a request", 1000 * web / len(samples), None, "ms", note)
    yield Measure("a web process, peak memory", megabytes, None, "MB")
    if errors or failed:
        print(*errors[:_ERRORS_SHOWN], f"The servers' log is {log.name}", sep="\n")
    else:
        Path(log.name).unlink()


if __name__ == "__main__":
    if not shutil.which("redis-server"):
        raise SystemExit("The load needs the program redis-server.")
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--rate", type=float, default=50, help="requests a second")
    parser.add_argument("--warm-up", type=float, default=20, help="seconds that are not timed")
    parser.add_argument("--seconds", type=float, default=60, help="seconds that are timed")
    os.environ.update(production())
    with in_the_region(parser) as options:
        report(measures(options.rate, options.warm_up, options.seconds))
