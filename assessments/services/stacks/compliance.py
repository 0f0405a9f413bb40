"""The limits that a stack’s pollutants must meet, and whether they do."""

from dataclasses import dataclass
from typing import Literal

from assessments.services.stacks.categories import Choice, Regime
from assessments.services.stacks.classes import DIOXINS, Emitted, Pool, Totals
from assessments.services.stacks.working import (
    CONCENTRATION_SUM,
    FLOW_SUM,
    StackWorking,
    exceeds,
    reaches,
)
from assessments.services.working import Step
from factors.edition import Constant
from factors.stacks.rules import DUST, UNCLASSED


@dataclass(eq=False)
class LimitCheck:
    """The concentration of `members`, in one stack, against a limit.

    `mass_flow` is the plant’s, where a threshold asks for it. `joint` is both classes of A2.
    """

    basis: Literal["class", "category", "joint"]
    pool: Pool
    members: list[Emitted]
    concentration: Step
    limit: Constant | None
    mass_flow: Step | None = None
    threshold: Constant | None = None
    choice: Choice | None = None

    @property
    def identity(self) -> tuple[object, ...]:
        return self.basis, self.pool, sorted(each.identity for each in self.members)

    @property
    def applies(self) -> bool:
        if self.mass_flow and self.threshold:
            return reaches(self.mass_flow.value, self.threshold.value)
        return self.limit is not None

    @property
    def complies(self) -> bool:
        if not (self.limit and self.applies):
            return True
        if self.choice and self.choice.limit.excluded:
            return not reaches(self.concentration.value, self.limit.value)
        return not exceeds(self.concentration.value, self.limit.value)

    @property
    def trace(self) -> list[Step]:
        return [step for step in (self.mass_flow, self.concentration) if step]


@dataclass
class Judged:
    """A pollutant with its checks, of which the first is its own.

    `needs_name` says that the category has a limit for some substance of its class.
    """

    emitted: Emitted
    checks: list[LimitCheck]
    choices: list[Choice]
    needs_name: bool

    @property
    def limit(self) -> Constant | None:
        return self.checks[0].limit if self.checks and self.checks[0].applies else None

    @property
    def complies(self) -> bool:
        return all(each.complies for each in self.checks)


class Judge:
    def __init__(
        self, own: list[Emitted], plant: Totals, regime: Regime, working: StackWorking
    ) -> None:
        self._own, self._plant, self._regime, self._working = own, plant, regime, working
        self._rules = working.rules
        self._checks: dict[object, LimitCheck] = {}

    @property
    def checks(self) -> list[LimitCheck]:
        return list(self._checks.values())

    def judge(self, emitted: Emitted) -> Judged:
        checks: list[LimitCheck] = []
        choices: list[Choice] = []
        for pool in emitted.pools:
            found = self._choices(emitted, pool)
            own = [self._of_category(each, emitted, pool) for each in found if each.replaces]
            if not own and pool.code != UNCLASSED:
                own = [self._of_class(pool), *self._joint(emitted)]
            checks, choices = checks + own, choices + found
        named = (self._regime.choices_for(key) for key in self._could_be(emitted, emitted.pool))
        return Judged(emitted, checks, choices, needs_name=not choices and any(named))

    def _could_be(self, emitted: Emitted, pool: Pool) -> list[str]:
        """An unnamed pollutant could be any substance of its class. So could dust, and dioxins."""
        if pool.code not in (DUST, DIOXINS) and emitted.pollutant.substance:
            return [emitted.substance] if emitted.substance else []
        if not self._regime.choices:
            return []
        return [key for key, each in self._rules.substances.items() if each.class_code == pool.code]

    def _choices(self, emitted: Emitted, pool: Pool) -> list[Choice]:
        """Those that hold whichever substance it is."""
        each = [self._regime.choices_for(key) for key in self._could_be(emitted, pool)]
        values = {tuple(choice.limit.limit_mg_Nm3 for choice in found) for found in each}
        return each[0] if len(values) == 1 else []

    def _of_class(self, pool: Pool) -> LimitCheck:
        if pool not in self._checks:
            check = self._checks[pool] = self._general(
                "class", pool, [each for each in self._own if pool.takes(each)]
            )
            if threshold := pool.threshold(self._rules):
                check.threshold, check.mass_flow = threshold, self._plant[pool]
        return self._checks[pool]

    def _joint(self, emitted: Emitted) -> list[LimitCheck]:
        both = [each for each in self._own if each.table == emitted.table == "A2"]
        if len({each.pool for each in both}) < 2:
            return []
        if "joint" not in self._checks:
            self._checks["joint"] = self._general("joint", Pool(DIOXINS), both)
        return [self._checks["joint"]]

    def _general(
        self, basis: Literal["class", "joint"], pool: Pool, members: list[Emitted]
    ) -> LimitCheck:
        entry = self._rules.classes[pool.code]
        limit = Constant(entry.limit_mg_Nm3, "mg/Nm3", f"{pool.code}.limit", entry.reference)
        return LimitCheck(basis, pool, members, self._sum(members), limit)

    def _of_category(self, choice: Choice, emitted: Emitted, pool: Pool) -> LimitCheck:
        row, category = choice.limit, self._regime.category
        assert category
        is_named = pool.code in (DUST, DIOXINS) or emitted.substance
        key = row.of if is_named else (row.of, pool)

        def counts(other: Emitted) -> bool:
            if not is_named:
                return pool in other.pools
            codes = {self._rules.substances[name].class_code for name in row.of}
            whole = codes.intersection((DUST, DIOXINS), (each.code for each in other.pools))
            return other.substance in row.of or bool(whole)

        if key not in self._checks:
            members = list(filter(counts, self._own))
            check = LimitCheck("category", pool, members, self._sum(members), None, choice=choice)
            if row.limit_mg_Nm3 is not None:
                check.limit = Constant(row.limit_mg_Nm3, "mg/Nm3", "limit", category.reference)
            if row.threshold_g_h is not None:
                flows = (each.mass_flow for each in self._plant.emitted if counts(each))
                check.mass_flow = self._working.apply(FLOW_SUM, *flows)
                check.threshold = Constant(row.threshold_g_h, "g/h", "from", category.reference)
            self._checks[key] = check
        return self._checks[key]

    def _sum(self, members: list[Emitted]) -> Step:
        return self._working.apply(CONCENTRATION_SUM, *(each.concentration for each in members))
