"""Equation 9, solved for amounts and intervals that a site can keep to."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from assessments.services.mitigation import WATERING
from assessments.services.working import Coefficients, Given, settled
from factors.edition import Constant, Edition

# Round numbers, within those of Tables 9–11.
_LITRES = tuple(tenths / 10 for tenths in range(1, 21))
_HOURS = (1, 2, 3, 4, 6, 8, 12, 24, 48, 72)
LEVEL_PCT = 5
WIDEST_ROAD_M = 100
_AS_GOOD_PCT = 1


@dataclass(frozen=True)
class Recipe:
    """`level` counts steps of `LEVEL_PCT` from the least efficiency, and more if it is awkward."""

    litres_m2: float
    interval_h: float
    efficiency_pct: float
    level: int


class Recipes:
    """The waterings that raise no finding under an edition."""

    def __init__(self, edition: Edition) -> None:
        self._coefficients = Coefficients(edition)[WATERING, None]
        self._bounds = edition.number("limit.watering_pct"), edition.number("check.efficiency_pct")

    def on(self, passes: float, evaporation: float, hours: float) -> tuple[Recipe, ...]:
        """From the weakest: the handiest of each level, and the strongest of all."""
        return _recipes(self._coefficients, self._bounds, passes, evaporation, hours)


@lru_cache(maxsize=1024)
def _recipes(
    coefficients: tuple[Constant, ...],
    bounds: tuple[float, float],
    passes: float,
    evaporation: float,
    hours: float,
) -> tuple[Recipe, ...]:
    least, most = bounds
    road = *coefficients, Given(evaporation, "mm/h", "P"), Given(passes, "1/h", "trh")
    amounts = [Given(litres, "l/m2", "I") for litres in _LITRES]
    found = []
    for interval in (Given(each, "h", "tau") for each in _HOURS):
        for litres in amounts:
            if (efficiency := settled(WATERING.compute(*road, interval, litres))) > most:
                break
            if efficiency > least:
                level = math.ceil((efficiency - least) / LEVEL_PCT)
                found.append(Recipe(litres.value, interval.value, efficiency, level))
    # Less than once a working day only where light traffic makes a daily round too efficient.
    daily = max((each.efficiency_pct for each in found if each.interval_h <= hours), default=0)
    levels: dict[int, list[Recipe]] = {}
    for each in found:
        if each.interval_h > hours and daily:
            if each.efficiency_pct <= daily + _AS_GOOD_PCT:
                continue
            each = replace(each, level=each.level + 1)
        levels.setdefault(each.level, []).append(each)

    def effort(recipe: Recipe) -> tuple[float, float, float]:
        rounds = rounds_a_day(recipe.interval_h, hours)
        return max(1, rounds), abs(recipe.interval_h - hours), recipe.litres_m2

    def handiest(among: list[Recipe], tolerance: float) -> Recipe:
        best = max(each.efficiency_pct for each in among)
        return min((each for each in among if each.efficiency_pct >= best - tolerance), key=effort)

    chosen = [handiest(levels[level], _AS_GOOD_PCT) for level in sorted(levels)]
    if chosen and (best := handiest(levels[max(levels)], 0)) != chosen[-1]:
        chosen.append(replace(best, level=best.level + 1))
    return tuple(chosen)


def rounds_a_day(interval_h: float, hours_per_day: float) -> float:
    """A working day starts with a round, unless the interval is longer than a whole day."""
    return math.ceil(settled(hours_per_day / interval_h)) if interval_h <= 24 else 24 / interval_h


def water_m3_day(
    litres_m2: float, interval_h: float, hours_per_day: float, length_m: float, width_m: float
) -> float:
    return litres_m2 * length_m * width_m * rounds_a_day(interval_h, hours_per_day) / 1000
