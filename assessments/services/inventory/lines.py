"""One source in one year, as INEMAR's tables want it: its inputs and its tonnes."""

from typing import Any, NamedTuple

from assessments.services.emission import Emission
from assessments.services.inventory import algorithms
from assessments.services.inventory.algorithms import EROSION, HANDLING, LOW_PILE, ROADS
from assessments.services.sources.factor import FactorSource
from assessments.services.working import POLLUTANTS, Figure, Step
from factors.edition import Edition

_G_A_KG = _M_A_KM = 1000
_HOURLY_INDICATOR = (HANDLING, EROSION, ROADS)  # Their formulas multiply by the hours.


class InventoryLine(NamedTuple):
    """Lists run over PM10, PM2.5 and TSP. `factors` are the tabulated ones, in g per unit.

    The units are those in which the printed formulas give tonnes.
    """

    source: str
    name: str
    origin: str
    algorithm: int
    processes: list[int | None]
    scc: str
    tonnes: list[float | None]
    unmitigated_pm10_t: float
    hours: float
    indicator: float
    unit: str
    abatement_pct: float
    factors: list[float | None] | None = None
    controlled: bool | None = None
    moisture_pct: float | None = None
    silt_pct: float | None = None
    drop_height_m: float | None = None
    weight_Mg: float | None = None
    height_m: float | None = None
    diameter_m: float | None = None
    disturbances_h: float | None = None
    rain_days: float | None = None
    face_m2: float | None = None
    wind: str | None = None

    def scaled(self, share: float) -> "InventoryLine":
        """For a part of the time."""
        if share == 1:
            return self
        return self._replace(
            tonnes=[t if t is None else t * share for t in self.tonnes],
            unmitigated_pm10_t=self.unmitigated_pm10_t * share,
            hours=self.hours * share,
            indicator=self.indicator * (1 if self.algorithm in _HOURLY_INDICATOR else share),
        )


def line_of(
    emission: Emission, edition: Edition, origin: str, rain_days: float, wind: str
) -> InventoryLine:
    source, basis, annual = emission.source, emission.basis, emission.annual["pm10"]
    assert basis
    algorithm, processes, scc = algorithms.classified(source, edition)
    time, factor, activity = annual.named_inputs(), basis.factors["pm10"], basis.activity
    hours = time["h"].value * time["g"].value
    own: dict[str, Any] = {
        name: vars(source).get(name)
        for name in ("moisture_pct", "silt_pct", "drop_height_m", "height_m", "face_m2")
    }
    indicator, unit = activity.value * hours, activity.unit.partition("/")[0]
    if algorithm == HANDLING:
        indicator, unit, own["wind"] = activity.value, activity.unit, wind
    elif algorithm == EROSION:
        shape = _input(factor, "x")
        indicator, unit = _input(activity, "a").value, "m2"
        own["diameter_m"] = _input(shape, "D").value
        own["disturbances_h"] = _input(activity, "movh").value
        processes = processes if shape.value > _input(factor, "x_0").value else LOW_PILE
    elif algorithm == ROADS:
        indicator, unit, own["rain_days"] = activity.value * _M_A_KM, "m/h", rain_days
    if source.is_road:
        own["weight_Mg"] = _input(factor, "W").value
    if source.kind in ("factor", "custom"):
        known = basis.factors
        own["factors"] = [known[of].value * _G_A_KG if of in known else None for of in POLLUTANTS]
    if isinstance(source, FactorSource):
        own["controlled"] = source.controlled
    unmitigated = [emission.unmitigated if f is time["E"] else f for f in annual.inputs]
    return InventoryLine(
        source.id,
        source.name,
        origin,
        algorithm,
        list(processes),
        ", ".join(scc),
        [emission.annual[of].value if of in emission.annual else None for of in POLLUTANTS],
        annual.formula.compute(*unmitigated),
        hours,
        indicator,
        unit,
        100 - 100 * emission.remaining.value if emission.remaining else 0,
        **own,
    )


def _input(step: Figure, name: str) -> Figure:
    assert isinstance(step, Step)
    return step.named_inputs()[name]
