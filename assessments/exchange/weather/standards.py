"""EPW, AERMET and ISD-Lite name no columns. Each becomes a table that does."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.columns import Row, at_row
from assessments.services.problems import InvalidInput


@dataclass(frozen=True)
class Standard:
    """Fields count from 1, as the formats' manuals do. The first three are the date."""

    hour: int
    first_hour: int  # Where hours run from 1 to 24, hour 1 is 00:00 to 00:59.
    least_fields: int
    fields: dict[int, str]
    minute: int | None = None
    trace: str | None = None
    clock: str = "hour"


EPW = Standard(4, 1, 22, {22: "Wind speed (m/s)", 34: "Liquid precipitation depth (mm)"}, minute=5)
AERMET = Standard(5, 1, 18, {16: "Wind speed (m/s)", 22: "Precipitation (mm)"})
ISD_LITE = Standard(
    4,
    0,
    12,
    {9: "Wind speed (0.1 m/s)", 11: "Precipitation 1 h (0.1 mm)", 12: "Precipitation 6 h (0.1 mm)"},
    trace="-1",
    clock="hour (UTC)",
)
_ISD_ROW = re.compile(r"(19|20)\d\d( \d\d?){3}( -?\d+){8}")
_AERMET_ROW = re.compile(r"\d{1,4} \d\d? \d\d? \d{1,3} \d\d?( -?\d*[.,]\d*){13}.*")


def standard_of(sample: list[Row], file_name: str) -> tuple[Standard, str] | None:
    """The format of a file that starts with these rows, and its station."""
    rows = [[cell.strip() for cell in cells] for _number, cells in sample if "".join(cells).strip()]
    for cells in rows[:3]:
        if cells[0].upper() == "LOCATION" and any(row[0] == "DATA PERIODS" for row in rows):
            return EPW, "".join(cells[1:2])
    lines = [" ".join(cells).strip() for cells in rows[:2] if len(cells) > 1]
    if any(map(_AERMET_ROW.fullmatch, lines)):
        station = re.search(r"SF_ID: ?(\d+)", lines[0])
        return AERMET, f"AERMET {station[1]}" if station else ""
    if lines and _ISD_ROW.fullmatch(lines[0]):
        station = re.search(r"\w{6}-\d{5}", file_name)
        return ISD_LITE, f"NOAA ISD {station[0]}" if station else ""
    return None


def as_table(rows: Iterable[Row], standard: Standard, source: str) -> Iterator[Row]:
    yield 0, ["year", "month", "day", standard.clock, *standard.fields.values()]
    width = 0
    for number, cells in rows:
        if not cells or number_in(cells[0]) is None:
            if width and len(cells) >= width:
                raise InvalidInput(at_row(source, number, "weather_time", value=cells[0]))
            continue  # The header, which comes again where years were joined into one file.
        width = width or max(standard.least_fields, min(len(cells), max(standard.fields)))
        if len(cells) < width:
            raise InvalidInput(at_row(source, number, "weather_cut_short"))
        hour = number_in(cells[standard.hour - 1])
        if hour is None or hour - standard.first_hour not in range(24):
            value = " ".join(cells[: standard.hour])
            raise InvalidInput(at_row(source, number, "weather_time", value=value))
        minute = number_in(cells[standard.minute - 1]) if standard.minute else 0
        clock = f"{hour - standard.first_hour:.0f}:{(minute or 0) % 60:02.0f}"
        values = ("".join(cells[field - 1 : field]) for field in standard.fields)
        yield number, [*cells[:3], clock, *("0" if v == standard.trace else v for v in values)]
