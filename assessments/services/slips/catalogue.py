"""The usual slips, each in the ways in which it can be made on a given source."""

from collections.abc import Iterator

from assessments.services.schema.fields import declared
from assessments.services.slips.trials import Bench, Trial, is_high_pile
from assessments.services.sources.custom import KG_IN, METRIC_OF
from assessments.services.sources.factor import FactorSource
from assessments.services.sources.pile_erosion import PileErosionSource
from assessments.services.sources.road import RoadSource
from assessments.services.sources.shares import PM10_SHARE
from assessments.services.working import Step

# The calendar's, and no numbers of the method.
_HOURS_A_DAY, _HOURS_A_YEAR = 24, 8760
_US_UNITS = {metric: size for metric, size in METRIC_OF.values() if size != 1}


def trials_for(bench: Bench) -> list[Trial]:
    if bench.emission.basis is None:
        return []
    families = _trips, _mass, _time, _pollutant, _factor, _efficiency, _percentages, _us_units
    return [trial for family in families for trial in family(bench)]


def _trips(bench: Bench) -> Iterator[Trial]:
    """The return may be lost in the kilometres alone, in the traffic too, or in the weight too."""
    if isinstance(road := bench.source, RoadSource):
        code, times = ("one_way", 0.5) if road.round_trip else ("round_trip", 2)
        yield from _quantity(bench, code, "trips", times)
        yield Trial(code, "trips", changes=(("round_trip", not road.round_trip),))


def _mass(bench: Bench) -> Iterator[Trial]:
    yield Trial("kg_for_g", "mass", scale=KG_IN["g"])
    yield Trial("g_for_kg", "mass", scale=1 / KG_IN["g"])


def _time(bench: Bench) -> Iterator[Trial]:
    hours, days = bench.schedule.hours_per_day, bench.schedule.days_per_year
    yield from _quantity(bench, "day_for_hour", "time", hours)
    yield from _quantity(bench, "hour_for_day", "time", 1 / hours)
    yield from _quantity(bench, "24_hours", "time", hours / _HOURS_A_DAY)
    if bench.rate.unit.endswith("/h"):
        yield from _quantity(bench, "24_hours_worked", "time", _HOURS_A_DAY / hours, rare=True)
    if bench.rate.unit.endswith("/year"):
        yield from _quantity(bench, "whole_year", "time", hours * days / _HOURS_A_YEAR)


def _quantity(
    bench: Bench, code: str, family: str, times: float, rare: bool = False
) -> Iterator[Trial]:
    """Only watering that takes the road's own traffic is not proportional to the quantity."""
    yield Trial(code, family, rare=rare, scale=times)
    if bench.watering_follows_traffic:
        yield Trial(code, family, rare=rare, quantity=times)


def _pollutant(bench: Bench) -> Iterator[Trial]:
    yield Trial("tsp_for_pm10", "pollutant", pollutant="tsp")
    yield Trial("pm25_for_pm10", "pollutant", rare=True, pollutant="pm25")
    share = bench.edition.number("default.pm10_share_pct") / 100
    yield Trial("pm10_for_tsp", "pollutant", rare=True, scale=share)


def _factor(bench: Bench) -> Iterator[Trial]:
    source, basis = bench.source, bench.emission.basis
    if isinstance(source, FactorSource):
        if bench.edition.factors[source.factor].pm10_controlled is not None:
            code = "uncontrolled_factor" if source.controlled else "controlled_factor"
            yield Trial(code, "factor", changes=(("controlled", not source.controlled),))
    elif isinstance(source, PileErosionSource) and basis:
        factor = basis.factors["pm10"]
        assert isinstance(factor, Step)
        yield Trial("low_pile" if is_high_pile(factor) else "high_pile", "factor", other_pile=True)


def _efficiency(bench: Bench) -> Iterator[Trial]:
    places = range(len(bench.emission.efficiencies))
    code = "efficiency_for_remainder"
    for group in _each_and_all(places):
        yield Trial(code, "efficiency", efficiencies=tuple((at, "inverted") for at in group))
        ignored = "mitigation_ignored", "efficiency"
        yield Trial(*ignored, rare=True, efficiencies=tuple((at, "ignored") for at in group))
    if len(places) > 1:
        yield Trial(code, "efficiency", remainder_inverted=True)


def _each_and_all(places: range) -> list[tuple[int, ...]]:
    return [*((at,) for at in places), *([tuple(places)] * (len(places) > 1))]


def _percentages(bench: Bench) -> Iterator[Trial]:
    """A share multiplies, so 60 can stand for 0.6. Of the others, only a small one can be 100×."""
    source, emission = bench.source, bench.emission
    fields = declared(type(source))
    values = {n: getattr(source, n) for n in source.parameters() if fields[n].param.unit == "%"}
    shares = (step for step in emission.trace if step.formula is PM10_SHARE)
    values["pm10_share_pct"] = next((step.named_inputs()["f"].value for step in shares), None)
    down, up = "fraction_for_percentage", "percentage_for_fraction"
    for name, value in values.items():
        if value:
            yield Trial(down, name, name, changes=((name, value / 100),))
            if value <= 1 or name in ("pm10_share_pct", "disturbed_pct"):
                yield Trial(up, name, name, rare=True, changes=((name, value * 100),))
    about = "efficiency", "efficiency_pct"
    for group in _each_and_all(range(len(emission.efficiencies))):
        yield Trial(down, *about, efficiencies=tuple((at, "fraction") for at in group))
        if all(emission.efficiencies[at].value <= 1 for at in group):
            yield Trial(up, *about, True, efficiencies=tuple((at, "percentage") for at in group))


def _us_units(bench: Bench) -> Iterator[Trial]:
    basis, pound = bench.emission.basis, KG_IN["lb"]
    assert basis
    yield Trial("pounds_for_kg", "units", scale=1 / pound)
    yield Trial("kg_for_pounds", "units", rare=True, scale=pound)
    measure = basis.activity.unit.removesuffix("/h")
    if size := _US_UNITS.get(measure):
        yield Trial("us_factor", "units", scale=size / pound)
        yield Trial("converted_twice", "units", rare=True, scale=pound / size)
    ton = _US_UNITS["Mg"]
    for code, times in (("short_tons_for_tonnes", 1 / ton), ("tonnes_for_short_tons", ton)):
        if measure == "Mg":
            yield Trial(code, "units", rare=True, scale=times)
        elif weight := dict(basis.ranged).get("mean_weight_Mg"):
            changes = (("mean_weight_Mg", weight.value * times),)
            yield Trial(code, "units", "mean_weight_Mg", rare=True, changes=changes)
