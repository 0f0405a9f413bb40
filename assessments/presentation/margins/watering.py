"""A road's watering table."""

import math
from typing import Any

from assessments.presentation.margins.names import source_named
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.working import line_of
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.margins.watering import (
    EFFICIENCIES_PCT,
    WateringTable,
    roads_of,
    watering_table,
)
from assessments.services.working import Step, settled

_TENTHS_UNDER_H = 10


def shown_watering(figures: Figures, road_id: str | None, writer: Writer) -> dict[str, Any] | None:
    """For the road that emits most, unless another is asked for. None if there is no road."""
    if not (roads := roads_of(figures)):
        return None
    road = next((each for each in roads if each.source.id == road_id), roads[0])
    table, edition = watering_table(road, figures), figures.edition
    own_litres = table.own.litres_m2 if table.own else None
    example = table.intervals[own_litres or 1][len(EFFICIENCIES_PCT) // 2]
    return {
        "id": road.source.id,
        "name": source_named(road.source),
        "roads": [(each.source.id, source_named(each.source)) for each in roads],
        "traffic": writer.amount(table.traffic.value, "1/h"),
        "evaporation": writer.exact(table.evaporation.value, "mm/h"),
        "now": _now(table, writer),
        "least": writer.exact(edition.number("limit.watering_pct"), "%"),
        "efficiencies": [writer.exact(each, "%") for each in EFFICIENCIES_PCT],
        "rows": [
            (writer.exact(litres), litres == own_litres, [_hours(each, writer) for each in steps])
            for litres, steps in table.intervals.items()
        ],
        "emissions": [writer.number(each, "g/h") for each in table.emissions],
        "verdicts": [shown_verdict(each, writer) for each in table.verdicts],
        "legend": [shown_verdict(each, writer) for each in dict.fromkeys(table.verdicts)],
        "lines": [line_of(example, writer)],
    }


def _hours(interval: Step, writer: Writer) -> str:
    """Rounded down, so that the efficiency is reached."""
    scale = 10 if interval.value < _TENTHS_UNDER_H else 1
    hours = math.floor(settled(interval.value * scale)) / scale
    return writer.exact(hours) if hours else "–"


def _now(table: WateringTable, writer: Writer) -> str:
    road, own = table.road, table.own
    emission = writer.amount(road.pm10_g_h, "g/h")
    if own is None:
        return writer.gettext("With no watering by eq. 9, it emits {emission}.", emission=emission)
    return writer.gettext(
        "With {litres} every {hours} the efficiency is {efficiency}, and it emits {emission}.",
        litres=writer.exact(own.litres_m2, "l/m2"),
        hours=writer.exact(own.interval_h, "h"),
        efficiency=writer.amount(road.efficiencies[road.source.mitigations.index(own)].value, "%"),
        emission=emission,
    )
