"""How many costly requests a web process serves at once, so that it keeps threads for the others.

Threads belong to a process, so each counts its own, in memory. A refusal then asks nothing of the
database, and a process that is killed takes its slots with it.

A request is costly if its route says so. A dossier's size does not tell what its pages cost, so
those are measured: one user's run one after another, and once they have computed for long without
a break, that user's pages are costly for a while.

A request that only waits for a job can rest: it keeps its thread, but is ahead of nobody.
"""

import sys
import threading
import time
from collections.abc import Hashable
from dataclasses import dataclass, field

RETRY_AFTER_S = 2
_COSTLY_CPU_S = 0.3  # An ordinary page takes a tenth of it.
_REMEMBERED_S = 60
_GRACE_S = 0.5  # Behind requests that may yet prove short, even the last thread can wait so long.
_STALLED_S = 5  # A page that lasts so long without computing is waiting for something else.
_LOOK_EVERY_S = 0.05
_PLACES_EACH = 4  # A page with its map, diagram and preview.


def _own_cpu_clock() -> int:
    """Where no thread can read another's, the time that passes stands in."""
    if sys.platform == "linux":
        return time.pthread_getcpuclockid(threading.get_ident())
    return time.CLOCK_MONOTONIC


@dataclass(eq=False)
class _Turn:
    who: Hashable
    is_named: bool  # As costly, by its route.
    patience_s: float
    is_costly: bool = False
    is_running: bool = False
    is_resting: bool = False
    since: float = field(default_factory=time.monotonic)  # When it came, and then when it began.
    clock: int = field(default_factory=_own_cpu_clock)
    cpu_at_start: float = 0
    cpu_ahead: float = 0  # What its user's requests had computed without a break before it.

    @property
    def age(self) -> float:
        return time.monotonic() - self.since

    @property
    def cpu(self) -> float:
        own = time.clock_gettime(self.clock) - self.cpu_at_start if self.is_running else 0
        return self.cpu_ahead + own


class Slots:
    """A request that waits holds a thread too, so `places` bounds those that run or wait."""

    def __init__(self, threads: int) -> None:
        self.places = max(1, threads - max(1, threads // 4))
        self.at_once = min(self.places, max(2, threads // 2))
        self.most_resting = max(1, self.places // 2)
        self._turns: dict[int, _Turn] = {}  # By thread.
        self._heavy_until: dict[Hashable, float] = {}
        self._changed = threading.Condition()

    def take(self, who: Hashable, *, is_costly: bool, patience_s: float) -> bool:
        """Whether this thread's request may go on. Only a costly one is ever refused."""
        turn = _Turn(who, is_costly, patience_s, is_costly)
        with self._changed:
            self._turns[threading.get_ident()] = turn
            if is_costly:
                self._changed.notify_all()  # It may take the place of one that waits.
            while True:
                self._measure()
                if not (ahead := self._ahead_of(turn)):
                    turn.is_running, turn.since = True, time.monotonic()
                    turn.cpu_at_start = time.clock_gettime(turn.clock)
                    return True
                if turn.is_costly and not self._may_wait(turn, ahead):
                    del self._turns[threading.get_ident()]
                    return False
                self._changed.wait(_LOOK_EVERY_S)

    def rest(self) -> bool:
        """Whether this thread's request may go on waiting for a job. One of each user's can."""
        with self._changed:
            if not (turn := self._turns.get(threading.get_ident())) or turn.is_resting:
                return True
            resting = [each.who for each in self._turns.values() if each.is_resting]
            turn.is_resting = turn.who not in resting and len(resting) < self.most_resting
            self._changed.notify_all()
            return turn.is_resting

    def give_back(self) -> None:
        """Whatever this thread holds, which may be nothing."""
        with self._changed:
            self._measure()
            if not (ended := self._turns.pop(threading.get_ident(), None)):
                return
            for each in self._turns.values():
                if each.who == ended.who and each.is_costly == ended.is_costly:
                    each.cpu_ahead = ended.cpu
            self._changed.notify_all()

    def _measure(self) -> None:
        now = time.monotonic()
        pages = [each for each in self._turns.values() if not each.is_named]
        for page in pages:
            if page.cpu > _COSTLY_CPU_S:
                self._heavy_until[page.who] = now + _REMEMBERED_S
        self._heavy_until = {who: end for who, end in self._heavy_until.items() if end > now}
        for page in pages:
            page.is_costly |= page.who in self._heavy_until

    def _ahead_of(self, turn: _Turn) -> list[_Turn]:
        """The running requests that keep it from starting."""
        begun = [each for each in self._turns.values() if each.is_running]
        running = [each for each in begun if not each.is_resting]
        alike = [each for each in running if each.is_costly == turn.is_costly]
        own = [each for each in alike if each.who == turn.who]
        if not turn.is_costly:
            return [each for each in own if each.age < _STALLED_S]
        room = min(self.at_once, self.places - (len(begun) - len(running)))
        return own or (alike if len(alike) >= room else [])

    def _may_wait(self, turn: _Turn, ahead: list[_Turn]) -> bool:
        if turn.age > turn.patience_s:
            return False
        is_moving = max(turn.age, min(each.age for each in ahead)) < _GRACE_S
        has_had_much = any(each.who == turn.who and each.cpu > _COSTLY_CPU_S for each in ahead)
        return (is_moving and not has_had_much) or turn in self._placed()

    def _placed(self) -> list[_Turn]:
        """Those that run come first, then each user's first request, then the most patient."""
        line = [each for each in self._turns.values() if each.is_costly]
        line.sort(key=lambda each: (not each.is_running, -each.patience_s, each.since))
        rank = {each: [o.who for o in line[:n]].count(each.who) for n, each in enumerate(line)}
        line.sort(key=lambda each: (not each.is_running, rank[each]))
        return [each for each in line if rank[each] < _PLACES_EACH][: self.places]
