"""The steps of one trade, from the mildest. A step is computed only when it is looked at."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import cache

from assessments.services.plans.options import Tier
from assessments.services.plans.trial import Trial
from assessments.services.thresholds import Verdict

Step = Callable[[], Trial]


class Ladder:
    """The first `moderate` steps leave at least half of what is traded. By default all do."""

    def __init__(self, steps: Iterable[Step], moderate: int | None = None) -> None:
        self.steps: list[Step] = [cache(step) for step in steps]
        self.moderate = self.steps[:moderate]

    def __bool__(self) -> bool:
        return bool(self.steps)

    @property
    def furthest(self) -> Trial:
        return self.steps[-1]()


def mildest(steps: list[Step], tier: Tier, target: Verdict) -> Trial | None:
    """The first step from which the options of a tier reach a verdict with the margin."""
    if not steps or not steps[-1]().has_margin(tier, target):
        return None
    at = bisect_left(steps, True, hi=len(steps) - 1, key=lambda s: s().has_margin(tier, target))
    return steps[at]()
