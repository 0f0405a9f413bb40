"""What a process remembers of the dossiers that it computed last."""

from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock
from typing import Generic, TypeVar

from assessments.services.figures import Figures

T = TypeVar("T")
_ROOM = 1_000_000  # About 150 dossiers of 40 sources, which take 40 MB.
_FEWEST = 8  # So many fit, however large they are.
_A_COMPARISON = 200


def weight_of(file_bytes: int, figures: Figures) -> int:
    """Memory follows the size of the file, but for comparisons: receptors times groups."""
    return file_bytes + _A_COMPARISON * len(figures.comparisons)


class Memory(Generic[T]):
    """One value for each key, with the stamp of what it was computed from.

    When it is full, it forgets what has gone unused longest.
    """

    def __init__(self) -> None:
        self._kept: OrderedDict[Hashable, tuple[Hashable, T, int]] = OrderedDict()
        self._lock = Lock()

    def get(self, key: Hashable, stamp: Hashable) -> T | None:
        with self._lock:
            if key not in self._kept or self._kept[key][0] != stamp:
                return None
            self._kept.move_to_end(key)
            return self._kept[key][1]

    def put(self, key: Hashable, stamp: Hashable, value: T, weight: int) -> None:
        with self._lock:
            self._kept[key] = stamp, value, min(weight, _ROOM // _FEWEST)
            self._kept.move_to_end(key)
            held = sum(each[2] for each in self._kept.values())
            while held > _ROOM:
                held -= self._kept.popitem(last=False)[1][2]
