import threading
import time
from concurrent.futures import Future

import pytest

from polveri.throttling import pages, slots


class Request:
    """A thread that asks for a slot, and holds it until it is ended."""

    def __init__(self, of, who, costly=True, patience_s=600, computes_s=0, rests=False):
        self.outcome, self._ended = Future(), threading.Event()

        def serve():
            is_served = of.take(who, is_costly=costly, patience_s=patience_s)
            while is_served and time.thread_time() < computes_s:
                pass
            self.is_resting = is_served and rests and of.rest()
            self.outcome.set_result(is_served)
            self._ended.wait()
            of.give_back()

        self.thread = threading.Thread(target=serve, daemon=True)
        self.thread.start()
        while not (self.outcome.done() or self.thread.ident in of._turns):
            time.sleep(0.001)

    @property
    def is_served(self):
        return self.outcome.result(120)

    @property
    def waits(self):
        self.thread.join(0.1)
        return not self.outcome.done()

    def end(self):
        self._ended.set()
        self.thread.join(120)


@pytest.fixture
def process(monkeypatch):
    """The slots of a process of three threads, which the pages use too. It grants no grace."""
    monkeypatch.setattr(slots, "_GRACE_S", 0)
    monkeypatch.setattr(slots, "_STALLED_S", 600)
    monkeypatch.setattr(pages, "_PERSON_WAITS_S", 0)
    monkeypatch.setattr(pages, "_SCRIPT_WAITS_S", 0)
    own = slots.Slots(3)
    monkeypatch.setattr(pages, "slots", lambda: own)
    return own


@pytest.fixture
def ask(process):
    made = []

    def ask(who, of=process, **options):
        made.append(Request(of, who, **options))
        return made[-1]

    yield ask
    for each in made:
        each._ended.set()
