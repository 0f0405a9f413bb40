"""A worker runs one job at a time from each of its queues, so that no queue waits for another."""

import logging
import threading
from collections.abc import Collection

from django.db import connection

from polveri.jobs import turns
from polveri.jobs.models import Job
from polveri.jobs.recovery import Watch
from polveri.jobs.supervising import PULSE_S, Child, repeat, supervise
from polveri.outages.causes import is_outage

_AT_LEISURE_S = 3 * PULSE_S

logger = logging.getLogger(__name__)


class _Server(threading.Thread):
    """It looks at the table when a message says so, and at each pulse, should one be lost."""

    def __init__(self, queue: str) -> None:
        super().__init__(daemon=True)
        self.queue, self.is_stopping, self.woken = queue, False, threading.Event()
        self._child: Child | None = None

    def run(self) -> None:
        while not self.is_stopping:
            self.woken.clear()
            if not self._serve_one():
                self.woken.wait(PULSE_S)
        if self._child:
            self._child.close()
        connection.close()

    def _serve_one(self) -> bool:
        try:
            if self._child and not self._child.is_fit:
                self._child.close()
                self._child = None
            # A long job can wait for its child to start. The others find one ready.
            if self.queue == Job.Queue.LONG and not turns.due().filter(queue=self.queue).exists():
                return False
            self._child = self._child or Child(self.queue)
            if job := turns.take_next(self.queue):
                supervise(job, self._child)
        except Exception as error:
            if is_outage(error):
                logger.warning("A queue cannot be served: %s", type(error).__name__)
            else:
                logger.exception("A queue cannot be served.")
            connection.close()
            self.woken.wait(_AT_LEISURE_S)
            return False
        return job is not None


_servers: list[_Server] = []


def start(queues: Collection[str]) -> None:
    _servers.extend(_Server(each) for each in Job.Queue.values if each in queues)
    for each in _servers:
        each.start()
    repeat(Watch().look, _AT_LEISURE_S)


def wake() -> None:
    for each in _servers:
        each.woken.set()


def stop() -> None:
    """Jobs that are running are let end."""
    for each in _servers:
        each.is_stopping = True
    wake()
    for each in _servers:
        each.join()
