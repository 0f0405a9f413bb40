"""What the flows downstream become when some masses are changed.

Each source keeps the ratio of what leaves it to what enters it, and its flows out keep their
shares. A mass that was just typed stays as typed, and the other flows out share what is left. With
a recirculation each mass depends on itself, so all are found at once, from a linear system.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from assessments.services import limits
from assessments.services.findings.registry import off_by
from assessments.services.schema.dossier import Flow
from factors.edition import Edition

MOST_SOURCES = 1_000  # The system is solved as a dense one.
_DIGITS = 4


class NotScalable(ValueError):
    """No masses keep every share, or too many sources lie downstream."""


@dataclass
class Scaling:
    """`masses` is by the flow's index. `inflows` has, by source, what entered and what would."""

    masses: dict[int, float]
    inflows: dict[str, tuple[float, float]]


def scale_downstream(flows: Sequence[Flow], was: Mapping[int, float], edition: Edition) -> Scaling:
    """`flows` have their new masses already, and `was` has the earlier one of each that changed."""
    plant = _Plant(flows, was, edition.number("check.mass_pct"))
    reached = plant.downstream()
    laws = {index: law for source in reached for index, law in plant.laws(source).items()}
    entering = dict(zip(reached, _solved(plant, reached, laws), strict=True))
    masses = {}
    for index, (source, slope, offset) in sorted(laws.items()):
        mass = round(slope * entering[source] + offset, 9)
        if not 0 <= mass <= limits.LARGEST:
            raise NotScalable
        if not math.isclose(mass, plant.now[index], rel_tol=10**-_DIGITS / 2, abs_tol=1e-9):
            masses[index] = rounded(mass)
    inflows = {
        source: (
            math.fsum(plant.before[index] for index in plant.into[source]),
            math.fsum(masses.get(index, plant.now[index]) for index in plant.into[source]),
        )
        for source in reached
    }
    return Scaling(masses, {s: pair for s, pair in inflows.items() if not math.isclose(*pair)})


def rounded(value: float) -> float:
    """To four digits, as one would type it: far within the tolerance of a balance."""
    return round(value, max(0, _DIGITS - 1 - math.floor(math.log10(value)))) if value else 0.0


def in_proportion(value: float, inflow: tuple[float, float]) -> float | None:
    """A source's own quantity, changed as what enters it is. None if nothing entered."""
    before, after = inflow
    return min(rounded(value * after / before), limits.LARGEST) if before else None


# A flow's mass is slope × what enters its source + offset.
_Law = tuple[str, float, float]


class _Plant:
    def __init__(self, flows: Sequence[Flow], was: Mapping[int, float], tolerance: float) -> None:
        self.flows, self.typed, self.tolerance = flows, was, tolerance
        self.now = [flow.mass_Mg_h for flow in flows]
        self.before = [was.get(index, mass) for index, mass in enumerate(self.now)]
        self.into: dict[str | None, list[int]] = defaultdict(list)
        self.out_of: dict[str | None, list[int]] = defaultdict(list)
        for index, flow in enumerate(flows):
            self.into[flow.to].append(index)
            self.out_of[flow.from_].append(index)

    def downstream(self) -> list[str]:
        """The sources that a changed flow feeds, directly or not."""
        reached: dict[str, None] = {}
        waiting = list(self.typed)
        while waiting:
            if (source := self.flows[waiting.pop()].to) and source not in reached:
                reached[source] = None
                waiting += self.out_of[source]
        return list(reached)

    def laws(self, source: str) -> dict[int, _Law]:
        """One for each flow out of a source that is free to follow."""
        free = [index for index in self.out_of[source] if index not in self.typed]
        typed = math.fsum(self.now[index] for index in self.out_of[source] if index in self.typed)
        if total := math.fsum(self.now[index] for index in free):
            shares = {index: self.now[index] / total for index in free}
        else:  # Nothing tells how several empty flows would share the material.
            shares = dict.fromkeys(free, 1.0) if len(free) == 1 else {}
        passed = self._passed_on(source)
        return {index: (source, share * passed, -share * typed) for index, share in shares.items()}

    def _passed_on(self, source: str) -> float:
        """What leaves over what enters. A change that mends a balance goes no further."""
        (entered, left), (enters, leaves) = (
            [math.fsum(masses[i] for i in side[source]) for side in (self.into, self.out_of)]
            for masses in (self.before, self.now)
        )
        balances = not off_by(enters, leaves, self.tolerance, max(enters, leaves))
        if enters and balances and abs(enters - leaves) < abs(entered - left):
            return leaves / enters
        return left / entered if entered else 1.0


def _solved(plant: _Plant, sources: list[str], laws: dict[int, _Law]) -> list[float]:
    """What enters each source: the sum of its flows in, each as it stands or by its law."""
    if not laws:
        return [0.0] * len(sources)  # No flow will ask.
    if len(sources) > MOST_SOURCES:
        raise NotScalable
    import numpy as np

    place = {source: at for at, source in enumerate(sources)}
    matrix, known = np.identity(len(sources)), np.zeros(len(sources))
    for source, row in place.items():
        for index in plant.into[source]:
            feeder, slope, offset = laws.get(index, (source, 0, plant.now[index]))
            matrix[row, place[feeder]] -= slope
            known[row] += offset
    try:
        return [float(each) for each in np.linalg.solve(matrix, known)]
    except np.linalg.LinAlgError:  # A loop that nothing leaves.
        raise NotScalable from None
