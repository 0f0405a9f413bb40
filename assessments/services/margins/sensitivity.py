"""How the result moves as each assumed input runs over its range, and where the verdict turns."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from assessments.services.figures import Figures
from assessments.services.margins.assumptions import Assumption, assumptions_of, with_values
from assessments.services.margins.probe import Probe, Probed
from assessments.services.thresholds import Verdict
from assessments.services.working import settled

_FINE_UP_TO = 10  # A range that ends by here is tried in hundredths, and any other in tenths.


@dataclass
class Turn:
    """The first value, on the way to an end of the range, that gives another verdict."""

    value: float
    verdict: Verdict


@dataclass
class End:
    value: float
    outcome: Probed
    turn: Turn | None


@dataclass
class Swing:
    """The emission is lowest at `best` and highest at `worst`."""

    assumption: Assumption
    best: End
    worst: End

    @property
    def width(self) -> float:
        return self.worst.outcome.ratio - self.best.outcome.ratio

    @property
    def doubt(self) -> float:
        """The share of the range that gives another verdict."""
        turned = (abs(end.value - end.turn.value) for end in (self.best, self.worst) if end.turn)
        return sum(turned) / (self.assumption.most - self.assumption.least)

    @property
    def turns(self) -> bool:
        return bool(self.best.turn or self.worst.turn)


@dataclass
class Sensitivity:
    """`swings` run from the widest. `best` and `worst` have every input at that end at once."""

    present: Probed
    swings: list[Swing]
    measured: list[Assumption]
    best: Probed
    worst: Probed

    @property
    def worth_measuring(self) -> Swing | None:
        """Of the inputs that can turn the verdict alone, the one likeliest to."""
        turning = (each for each in self.swings if each.turns)
        return max(turning, key=lambda each: settled(each.doubt), default=None)


def sensitivity_of(figures: Figures) -> Sensitivity:
    """An input that was measured is not varied."""
    trial, assumptions = _Trial(figures), assumptions_of(figures)
    swings = [trial.swing(each) for each in assumptions if not each.is_measured]
    swings = [s for s in swings if s.best.outcome.pm10_g_h < s.worst.outcome.pm10_g_h]
    swings.sort(key=lambda s: (-s.width, s.best.outcome.pm10_g_h - s.worst.outcome.pm10_g_h))
    return Sensitivity(
        trial.probe.present,
        swings,
        [each for each in assumptions if each.is_measured],
        trial.outcome(*((each.assumption, each.best.value) for each in swings)),
        trial.outcome(*((each.assumption, each.worst.value) for each in swings)),
    )


class _Trial:
    def __init__(self, figures: Figures) -> None:
        self.probe, self._sources = Probe(figures), {s.id: s for s in figures.dossier.sources}

    def outcome(self, *values: tuple[Assumption, float]) -> Probed:
        return self.probe.outcome(with_values(self._sources, values))

    def swing(self, assumption: Assumption) -> Swing:
        ends = (self._end(assumption, value) for value in (assumption.least, assumption.most))
        return Swing(assumption, *sorted(ends, key=lambda end: end.outcome.pm10_g_h))

    def _end(self, assumption: Assumption, value: float) -> End:
        outcome, present = self.outcome((assumption, value)), self.probe.present.verdict
        if outcome.verdict == present:
            return End(value, outcome, None)
        scale = 100 if assumption.most <= _FINE_UP_TO else 10
        low, high = sorted((settled(assumption.value * scale), settled(value * scale)))
        onwards = 1 if value > assumption.value else -1
        between = range(math.floor(low) + 1, math.ceil(high))[::onwards]

        def verdict_at(steps: int) -> Verdict:
            return self.outcome((assumption, steps / scale)).verdict

        at = bisect_left(between, True, key=lambda steps: verdict_at(steps) != present)
        if at == len(between):
            return End(value, outcome, Turn(value, outcome.verdict))
        return End(value, outcome, Turn(between[at] / scale, verdict_at(between[at])))
