"""One table of a file, filled row by row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import isfinite, isnan
from operator import itemgetter

from assessments.exchange.weather.cells import CALM, Cells
from assessments.exchange.weather.columns import Column, Part, Stamps
from assessments.exchange.weather.header import Header
from assessments.exchange.weather.limits import Allowance
from assessments.exchange.weather.names import (
    RAIN_UNITS,
    SPEED_UNITS,
    is_time,
    kind_of,
    plain,
    unit_in,
    words,
)
from assessments.exchange.weather.stamps import Stamp

# A table in long form has one row for each station, sensor or quantity at each time.
_STATION = re.compile(
    r"((id|cod(ice|\.)?|nome) ?)?(della )?(stazione|station|sensore?|location|localita'?)"
    r"( (id|name|code))?"
)
_QUANTITY = re.compile(r"(nome |tipo )?(grandezza|parametro|parameter|variabile|variable)")
_UNIT = re.compile(r"unit(a'?|s)?( di misura| misura| vento)?|u\.? ?d?\.? ?m\.?")
_DIRECTION = re.compile(r"\b(dir|dv\b|settore|provenienza)")
_VALUE = re.compile(r"(valore?|values?|dato|misura|medi[oa]|mean|totale|somma|cumulat[ao]|mm)\b|\(")


@dataclass
class Context:
    """What the tables of one sheet or file share."""

    source: str
    allowance: Allowance
    wanted: tuple[str, ...] = ()  # Columns asked for by name, whatever they seem to hold.
    typical: bool = False
    separator: str = ""
    station: str = ""


@dataclass
class Track:
    """The rows of one station and quantity. They are stored in batches."""

    stamps: Stamps
    readers: dict[int, Cells]
    directions: dict[int, int]  # The column of the direction, by that of the speed.
    waiting: list[tuple[int, Stamp, list[str]]] = field(default_factory=list)

    def store(self) -> None:
        if not self.waiting:
            return
        numbers, stamps, rows = zip(*self.waiting, strict=True)
        days, clocks = zip(*stamps, strict=True)
        self.stamps.rows.extend(numbers)
        self.stamps.days.extend(days)
        self.stamps.clocks.extend(map(itemgetter(0), clocks))
        self.stamps.offsets.extend(map(itemgetter(1), clocks))
        for at, cells in self.readers.items():
            cells.part.values.extend(map(cells.__getitem__, map(itemgetter(at), rows)))
        for speed, direction in self.directions.items():
            self._mark_calms(self.readers[speed].part, [cells[direction] for cells in rows])
        self.waiting.clear()

    @staticmethod
    def _mark_calms(speeds: Part, directions: list[str]) -> None:
        """Some stations write “calma” for the direction, and then no speed."""
        if any(map(isnan, speeds.values[-len(directions) :])):
            for at, text in enumerate(directions, -len(directions)):
                if isnan(speeds.values[at]) and CALM.fullmatch(plain(text)):
                    speeds.values[at] = 0


class WeatherTable:
    def __init__(self, header: Header, context: Context) -> None:
        self.header, self.context = header, context
        self.station = context.station = header.station or context.station
        others = {at: n for at, n in enumerate(header.names) if at not in header.layout.columns}
        self.keys = {
            at: role
            for at, name in others.items()
            for role in (_STATION, _QUANTITY, _UNIT)
            if role.fullmatch(words(name))
        }
        self.measures = [at for at in others if at not in self.keys]
        self.kept = [at for at in self.measures if self._may_matter(others[at])]
        speeds = [at for at in self.kept if kind_of(others[at]) == "wind"]
        directions = [at for at in self.measures if _DIRECTION.search(words(others[at]))]
        self.directions = {speed: at for speed in speeds for at in directions[:1]}
        self.tracks: dict[tuple[str, ...], Track] = {}

    def _may_matter(self, name: str) -> bool:
        asked = any(plain(wanted) in plain(name) for wanted in self.context.wanted)
        return asked or bool(name and kind_of(name) != "other" and not is_time(name))

    def add(self, number: int, stamp: Stamp, cells: list[str]) -> None:
        key = tuple([cells[at].strip() for at in self.keys]) if self.keys else ()
        (self.tracks.get(key) or self._open(key)).waiting.append((number, stamp, cells))

    def store(self) -> None:
        for track in self.tracks.values():
            track.store()

    def _open(self, key: tuple[str, ...]) -> Track:
        context, layout = self.context, self.header.layout
        context.allowance.spend("columns", max(1, len(self.kept)))
        heading = " ".join(self.header.names[at] for at in layout.columns)
        stamps = Stamps(context.source, heading, layout.ends, context.typical)
        readers = {at: Cells(Part(stamps), self.header.marks) for at in self.kept}
        self.tracks[key] = Track(stamps, readers, self.directions)
        return self.tracks[key]

    def columns(self) -> Iterator[Column]:
        self.store()
        for key, track in self.tracks.items():
            said = {
                role: " ".join(
                    text for text, own in zip(key, self.keys.values(), strict=True) if own is role
                )
                for role in (_STATION, _QUANTITY, _UNIT)
            }
            station, quantity = said[_STATION], said[_QUANTITY]
            if kind_of(station) in ("wind", "rain", "gust") and not quantity:  # A sensor's name.
                station, quantity = "", station
            for at, values in track.readers.items():
                name, part = self._name(self.header.names[at], quantity), values.part
                if kind_of(name) in ("wind", "rain") or any(map(isfinite, part.values)):
                    unit = self._unit(name, said[_UNIT], part)
                    yield Column(name, (station or self.station)[:150], unit, [part])

    def _name(self, heading: str, quantity: str) -> str:
        """A heading such as “Value” takes its meaning from its row, or from the title."""
        if not _VALUE.match(words(heading)) or kind_of(heading) not in ("unknown", "wind"):
            return heading
        subject = quantity or self.header.subject
        if not subject and unit_in(heading) == "mm" and kind_of(self.context.source) == "rain":
            subject = self.context.source  # The name of the sheet.
        return f"{subject[:150]}: {heading}" if subject else heading

    def _unit(self, name: str, beside: str, part: Part) -> str:
        if len(part.units) > 1:
            return ""
        among = SPEED_UNITS if kind_of(name) in ("wind", "gust") else None
        stated = unit_in(beside, RAIN_UNITS if kind_of(name) == "rain" else among)
        if unit := next(iter(part.units), "") or stated or unit_in(name, among):
            return unit
        if among is None or re.search(r"[(\[]\D+[)\]]", name):  # It has a unit, but an unknown one.
            return ""
        titled = {unit_in(cell, among) for row in self.header.titles for cell in row} - {""}
        return titled.pop() if len(titled) == 1 else ""
