"""The guideline's Tables 9–11, for one road's own traffic: eq. 9 solved for the interval."""

from dataclasses import dataclass

from assessments.services.emission import Emission
from assessments.services.figures import Figures
from assessments.services.formula import Formula
from assessments.services.margins.probe import Probe
from assessments.services.schema.mitigation import DeclaredMeasure, Watering
from assessments.services.sources.base import Source
from assessments.services.sources.unpaved_road import UnpavedRoadSource
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import Verdict
from assessments.services.working import Coefficients, Figure, Given, Step, Working, settled

INTERVAL = Formula(
    "watering",
    "tau = (100 - C) * I / (c * P * trh)",
    _("Time between applications"),
    unit="h",
    given="C I P trh",
)
# The headings of the printed tables. They enter no result.
LITRES_M2 = (0.1, 0.2, 0.3, 0.4, 0.5, 1, 2)
EFFICIENCIES_PCT = (50, 60, 75, 80, 90)


@dataclass
class WateringTable:
    """`intervals` has a row for each amount of water, the road's own among them.

    For each efficiency, `emissions` has the road's PM10 and `verdicts` the dossier's verdict, with
    that watering in place of any that the road has. Its other measures stay.
    """

    road: Emission
    own: Watering | None
    traffic: Figure
    evaporation: Figure
    intervals: dict[float, list[Step]]
    emissions: list[float]
    verdicts: list[Verdict]


def roads_of(figures: Figures) -> list[Emission]:
    """Those that are unpaved or watered, and have traffic, from the one that emits most."""
    roads = (
        each
        for each in figures.emissions
        if isinstance(each.source, UnpavedRoadSource) or _watering_of(each.source)
    )
    return sorted(
        (each for each in roads if settled(each.unmitigated.value)), key=lambda e: -e.pm10_g_h
    )


def _watering_of(road: Source) -> Watering | None:
    return next((each for each in road.mitigations if isinstance(each, Watering)), None)


def watering_table(road: Emission, figures: Figures) -> WateringTable:
    """A stated traffic below the road's own is not followed, nor is an evaporation of zero."""
    assert road.basis
    assert road.basis.passes
    own, edition = _watering_of(road.source), figures.edition
    traffic: Figure = road.basis.passes
    evaporation: Figure = edition.constants["default.evaporation_mm_h"]
    if own and (own.traffic_per_h or 0) > traffic.value:
        traffic = own.given("traffic_per_h")
    if own and settled(own.evaporation_mm_h or 0):
        evaporation = own.given("evaporation_mm_h")
    working, probe = Working(Coefficients(edition)), Probe(figures)
    intervals = {
        litres: [
            working.apply(
                INTERVAL, Given(percent, "%", ""), Given(litres, "l/m2", ""), evaporation, traffic
            )
            for percent in EFFICIENCIES_PCT
        ]
        for litres in sorted({*LITRES_M2, *([own.litres_m2] if own else [])})
    }
    watered = [_watered(road.source, percent) for percent in EFFICIENCIES_PCT]
    emissions = [probe.emission(each).pm10_g_h for each in watered]
    verdicts = [probe.outcome([each]).verdict for each in watered]
    return WateringTable(road, own, traffic, evaporation, intervals, emissions, verdicts)


def _watered(road: Source, percent: float) -> Source:
    water = DeclaredMeasure(kind="declared", measure="wetting", efficiency_pct=percent)
    others = [each for each in road.mitigations if not each.uses_water]
    return road.model_copy(update={"mitigations": [*others, water]})
