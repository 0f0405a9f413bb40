"""The sensitivity chart's axis: the ratio to the lower threshold, in percent of its width."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.margins.probe import Probed
from assessments.services.thresholds import Verdict

_SLACK, _FARTHEST = 1.08, 2.5  # A bar is cut at this multiple of the threshold or the result.


class Mark(NamedTuple):
    at: float
    label: str


class Half(NamedTuple):
    """A bar from the present result to that at one end of a range."""

    left: float
    width: float
    verdict: Verdict
    is_cut: bool


class Axis:
    """Thresholds differ a little in proportion, so the upper mark is the highest comparison's."""

    def __init__(self, figures: Figures, ratios: list[float], writer: Writer) -> None:
        highest = max(figures.comparisons, key=lambda each: each.lower.value)
        self._present = present = highest.lower.value
        least = max(1, present)
        self._end = _SLACK * min(max([least, *ratios]), _FARTHEST * least)
        self.present = Mark(
            self._at(present),
            writer.gettext("Present ratio: {ratio}", ratio=writer.number(present)),
        )
        self.lower = Mark(self._at(1), writer.gettext("Lower threshold"))
        upper = present / highest.upper.value if present else self._end
        label = writer.gettext("Upper threshold")
        self.upper = Mark(self._at(upper), label) if upper < self._end else None
        step = next(s for s in _steps() if self._end / s < 6)
        ticks = (step * n for n in range(int(self._end / step) + 1))
        self.ticks = [Mark(self._at(t), writer.exact(t)) for t in ticks if self._at(t) < 97]

    def _at(self, ratio: float) -> float:
        return round(100 * min(1, ratio / self._end), 2)

    def half(self, outcome: Probed) -> Half:
        left, right = sorted((self._at(self._present), self._at(outcome.ratio)))
        return Half(left, round(right - left, 2), outcome.verdict, outcome.ratio > self._end)


def _steps() -> Iterator[float]:
    return (each * 10**power for power in count() for each in (0.25, 0.5, 1, 2))
