"""What a permit allows in a year, what its holder declares, and where that is more."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from assessments.services.flows import Balance
from assessments.services.inventory.hours import Speeds
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.stacks import Stack
from assessments.services.sources.base import Source
from assessments.services.sources.road import RoadSource
from assessments.services.working import settled

_DIGITS = 3


@dataclass(frozen=True)
class Declared:
    """Days by area, quantities by source in its own measure, and hours by stack. Any may lack."""

    days: Mapping[str, float] = field(default_factory=dict)
    quantities: Mapping[str, float] = field(default_factory=dict)
    rain_days: float | None = None
    speeds: Speeds | None = None
    stack_hours: Mapping[str, float] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any(vars(self).values()) or self.rain_days is not None


class Excess(NamedTuple):
    """`pace` is a quantity within the year's, but more than the declared days allow."""

    kind: Literal["days", "quantity", "pace", "hours"]
    subject: str
    declared: float
    limit: float


def measure_of(source: Source) -> str:
    return source.rate.measure if source.rate else "Mg"


def carried(road: RoadSource, trips: float) -> float:
    """In Mg, with the permitted vehicle."""
    return settled(trips * road.payload_Mg)


class Permitted:
    """A whole year's days by area, and quantities by source. `share` of the year is in force."""

    def __init__(self, dossier: Dossier, share: float = 1) -> None:
        self.dossier, self.share, self.balance = dossier, share, Balance(dossier.flows)
        schedules = {area.id: dossier.schedule_of(area) for area in dossier.areas}
        self.days = {id: each.days_per_year for id, each in schedules.items()}
        self.hours_per_day = {id: each.hours_per_day for id, each in schedules.items()}
        self.quantities = {source.id: self._quantity(source) for source in dossier.sources}

    def _quantity(self, source: Source) -> float:
        days = self.days[source.area]
        times = {"h": self.hours_per_day[source.area] * days, "day": days, "year": 1}
        if source.rate:
            return source.rate.value * times[source.rate.unit.partition("/")[2]]
        return (self.balance.mass_in(source.id) or 0) * times["h"]

    def days_limit(self, area: str) -> float:
        return math.ceil(settled(self.days[area] * self.share))

    def hours_limit(self, stack: Stack) -> float:
        return math.ceil(settled(stack.hours_per_year * self.share))

    def quantity_limit(self, source: Source, share: float | None = None) -> float:
        """Rounded up, to whole things or to the digits shown: who declares it does not exceed."""
        value = self.quantities[source.id] * (self.share if share is None else share)
        if not value or measure_of(source) == "n":
            return math.ceil(settled(value))
        scale = 10.0 ** max(0, _DIGITS - 1 - math.floor(math.log10(value)))
        return math.ceil(settled(value * scale)) / scale

    def trips_limit(self, road: RoadSource) -> float:
        """For a road that is permitted in tonnes."""
        return math.floor(settled(self.quantity_limit(road) / road.payload_Mg))

    def excesses(self, declared: Declared) -> Iterator[Excess]:
        for area, days in declared.days.items():
            if days > (limit := self.days_limit(area)):
                yield Excess("days", area, days, limit)
        for stack in self.dossier.stacks:
            if (hours := declared.stack_hours.get(stack.id, 0)) > (
                limit := self.hours_limit(stack)
            ):
                yield Excess("hours", stack.id, hours, limit)
        for source in self.dossier.sources:
            if (quantity := declared.quantities.get(source.id)) is None:
                continue
            is_yearly = source.rate is not None and source.rate.unit.endswith("/year")
            if quantity > (limit := self.quantity_limit(source)):
                yield Excess("quantity", source.id, quantity, limit)
            elif source.area in declared.days and not is_yearly:
                worked = declared.days[source.area] / self.days[source.area]
                if quantity > (limit := self.quantity_limit(source, worked)):
                    yield Excess("pace", source.id, quantity, limit)
