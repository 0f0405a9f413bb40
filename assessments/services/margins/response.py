"""An area's PM10 when the activity of some of its sources is multiplied.

An emission is proportional to its activity, except on a watered road: more traffic also dries it.
"""

from collections.abc import Callable

from assessments.services.comparison import AreaResult
from assessments.services.emission import Emission
from assessments.services.mitigation import REMAINING, WATERING
from assessments.services.sources.base import Source
from assessments.services.sources.custom import CustomSource
from assessments.services.working import Figure, Given, Step


def follows_production(source: Source) -> bool:
    """An own factor per hour is a known emission, such as a neighbour's, whatever is produced."""
    return not (isinstance(source, CustomSource) and source.factor_unit.endswith("/h"))


def is_per_year(source: Source) -> bool:
    return source.rate is not None and source.rate.unit.endswith("/year")


class Response:
    """`scales` picks the sources. A watering's stated traffic follows them only if told to."""

    def __init__(
        self, area: AreaResult, scales: Callable[[Source], bool], *, with_stated_traffic: bool
    ) -> None:
        self._with_stated_traffic = with_stated_traffic
        self._fixed = self._proportional = 0.0
        self.watered: list[Emission] = []
        for emission in area.total.emissions:
            if not scales(emission.source):
                self._fixed += emission.pm10_g_h
            elif any(isinstance(each, Step) for each in emission.efficiencies):
                self.watered.append(emission)
            else:
                self._proportional += emission.pm10_g_h

    def pm10_g_h(self, factor: float) -> float:
        scaled = self._proportional
        for road in self.watered:
            efficiencies = (self.efficiency(each, factor) for each in road.efficiencies)
            scaled += road.unmitigated.value * REMAINING.compute(*efficiencies)
        return self._fixed + factor * scaled

    def efficiency(self, now: Figure, factor: float) -> Figure:
        if not isinstance(now, Step):
            return now
        inputs = now.named_inputs()
        traffic = inputs["trh"]
        if self._with_stated_traffic or isinstance(traffic, Step):
            inputs["trh"] = Given(traffic.value * factor, traffic.unit, "")
        return Given(WATERING.compute(*inputs.values()), now.unit, "")
