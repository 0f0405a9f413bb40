"""Whether the change from one version’s stacks to another’s is substantial (§2)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from assessments.services.figures import Figures
from assessments.services.schema.stacks import Stack
from assessments.services.stacks.classes import (
    MOST_TOXIC,
    Emitted,
    Pool,
    Totals,
    pools_of,
    rank_of,
)
from assessments.services.stacks.site import StackResult, plant_of
from assessments.services.stacks.working import (
    CHANGE_FROM,
    INCREASE,
    StackWorking,
    exceeds,
    reaches,
)
from assessments.services.working import Figure, Given, Step
from factors.edition import Constant
from factors.stacks.rules import DUST, UNCLASSED

Rule = Literal["increase", "new_table", "more_toxic", "most_toxic", "hours", "unclassed"]


@dataclass
class Reason:
    """One rule, where something grew or changed. With no `stacks`, it is about the whole site."""

    rule: Rule
    stacks: list[Stack]
    is_met: bool
    members: list[Emitted] = field(default_factory=list)
    pool: Pool | None = None
    figures: tuple[float, float] | None = None  # Before and after.
    edge: Figure | None = None
    trace: list[Step] = field(default_factory=list)


def change_reasons(before: Figures, after: Figures) -> list[Reason]:
    """By the rules of the later version’s edition, for each plant and then for the whole site."""
    old, new = before.ducted.stacks, after.ducted.stacks
    if not (old or new):
        return []
    working, former = StackWorking(after.edition), _formers(old, new)
    gone = [each for each in old if not any(each is kept for kept in former.values())]
    reasons: list[Reason] = []
    for key in dict.fromkeys(plant_of(each.stack) for each in new):
        now = [each for each in new if plant_of(each.stack) == key]
        was = [former[each.stack.id] for each in now if each.stack.id in former]
        was += [each for each in gone if plant_of(each.stack) == key]
        if (len(was), len(now)) != (len(old), len(new)):
            stacks = [each.stack for each in now]
            reasons += _increases(_emitted(was), _emitted(now), stacks, working)
            reasons += _kinds(_emitted(was), _emitted(now), stacks) if was else ()
    reasons += _increases(_emitted(old), _emitted(new), [], working)
    reasons += _kinds(_emitted(old), _emitted(new), [])
    edge = working.rules.constants["change.hours"]
    for stack in (each.stack for each in new if each.stack.id in former):
        hours = former[stack.id].stack.hours_per_year, stack.hours_per_year
        if hours[1] > hours[0]:
            is_met = reaches(hours[1] - hours[0], edge.value)
            reasons.append(Reason("hours", [stack], is_met, figures=hours, edge=edge))
    return reasons


def _formers(old: list[StackResult], new: list[StackResult]) -> dict[str, StackResult]:
    """What each stack was: the one with its code and name, else its code, else its name."""
    found: dict[str, StackResult] = {}
    free = list(old)
    for fields in (("id", "name"), ("id",), ("name",)):
        for stack in (each.stack for each in new if each.stack.id not in found):
            for index, other in enumerate(free):
                if all(getattr(other.stack, name) == getattr(stack, name) for name in fields):
                    found[stack.id] = free.pop(index)
                    break
    return found


def _emitted(results: list[StackResult]) -> list[Emitted]:
    return [each for result in results for each in result.emitted]


def _increases(
    old: list[Emitted], new: list[Emitted], stacks: list[Stack], working: StackWorking
) -> Iterator[Reason]:
    rules, was, now = working.rules, Totals(old, working), Totals(new, working)
    unclassed = dict.fromkeys(each.pool for each in new if each.table == UNCLASSED)
    for pool in (*pools_of(new), *unclassed):
        figures = was[pool].value, now[pool].value
        if not exceeds(figures[1], figures[0]):
            continue
        members = list(filter(pool.takes, new))
        if pool in unclassed:
            yield Reason("unclassed", stacks, False, members, pool, figures)
            continue
        given = (Given(value, "g/h", "mass_flow") for value in reversed(figures))
        increase = working.apply(INCREASE, *given)
        reason = Reason("increase", stacks, True, members, pool, figures, trace=[increase])
        if (share := rules.classes[pool.code].change_pct) and (threshold := pool.threshold(rules)):
            percent = Constant(share, "%", "change_pct", rules.references[CHANGE_FROM.id])
            reason.edge = edge = working.apply(CHANGE_FROM, threshold, percent)
            reason.is_met = reaches(increase.value, edge.value)
            reason.trace.append(edge)
        yield reason


def _kinds(old: list[Emitted], new: list[Emitted], stacks: list[Stack]) -> Iterator[Reason]:
    """A class that is new counts as more toxic if any of its table’s former ones is less so."""

    def named(emitted: list[Emitted]) -> set[tuple[str, str]]:
        return {(each.pool.code, each.identity) for each in emitted}

    changed = named(old) ^ named(new)
    toxic = [e for e in (*old, *new) if e.table in MOST_TOXIC and named([e]) <= changed]
    if toxic:
        yield Reason("most_toxic", stacks, True, toxic)
    for code in dict.fromkeys(each.pool.code for each in new):
        members = [each for each in new if each.pool.code == code]
        ranks = {rank_of(each.pool.code) for each in old if each.table == members[0].table}
        if members[0].table in (*MOST_TOXIC, DUST, UNCLASSED):
            continue
        if not ranks:
            yield Reason("new_table", stacks, True, members, Pool(code))
        elif rank_of(code) not in ranks and rank_of(code) < max(ranks):
            yield Reason("more_toxic", stacks, True, members, Pool(code))
