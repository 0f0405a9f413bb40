"""All the stacks of a site: each one’s limits, heights and self-checks, and the site’s impact."""

from dataclasses import dataclass

from assessments.services.schema.fields import is_blank
from assessments.services.schema.stacks import Stack
from assessments.services.stacks.categories import Regime
from assessments.services.stacks.classes import MOST_TOXIC, Emitted, Totals, emitted_by, pools_of
from assessments.services.stacks.compliance import Judge, Judged, LimitCheck
from assessments.services.stacks.duties import (
    Trigger,
    height_triggers,
    impact_triggers,
    thermal_input,
)
from assessments.services.stacks.heights import Heights, heights_of
from assessments.services.stacks.working import SPEED, StackWorking
from assessments.services.working import Step
from factors.edition import Constant, Edition

PlantKey = tuple[str, str]
_ZERO_CELSIUS = Constant(273.15, "K", "zero_celsius", "SI")


@dataclass
class StackResult:
    """`plant` holds the stacks of its plant, itself included."""

    stack: Stack
    plant: list[Stack]
    regime: Regime
    pollutants: list[Judged]
    checks: list[LimitCheck]
    heights: Heights
    speed: Step | None
    self_check_months: int
    self_check_classes: list[str]  # Those that shorten the usual interval.

    @property
    def emitted(self) -> list[Emitted]:
        return [each.emitted for each in self.pollutants]

    @property
    def limits_comply(self) -> bool:
        return all(each.complies for each in self.checks)

    @property
    def complies(self) -> bool:
        is_free = self.stack.outlet in (None, "vertical")
        return self.limits_comply and self.heights.complies and is_free


@dataclass
class Ducted:
    stacks: list[StackResult]
    impact: list[Trigger]

    @property
    def impact_required(self) -> bool:
        return any(each.is_met for each in self.impact)

    def duties_of(self, result: StackResult) -> list[str]:
        """The keys of the duties that concern a stack, and that cannot be computed."""
        concern = {
            "outlet": True,
            "no_substitute": True,
            "modelled_height": not result.heights.reaches(result.heights.optimised_m),
            "minimise": any(each.table in MOST_TOXIC for each in result.emitted),
            "impact_contents": self.impact_required,
            "sampling": True,
            "certificate": True,
            "other_regimes": True,
        }
        return [key for key, holds in concern.items() if holds]


def plant_of(stack: Stack) -> PlantKey:
    """A stack with no plant is a plant of its own."""
    if is_blank(stack.plant):
        return "stack", stack.id
    return "plant", " ".join(str(stack.plant).split()).casefold()


def assess_stacks(stacks: list[Stack], edition: Edition) -> Ducted:
    if not stacks:
        return Ducted([], [])
    working = StackWorking(edition)
    plants: dict[PlantKey, list[Stack]] = {}
    for stack in stacks:
        plants.setdefault(plant_of(stack), []).append(stack)
    results = {r.stack.id: r for plant in plants.values() for r in _assess_plant(plant, working)}
    ordered = [results[stack.id] for stack in stacks]
    site = Totals([each for result in ordered for each in result.emitted], working)
    return Ducted(ordered, impact_triggers(stacks, site, working))


def _assess_plant(stacks: list[Stack], working: StackWorking) -> list[StackResult]:
    rules, power = working.rules, thermal_input(stacks, working).value
    regimes = [Regime(stack, power, rules) for stack in stacks]
    emitted = [emitted_by(each.stack, each.oxygen, working) for each in regimes]
    plant = Totals([each for own in emitted for each in own], working)
    usual, results = int(rules.number("self_check.usual")), []
    for stack, regime, own in zip(stacks, regimes, emitted, strict=True):
        judge = Judge(own, plant, regime, working)
        pollutants = [judge.judge(each) for each in own]
        heights = heights_of(stack, height_triggers(own, plant, working), working)
        months = {pool.code: rules.classes[pool.code].self_check_months for pool in pools_of(own)}
        interval = min(months.values(), default=usual)
        why = [code for code, each in months.items() if each == interval < usual]
        speed = _speed(stack, working)
        results.append(
            StackResult(
                stack, stacks, regime, pollutants, judge.checks, heights, speed, interval, why
            )
        )
    return results


def _speed(stack: Stack, working: StackWorking) -> Step | None:
    if stack.diameter_m is None or stack.temperature_C is None:
        return None
    given = map(stack.given, ("flow_Nm3_h", "temperature_C", "diameter_m"))
    return working.apply(SPEED, *given, _ZERO_CELSIUS)
