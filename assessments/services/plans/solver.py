"""One option for each source, so that every limit holds: a knapsack problem, given to HiGHS."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from assessments.services.plans.options import Option

Menus = Sequence[tuple[str, Sequence[Option]]]  # For each source, its area and its options.
Row = list[tuple[int, float]]
_SETTINGS: dict[str, Any] = {
    "output_flag": False,
    "threads": 1,
    # Past these the best choice so far stands. Nodes count the same on every machine.
    "mip_max_nodes": 200,
    "time_limit": 1.5,
}
_FEW_OPTIONS = 200  # Up to here the search is over in moments.
_LARGE_GAP = 0.02  # With more, a choice this near the lightest will do.
_SAFETY = 1e-5  # More than the solver's tolerance.


@dataclass(frozen=True)
class Limit:
    """The sum of each area's emission times its weight must not pass `most`."""

    weights: Mapping[str, float]
    most: float

    def ratio(self, emitted: Mapping[str, float]) -> float:
        return math.fsum(weight * emitted[area] for area, weight in self.weights.items())


def by_area(menus: Menus, chosen: Sequence[Option]) -> dict[str, float]:
    emitted: dict[str, float] = defaultdict(float)
    for (area, _), option in zip(menus, chosen, strict=True):
        emitted[area] += option.pm10_g_h
    return emitted


def strongest(menus: Menus) -> list[Option]:
    return [min(options, key=lambda each: each.pm10_g_h) for _, options in menus]


def choose(menus: Menus, limits: Sequence[Limit], *, roughly: bool = False) -> list[Option]:
    """The fewest measures, and of those the lightest. The strongest options must meet `limits`.

    `roughly` spares a large problem the search, at the price of a few more measures.
    """
    chosen = [options[0] for _, options in menus]
    present = by_area(menus, chosen)
    if not (broken := [limit for limit in limits if limit.ratio(present) > limit.most]):
        return chosen
    problem = _Knapsack(menus, broken)
    for source, option in problem.solve(roughly):
        chosen[source] = option
    return chosen


class _Knapsack:
    """Emissions count from the least that each source can reach, in shares of the room left.

    So every coefficient lies between 0 and 1, however large the dossier's figures are.
    """

    def __init__(self, menus: Menus, limits: list[Limit]) -> None:
        best = strongest(menus)
        floor = by_area(menus, best)
        rooms = [max(limit.most - limit.ratio(floor), 1e-12) for limit in limits]
        allowed: dict[str, float] = {}
        for limit, room in zip(limits, rooms, strict=True):
            for area, weight in limit.weights.items():
                allowed[area] = min(allowed.get(area, math.inf), room / weight)

        self.columns: list[tuple[int, Option]] = []
        self.one_each: list[Row] = []
        self.strongest: list[float] = []
        used: dict[str, Row] = defaultdict(list)
        for source, (area, options) in enumerate(menus):
            if area in allowed and len(options) > 1:
                self.one_each.append([])
                for option in options:
                    if (share := (option.pm10_g_h - best[source].pm10_g_h) / allowed[area]) <= 1:
                        self.one_each[-1].append((len(self.columns), 1))
                        used[area].append((len(self.columns), share))
                        self.columns.append((source, option))
                        self.strongest.append(float(option is best[source]))
        # After the options comes one column for each area: the share of its room that it takes.
        place = {area: len(self.columns) + at for at, area in enumerate(used)}
        self.sums = [[*row, (place[area], -1.0)] for area, row in used.items()]
        rows = (
            tuple((place[a], w * allowed[a] / room) for a, w in limit.weights.items() if a in place)
            for limit, room in zip(limits, rooms, strict=True)
        )
        self.limits = [list(row) for row in dict.fromkeys(rows)]

    def solve(self, roughly: bool) -> list[tuple[int, Option]]:
        if not self.columns:
            return []
        counts = [float(len(option.changes)) for _, option in self.columns]
        weights = [float(option.weight) for _, option in self.columns]
        best = self.strongest + [0.0] * len(self.sums)
        if is_large := len(self.columns) > _FEW_OPTIONS:
            heaviest = max(weights) + 1
            costs = [count + w / heaviest for count, w in zip(counts, weights, strict=True)]
            best = self._rounded(self._least(costs, best, [], whole=False), costs)
        if not (is_large and roughly):
            best = self._least(counts, best, [])
            count = sum(n * round(x) for n, x in zip(counts, best, strict=False))
            as_many = list(enumerate(counts)), 0, count
            best = self._least(weights, best, [as_many], gap=_LARGE_GAP * is_large)
        return [column for column, x in zip(self.columns, best, strict=False) if x > 0.5]

    def _rounded(self, mixed: list[float], costs: list[float]) -> list[float]:
        """A source that mixes options takes the strongest. The room so gained is then spent."""
        share = {column: part for row in self.sums for column, part in row[:-1]}
        area = {column: row[-1][0] for row in self.sums for column, _ in row[:-1]}
        menus = [[column for column, _ in row] for row in self.one_each]
        taken = [min((c for c in menu if mixed[c] > 1e-9), key=share.__getitem__) for menu in menus]
        values = [0.0] * len(mixed)
        for column in taken:
            values[area[column]] += share[column]
        limits = [dict(row) for row in self.limits]
        room = [1 - _SAFETY - sum(w * values[a] for a, w in row) for row in self.limits]
        moves = sorted(
            ((share[column] - share[now]) / (costs[now] - costs[column]), at, column)
            for at, now in enumerate(taken)
            for column in menus[at]
            if costs[column] < costs[now]
        )
        for _, at, column in moves:
            more, place = share[column] - share[taken[at]], area[column]
            left = [r - more * each.get(place, 0) for r, each in zip(room, limits, strict=True)]
            if costs[column] < costs[taken[at]] and min(left) >= 0:
                taken[at], room = column, left
                values[place] += more
        for column in taken:
            values[column] = 1.0
        return values

    def _least(
        self,
        costs: list[float],
        start: list[float],
        more: list[tuple[Row, float, float]],
        *,
        whole: bool = True,
        gap: float = 0,
    ) -> list[float]:
        """Unless it is `whole`, a source may take a part of several options."""
        import highspy

        rows = [(row, 1.0, 1.0) for row in self.one_each] + [(row, 0.0, 0.0) for row in self.sums]
        rows += [(row, 0.0, 1 - _SAFETY) for row in self.limits] + more
        model, kinds = highspy.HighsLp(), highspy.HighsVarType
        model.num_col_, model.num_row_ = len(start), len(rows)
        model.col_cost_ = costs + [0.0] * len(self.sums)
        model.col_lower_, model.col_upper_ = [0.0] * len(start), [1.0] * len(start)
        kind = kinds.kInteger if whole else kinds.kContinuous
        model.integrality_ = [kind] * len(costs) + [kinds.kContinuous] * len(self.sums)
        model.row_lower_, model.row_upper_ = [r[1] for r in rows], [r[2] for r in rows]
        matrix = model.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = list(accumulate((len(row) for row, _, _ in rows), initial=0))
        matrix.index_ = [column for row, _, _ in rows for column, _ in row]
        matrix.value_ = [value for row, _, _ in rows for _, value in row]

        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        known = highspy.HighsSolution()
        for name, value in (_SETTINGS | {"mip_rel_gap": float(gap)}).items():
            highs.setOptionValue(name, value)
        highs.passModel(model)
        if whole:
            known.col_value = start
            highs.setSolution(known)
        highs.run()
        found = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        return list(highs.getSolution().col_value) if found else start
