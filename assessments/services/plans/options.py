"""The ways in which one source can be mitigated, each with its emission and its burden."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum

from assessments.services import limits
from assessments.services.emission import Emission
from assessments.services.plans.changes import Change, RuledOut
from assessments.services.plans.watering import Recipes, water_m3_day
from assessments.services.schema.mitigation import Watering
from assessments.services.sources.factor import FactorSource
from assessments.services.sources.road import RoadSource
from assessments.services.working import settled
from factors.edition import Edition

# How heavy each measure is, to choose between plans that have as many. A watering weighs its level.
WEIGHTS = {"controlled": 6, "suppressant": 12, "enclosure": 20, "filter": 25}
_LAST_RESORT_WEIGHT = 30
_PLANT_STEPS = (5, 7, 8)  # Processing and piles stay in one place; digging and hauling do not.
_MOBILE = ("stone_drilling",)


class Tier(IntEnum):
    """How far an option goes. An officer may well question a `LAST_RESORT`."""

    NONE = 0
    WATER = 1
    WORKS = 2
    LAST_RESORT = 3


@dataclass(frozen=True)
class Option:
    pm10_g_h: float
    changes: tuple[Change, ...] = ()
    weight: int = 0
    tier: Tier = Tier.NONE

    def plus(self, change: Change, weight: int, tier: Tier, pm10_g_h: float) -> "Option":
        weight += self.weight + _LAST_RESORT_WEIGHT * (tier is Tier.LAST_RESORT)
        return Option(pm10_g_h, (*self.changes, change), weight, max(tier, self.tier))


class Menu:
    """The options of one source. The first leaves it as it is, or only mends a weak watering."""

    def __init__(self, emission: Emission, edition: Edition, ruled_out: RuledOut) -> None:
        self._emission, self._edition, self._ruled_out = emission, edition, ruled_out
        self._source = source = emission.source
        self._has = ["watering" if m.kind == "watering" else m.measure for m in source.mitigations]
        self._waters = sum(name in ("watering", "wetting") for name in self._has)
        pairs = zip(self._has, emission.efficiencies, strict=True)
        dry = (each.value for name, each in pairs if name not in ("watering", "wetting"))
        self._without_water = emission.unmitigated.value * math.prod(1 - c / 100 for c in dry)

    def options(self, recipes: Recipes, hours: float) -> list[Option]:
        present = self._emission.pm10_g_h
        if not present:
            return [Option(0)]
        first = self._watered(recipes, hours) if self._source.is_road else self._controlled()
        options = [Option(present), *(each for each in first if each.pm10_g_h < present)]
        if len(options) > 1 and self._is_watered_too_little():
            options[:2] = [replace(options[1], tier=Tier.NONE)]
        return options + [more for each in options for more in self._declared(each)]

    def _allows(self, kind: str, replacing: int = 0) -> bool:
        has_room = kind == "controlled" or len(self._has) - replacing < limits.MITIGATIONS
        return has_room and self._ruled_out.allows(kind, self._source.id)

    def _is_watered_too_little(self) -> bool:
        if self._waters != 1 or "watering" not in self._has:
            return False
        efficiency = self._emission.efficiencies[self._has.index("watering")].value
        return settled(efficiency) <= self._edition.number("limit.watering_pct")

    def _watered(self, recipes: Recipes, hours: float) -> Iterator[Option]:
        """A new watering takes the place of all the water that the road has."""
        road, basis = self._source, self._emission.basis
        assert isinstance(road, RoadSource) and basis and basis.passes
        if not self._allows("watering", self._waters):
            return
        old = next((each for each in road.mitigations if isinstance(each, Watering)), None)
        evaporation = self._edition.number("default.evaporation_mm_h")
        if old and old.evaporation_mm_h is not None:
            evaporation = old.evaporation_mm_h
        traffic = max(basis.passes.value, (old and old.traffic_per_h) or 0)
        overlaps = "wetting" in self._has or ("suppressant" in self._has and not old)
        is_paved = road.kind == "paved_road"  # Eq. 9 was made for unpaved roads.
        for each in recipes.on(traffic, evaporation, hours):
            a_metre = water_m3_day(each.litres_m2, each.interval_h, hours, road.length_m, 1)
            values = {
                "litres_m2": each.litres_m2,
                "interval_h": each.interval_h,
                "efficiency_pct": each.efficiency_pct,
                "traffic_per_h": traffic,
                "water_m3_day_m": a_metre,
                "replaces": bool(self._waters),
                "overlaps": "suppressant" in self._has,
                "paved": is_paved,
            }
            left = self._without_water * (1 - each.efficiency_pct / 100)
            tier = Tier.LAST_RESORT if overlaps or (is_paved and not old) else Tier.WATER
            yield Option(0).plus(Change("watering", road.id, values), each.level, tier, left)

    def _controlled(self) -> Iterator[Option]:
        """A factor that includes wetting takes the place of a declared one."""
        source = self._source
        if not isinstance(source, FactorSource) or source.controlled:
            return
        row = self._edition.factors[source.factor]
        if not row.pm10 or row.pm10_controlled is None or not self._allows("controlled"):
            return
        is_dry, share = row.control == "filter", row.pm10_controlled / row.pm10
        if is_dry and "filter" in self._has:
            return
        replaces = bool(self._waters) and not is_dry
        tier = Tier.WORKS if is_dry else Tier.WATER
        if replaces or (row.control == "cover_or_wetting" and self._is_covered()):
            tier = Tier.LAST_RESORT
        values = {"control": row.control, "efficiency_pct": 100 * (1 - share), "replaces": replaces}
        left = share * (self._emission.pm10_g_h if is_dry else self._without_water)
        weight = WEIGHTS["filter" if is_dry else "controlled"]
        yield Option(0).plus(Change("controlled", source.id, values), weight, tier, left)

    def _declared(self, option: Option) -> Iterator[Option]:
        """The option with a suppressant or an enclosure on top, at its reference efficiency."""
        source = self._source
        if source.kind == "unpaved_road" and "suppressant" not in self._has:
            kind, overlaps = "suppressant", bool(self._waters or option.changes)
        elif self._can_be_enclosed() and not self._is_covered():
            kind, overlaps = "enclosure", False
            if isinstance(source, FactorSource) and (source.controlled or option.changes):
                overlaps = self._edition.factors[source.factor].control != "wetting"
        else:
            return
        efficiency = self._edition.number(f"efficiency.{kind}")
        is_usual = 0 < efficiency <= self._edition.number("check.efficiency_pct")
        if is_usual and self._allows(kind, replacing=-len(option.changes)):
            change = Change(kind, source.id, {"efficiency_pct": efficiency, "overlaps": overlaps})
            tier = Tier.LAST_RESORT if overlaps else Tier.WORKS
            yield option.plus(change, WEIGHTS[kind], tier, option.pm10_g_h * (1 - efficiency / 100))

    def _is_covered(self) -> bool:
        return "enclosure" in self._has or "cover" in self._has

    def _can_be_enclosed(self) -> bool:
        source, edition = self._source, self._edition
        if source.is_road or getattr(source, "factor", None) in _MOBILE:
            return False
        # An own factor by the hour or the kilometre may be an engine, or a neighbour's emission.
        if source.kind == "custom" and source.activity_measure(edition) not in ("Mg", "m3"):
            return False
        return source.wizard_step(edition) in _PLANT_STEPS
