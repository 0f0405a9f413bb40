"""The whole installation's metrics, in Prometheus's terms."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import accumulate

from django.db.models import Count, Min
from django.utils import timezone
from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)
from prometheus_client.registry import Collector

from polveri import __version__
from polveri.inbox.models import Message
from polveri.jobs.kinds import KINDS
from polveri.jobs.models import UNDER_WAY, Job
from polveri.operations import counting
from polveri.operations.housekeeping import LAST_ROUND
from polveri.operations.models import Tally


class Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        counting.flush()
        tallies = dict(Tally.objects.order_by("series").values_list("series", "value"))
        yield from _requests(tallies)
        yield from _jobs()
        yield from _mail()
        yield GaugeMetricFamily(
            "polveri_housekeeping_timestamp_seconds",
            "When the housekeeping last ended with no error.",
            tallies.get(LAST_ROUND, 0),
        )
        release = GaugeMetricFamily(
            "polveri_info", "The release that answered.", labels=["version"]
        )
        release.add_metric([__version__], 1)
        yield release


def _requests(tallies: dict[str, float]) -> Iterator[Metric]:
    total = CounterMetricFamily(
        "polveri_requests", "Requests answered.", labels=["route", "method", "status"]
    )
    buckets: defaultdict[str, dict[str, float]] = defaultdict(dict)
    seconds: dict[str, float] = {}
    for series, value in tallies.items():
        match series.split(counting.SEPARATOR):
            case [counting.REQUESTS, *labels]:
                total.add_metric(labels, value)
            case [counting.BUCKET, route, bound]:
                buckets[route][bound] = value
            case [counting.SECONDS, route]:
                seconds[route] = value
    latency = HistogramMetricFamily(
        "polveri_request_duration_seconds", "Time to begin an answer.", labels=["route"]
    )
    for route, counts in buckets.items():
        within = accumulate(counts.get(bound, 0) for bound in counting.BOUNDS)
        latency.add_metric([route], list(zip(counting.BOUNDS, within, strict=True)), seconds[route])
    yield from (total, latency)


def _jobs() -> Iterator[Metric]:
    states = (*UNDER_WAY, Job.State.FAILED)
    wanted = Job.objects.exclude(failure=Job.CANCELLED)
    rows = wanted.filter(state__in=states).values_list("kind", "state")
    counts = {(kind, state): count for kind, state, count in rows.annotate(Count("pk"))}
    due = Job.objects.filter(state=Job.State.QUEUED, due_at__lte=timezone.now())
    oldest = dict(due.values_list("kind").annotate(Min("due_at")))
    jobs = GaugeMetricFamily("polveri_jobs", "Jobs that are not done.", labels=["kind", "state"])
    wait = GaugeMetricFamily(
        "polveri_job_wait_seconds", "How long the oldest queued job has been due.", labels=["kind"]
    )
    for kind in sorted(KINDS):
        wait.add_metric([kind], _age(oldest.get(kind)))
        for state in states:
            jobs.add_metric([kind, state.value], counts.get((kind, state), 0))
    yield from (jobs, wait)


def _mail() -> Iterator[Metric]:
    waiting = Message.objects.filter(sent_at=None, job__state__in=UNDER_WAY)
    found = waiting.aggregate(count=Count("pk"), oldest=Min("created_at"))
    yield GaugeMetricFamily("polveri_mail_backlog", "Messages still to mail.", found["count"])
    yield GaugeMetricFamily(
        "polveri_mail_wait_seconds", "The age of the oldest of them.", _age(found["oldest"])
    )


def _age(moment: datetime | None) -> float:
    return max(0, (timezone.now() - moment).total_seconds()) if moment else 0
