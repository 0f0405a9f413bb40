"""Counting requests. Each process adds its counts to one table, so any of them can report for all.

Prometheus's own way for several processes needs a shared folder, and stops at one machine.
"""

import atexit
import logging
import os
import threading
import time
from collections import defaultdict
from functools import cache

from django.db import Error, connection, transaction

BOUNDS = ("0.025", "0.05", "0.1", "0.2", "0.3", "0.5", "1.0", "2.5", "5.0", "10.0", "+Inf")
REQUESTS, BUCKET, SECONDS = "requests", "bucket", "seconds"
SEPARATOR = "\t"
_FLUSH_SECONDS = 10
_ADD = (
    "INSERT INTO operations_tally (series, value) VALUES (%s, %s) "
    "ON CONFLICT (series) DO UPDATE SET value = operations_tally.value + excluded.value"
)

logger = logging.getLogger(__name__)
_lock = threading.Lock()
_unwritten: defaultdict[str, float] = defaultdict(float)


def count_request(route: str, method: str, status: int, seconds: float) -> None:
    bound = next(each for each in BOUNDS if seconds <= float(each))
    counts = {
        (REQUESTS, route, method, str(status)): 1,
        (BUCKET, route, bound): 1,
        (SECONDS, route): seconds,
    }
    _add({SEPARATOR.join(series): value for series, value in counts.items()})
    _keep_flushing(os.getpid())


def flush() -> None:
    """While the database is away, the counts wait."""
    with _lock:
        counts = dict(_unwritten)
        _unwritten.clear()
    if not counts:
        return
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.executemany(_ADD, sorted(counts.items()))  # In one order, against deadlocks.
    except Error:
        _add(counts)
        logger.warning("The counts of requests could not be written.", exc_info=True)


def _add(counts: dict[str, float]) -> None:
    with _lock:
        for series, value in counts.items():
            _unwritten[series] += value


@cache
def _keep_flushing(process: int) -> None:
    """Started at a process's first request, since a thread does not outlive a fork."""

    def loop() -> None:
        while True:
            time.sleep(_FLUSH_SECONDS)
            flush()
            connection.close()

    threading.Thread(target=loop, daemon=True).start()
    atexit.register(flush)
