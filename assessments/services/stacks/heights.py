"""How high a stack must be (§4)."""

from dataclasses import dataclass

from assessments.services.schema.stacks import Building, Opening, Stack
from assessments.services.stacks.duties import Trigger
from assessments.services.stacks.working import (
    CLEARANCE,
    OPENING,
    OPTIMISED,
    REACH,
    WIDTH,
    StackWorking,
    exceeds,
    reaches,
)
from assessments.services.working import Step


@dataclass
class Neighbour:
    """What a building or an opening asks of the stack. `trace` is its own working."""

    item: Building | Opening
    number: int
    minimum: Step | None
    optimised: Step | None
    trace: list[Step]


@dataclass
class Heights:
    stack: Stack
    neighbours: list[Neighbour]
    triggers: list[Trigger]

    @property
    def must_optimise(self) -> bool:
        return any(each.is_met for each in self.triggers)

    @property
    def minimum_m(self) -> float | None:
        return max((each.minimum.value for each in self.neighbours if each.minimum), default=None)

    @property
    def optimised_m(self) -> float | None:
        asked = (each.optimised.value for each in self.neighbours if each.optimised)
        return max(asked, default=None)

    def reaches(self, metres: float | None) -> bool:
        return metres is None or reaches(self.stack.height_m, metres)

    @property
    def complies(self) -> bool:
        return self.reaches(self.minimum_m) and self.reaches(self.optimised_m)


def heights_of(stack: Stack, triggers: list[Trigger], working: StackWorking) -> Heights:
    heights = Heights(stack, [], triggers)
    near, far = working.rules.number("height.near"), working.rules.number("height.openings")
    for number, building in enumerate(stack.buildings, start=1):
        first, height = len(working.steps), building.given("height_m")
        minimum = working.apply(CLEARANCE, height) if building.distance_m < near else None
        optimised = None
        if heights.must_optimise:
            width = working.apply(WIDTH, building.given("length_m"), building.given("width_m"))
            if not exceeds(building.distance_m, working.apply(REACH, height, width).value):
                optimised = working.apply(OPTIMISED, height, width)
        trace = working.steps[first:]
        heights.neighbours.append(Neighbour(building, number, minimum, optimised, trace))
    for number, opening in enumerate(stack.openings, start=1):
        counts = near <= opening.distance_m <= far
        top = working.apply(OPENING, opening.given("top_m")) if counts else None
        heights.neighbours.append(Neighbour(opening, number, top, None, [top] if top else []))
    return heights
