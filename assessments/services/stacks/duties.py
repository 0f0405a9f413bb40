"""What sets off a duty: an impact assessment (§3), or an optimised height (§4)."""

from dataclasses import dataclass

from assessments.services.schema.stacks import Stack
from assessments.services.stacks.classes import (
    DIOXINS,
    MOST_TOXIC,
    Emitted,
    Pool,
    Totals,
    pools_of,
    table_of,
)
from assessments.services.stacks.working import (
    IMPACT_FROM,
    OPTIMISED_FROM,
    POWER,
    StackWorking,
    exceeds,
    reaches,
)
from assessments.services.working import Figure, Step
from factors.edition import Constant
from factors.stacks.rules import DUST


@dataclass
class Trigger:
    """A figure against its edge. With no edge, presence is enough. With no pool, it is power."""

    pool: Pool | None
    members: list[Emitted]
    figure: Step
    edge: Figure | None
    inclusive: bool = False

    @property
    def identity(self) -> Pool | None:
        return self.pool

    @property
    def is_met(self) -> bool:
        compare = reaches if self.inclusive else exceeds
        return self.edge is None or compare(self.figure.value, self.edge.value)

    @property
    def trace(self) -> list[Step]:
        return [each for each in (self.figure, self.edge) if isinstance(each, Step)]


def thermal_input(stacks: list[Stack], working: StackWorking) -> Step:
    burning = (each.given("thermal_input_MW") for each in stacks if each.thermal_input_MW)
    return working.apply(POWER, *burning)


def impact_triggers(stacks: list[Stack], site: Totals, working: StackWorking) -> list[Trigger]:
    rules, triggers = working.rules, []
    for pool in pools_of(site.emitted):
        entry, edge = rules.classes[pool.code], None
        if pool.code == DUST:
            edge = rules.constants["impact.dust"]
        trigger = _trigger(pool, site, edge)
        if (threshold := pool.threshold(rules)) and entry.impact_times is not None:
            times = Constant(entry.impact_times, "", "times", rules.references[IMPACT_FROM.id])
            trigger.edge = working.apply(IMPACT_FROM, times, threshold)
        trigger.inclusive = pool.code == DUST
        if trigger.edge or pool.code == DIOXINS:
            triggers.append(trigger)
    if (power := thermal_input(stacks, working)).value:
        triggers.append(Trigger(None, [], power, rules.constants["impact.power"]))
    return triggers


def height_triggers(own: list[Emitted], plant: Totals, working: StackWorking) -> list[Trigger]:
    rules, triggers = working.rules, []
    for pool in pools_of(own):
        edge = None
        if table_of(pool.code) not in MOST_TOXIC and (threshold := pool.threshold(rules)):
            edge = working.apply(OPTIMISED_FROM, threshold, rules.constants["height.share"])
        triggers.append(_trigger(pool, plant, edge))
    return triggers


def _trigger(pool: Pool, totals: Totals, edge: Figure | None) -> Trigger:
    return Trigger(pool, list(filter(pool.takes, totals.emitted)), totals[pool], edge)
