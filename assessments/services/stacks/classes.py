"""What a stack emits, and which of its emissions add up (Allegato 1)."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from assessments.services.schema.stacks import Stack, StackPollutant
from assessments.services.stacks.working import ANNUAL, FLOW_SUM, MASS_FLOW, OXYGEN, StackWorking
from assessments.services.working import Figure, Step
from factors.edition import Constant
from factors.stacks.rules import DUST, UNCLASSED, StackRules

DIOXINS = "A2/I"
MOST_TOXIC = ("A1", "A2")
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_CUMULATIVE, _ONE_BY_ONE = ("A1", "B", "D"), ("C", UNCLASSED)


def table_of(code: str) -> str:
    return code.partition("/")[0]


def rank_of(code: str) -> int:
    """0 is the most toxic class of its table."""
    numeral = code.partition("/")[2]
    return _NUMERALS.index(numeral) if numeral else 0


class Pool(NamedTuple):
    """What one threshold is compared with: a class, or one substance of table C."""

    code: str
    substance: str = ""

    def takes(self, emitted: "Emitted") -> bool:
        table, other = table_of(self.code), emitted.pool.code
        if table in _CUMULATIVE:
            return table_of(other) == table and rank_of(other) <= rank_of(self.code)
        return self in emitted.pools

    def threshold(self, rules: StackRules) -> Constant | None:
        entry = rules.classes[self.code]
        if entry.threshold_g_h is None:
            return None
        return Constant(entry.threshold_g_h, "g/h", f"{self.code}.threshold", entry.reference)


@dataclass(eq=False)
class Emitted:
    """One pollutant of one stack. `substance` is its key in the rules, if they know its name."""

    stack: Stack
    pollutant: StackPollutant
    substance: str | None
    identity: str  # The same for the same substance in any stack.
    mass_flow: Step
    annual: Step
    concentration: Figure  # At the reference oxygen, if there is one.
    pools: tuple[Pool, ...] = field(init=False)

    def __post_init__(self) -> None:
        code = self.pollutant.class_
        own = Pool(code, self.identity if table_of(code) in _ONE_BY_ONE else "")
        self.pools = (own, Pool(DUST)) if self.pollutant.particulate else (own,)

    @property
    def pool(self) -> Pool:
        return self.pools[0]

    @property
    def table(self) -> str:
        return table_of(self.pool.code)

    @property
    def trace(self) -> list[Step]:
        steps = (self.mass_flow, self.annual, self.concentration)
        return [each for each in steps if isinstance(each, Step)]


def emitted_by(stack: Stack, oxygen: Constant | None, working: StackWorking) -> list[Emitted]:
    """Two unnamed pollutants of one class in one stack are two substances."""
    found = []
    unnamed: Counter[str] = Counter()
    for each in stack.pollutants:
        name = " ".join((each.substance or "").split())
        key = working.rules.substance_named(name) if name else None
        unnamed[each.class_] += not name
        identity = key or name.casefold() or f"{each.class_}#{unnamed[each.class_]}"
        concentration: Figure = each.given("concentration_mg_Nm3")
        mass_flow = working.apply(MASS_FLOW, stack.given("flow_Nm3_h"), concentration)
        annual = working.apply(ANNUAL, mass_flow, stack.given("hours_per_year"))
        if oxygen and stack.oxygen_pct is not None:
            concentration = working.apply(OXYGEN, concentration, oxygen, stack.given("oxygen_pct"))
        found.append(Emitted(stack, each, key, identity, mass_flow, annual, concentration))
    return found


def pools_of(emitted: Iterable[Emitted]) -> list[Pool]:
    """Those that have a class, in the order of their first pollutant."""
    pools = (pool for each in emitted for pool in each.pools if pool.code != UNCLASSED)
    return list(dict.fromkeys(pools))


class Totals(dict[Pool, Step]):
    """The mass flow of each pool over some stacks: a plant, or the whole site."""

    def __init__(self, emitted: list[Emitted], working: StackWorking) -> None:
        self.emitted, self._working = emitted, working

    def __missing__(self, pool: Pool) -> Step:
        flows = (each.mass_flow for each in self.emitted if pool.takes(each))
        self[pool] = self._working.apply(FLOW_SUM, *flows)
        return self[pool]
