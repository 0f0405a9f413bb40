"""Which slips reproduce a declared figure, and how likely it is that they do so by chance."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import combinations

from assessments.services.emission import Emission
from assessments.services.figures import Figures
from assessments.services.slips.catalogue import trials_for
from assessments.services.slips.trials import Bench, Trial
from assessments.services.working import Given, settled

# A report also rounds its factors on the way. Pairs are many, and get less room for that.
_SLACK, _PAIR_SLACK = 0.01, 0.002
# Above this many matches expected by chance, a slip is called weak, and a pair is not named.
_CHANCE, _PAIR_CHANCE = 0.2, 0.1
_NEAR = 3  # Results within this multiple of the figure show how crowded its neighbourhood is.
_NAMED = 3
_FAR = 1e12

_Results = list[tuple[tuple[Trial, ...], float]]


@dataclass(frozen=True)
class Match:
    """One slip, or two made together, and the figure that they give."""

    trials: tuple[Trial, ...]
    pm10_g_h: float


@dataclass(frozen=True)
class Explanation:
    """`matches` are alternatives, the nearest first. A `weak` one could well be a coincidence.

    `quantity` and `efficiency_pct` are what would each give the figure, all else being equal.
    """

    matches: list[Match]
    weak: bool
    quantity: Given | None = None
    efficiency_pct: float | None = None


def last_digit(value: float) -> float:
    """The unit of the last digit that was written: 0.01 for 3.05, and 1 for 1200."""
    exponent = Decimal(repr(value)).normalize().as_tuple().exponent
    return 10.0 ** min(0, int(exponent))


@dataclass
class Inquiry:
    """Nothing is tried until `explanation` is read, so a calculation pays nothing for it.

    `digit` is the unit of the declared figure's last digit, where it ends in zeros that count.
    """

    figures: Figures = field(compare=False, repr=False)
    emission: Emission = field(compare=False, repr=False)
    declared: float
    digit: float | None = None

    @property
    def rounding(self) -> float:
        return (self.digit or last_digit(self.declared)) / 2

    def fits(self, value: float, slack: float = 0) -> bool:
        return settled(abs(value - self.declared) / (self.rounding + slack * value)) <= 1

    @cached_property
    def explanation(self) -> Explanation:
        bench = Bench(self.figures, self.emission)
        singles = _results(bench, ((trial,) for trial in trials_for(bench)))
        if matches := self._matches(singles, _SLACK):
            crowded = len(matches) > _NAMED or self._by_chance(singles, _SLACK) > _CHANCE
            return Explanation(matches[:_NAMED], crowded)
        usual = [trials[0] for trials, _value in singles if not trials[0].rare]
        pairs = _results(bench, (p for p in combinations(usual, 2) if p[0].family != p[1].family))
        matches = self._matches(pairs, _PAIR_SLACK)
        if matches and self._by_chance(pairs, _PAIR_SLACK) <= _PAIR_CHANCE:
            return Explanation(matches[:_NAMED], True)
        return Explanation([], False, *self._implied(bench))

    def _matches(self, results: _Results, slack: float) -> list[Match]:
        fitting = [Match(trials, value) for trials, value in results if self.fits(value, slack)]
        named: dict[tuple[tuple[str, str], ...], Match] = {}
        for match in sorted(fitting, key=lambda each: settled(abs(each.pm10_g_h - self.declared))):
            named.setdefault(tuple((trial.code, trial.field) for trial in match.trials), match)
        return list(named.values())

    def _by_chance(self, results: _Results, slack: float) -> float:
        """How many results would fit a figure picked at random nearby, and rounded like this."""
        if not self.declared:
            return math.inf
        low, high = self.declared / _NEAR, self.declared * _NEAR
        near = {f"{value:.6g}" for _trials, value in results if low < value < high}
        return len(near) * (self.rounding / self.declared + slack) / math.log(_NEAR)

    def _implied(self, bench: Bench) -> tuple[Given | None, float | None]:
        emission, quantity, efficiency = self.emission, None, None
        if not (self.declared and emission.pm10_g_h):
            return None, None
        ratio = self.declared / emission.pm10_g_h
        if math.isfinite(value := bench.rate.value * self._times(bench, ratio)):
            quantity = Given(value, bench.rate.unit, "rate")
        if (remaining := ratio * (emission.remaining.value if emission.remaining else 1)) < 1:
            efficiency = 100 * (1 - remaining)
        return quantity, efficiency

    def _times(self, bench: Bench, ratio: float) -> float:
        """The multiple of the quantity that gives the figure.

        A watering does less on a busier road, so there the emission grows faster than the quantity.
        """
        if not (bench.watering_follows_traffic and 1 / _FAR < ratio < _FAR):
            return ratio
        low, high = sorted((1, ratio))
        while high > low * (1 + 1e-5):
            middle = math.sqrt(low * high)
            is_short = (bench.pm10_g_h(Trial("", "", quantity=middle)) or 0) < self.declared
            low, high = (middle, high) if is_short else (low, middle)
        return high


def _results(bench: Bench, ways: Iterable[tuple[Trial, ...]]) -> _Results:
    """A slip that leaves the figure as it is explains nothing."""
    right = bench.emission.pm10_g_h
    found = ((trials, bench.pm10_g_h(*trials)) for trials in ways)
    return [(trials, value) for trials, value in found if value and not math.isclose(value, right)]
