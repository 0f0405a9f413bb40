"""The lines above a table: its headings, perhaps on several rows, and its titles."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, zip_longest

from assessments.exchange.weather.cells import number_in
from assessments.exchange.weather.layout import Layout, layout_of
from assessments.exchange.weather.names import is_time, is_unit, kind_of, plain, unit_in
from assessments.exchange.weather.stamps import stamp_in

_HEADING_ROWS, _NAME_LENGTH = 5, 150
_STATION = re.compile(
    r"[#\s]*(?:nome (?:della )?)?(?:stazione|station(?: name)?|localit[àa]'?)"
    r"(?: meteo\w*)?(?: di\b)?\s*[:=]?\s*(.*)",
    re.IGNORECASE,
)
_STATION_IN_TITLE = re.compile(r"\b(?:stazione|station)(?: di|:)? ([^,;(]+)", re.IGNORECASE)
_COMPLETED = {("wind", "unknown"), ("rain", "unknown"), ("gust", "unknown"), ("gust", "wind")}
_DECLARED_MARK = re.compile(
    r"(?:(?:dat|valor)[oie] (?:mancant|assent)[ei]|missing(?: value| data)?|no ?data)s?\W*?"
    r"(-?(?:9{2,}|8{2,})(?:[.,]\d+)?)(?![\d%])"
)
_RULE = re.compile(r"[-=_ :+]*")


@dataclass(frozen=True)
class Header:
    names: list[str]
    layout: Layout
    titles: list[list[str]]

    @property
    def station(self) -> str:
        filled = [[cell for cell in row if cell] for row in self.titles if any(row)]
        if filled and len(filled[-1]) == 1 and plain(self.names[0]).startswith("inizio valid"):
            return filled[-1][0]  # Dext3r writes the bare name above each table.
        for row, below in zip_longest(filled, filled[1:], fillvalue=[""]):
            if [plain(cell) for cell in row[:2]] == ["latitude", "longitude"]:
                return f"Open-Meteo {', '.join(below[:2])}"
            if plain(row[0]) == "time" and below[0] == "and" and len(row) > 1:
                return row[1]  # Meteotrentino's heading reads "Time and Date" downwards.
            if (match := _STATION.match(row[0])) and (name := match[1] or "".join(row[1:2])):
                return name
        named = (_STATION_IN_TITLE.search(row[0]) for row in filled)
        return next((match[1].strip() for match in named if match), "")

    @cached_property
    def marks(self) -> frozenset[float]:
        """The numbers that a title declares to stand for missing data."""
        found = (_DECLARED_MARK.search(plain(" ".join(row))) for row in self.titles)
        return frozenset(float(match[1].replace(",", ".")) for match in found if match)

    @cached_property
    def second_date(self) -> int | None:
        """Where another table starts beside this one, under the same first heading."""
        first = self.layout.date[0]
        later = range(first + 1, len(self.names))
        return next((at for at in later if self.names[at] == self.names[first] != ""), None)

    @property
    def subject(self) -> str:
        """The one title that names a quantity, for tables whose column is just “Value”."""
        named = [
            cell for row in self.titles for cell in row if kind_of(cell) in ("wind", "rain", "gust")
        ]
        named = [cell for cell in named if not _STATION.match(cell)]
        return " ".join(named)[:_NAME_LENGTH] if len(set(map(kind_of, named))) == 1 else ""


def header_of(above: list[list[str]], cells: list[str]) -> Header | None:
    """The header that `cells` are the first data of. `above` has the filled rows before them."""
    if not any(char.isdigit() for cell in cells for char in cell[:40]):
        return None
    nearest = range(len(above) - 1, max(-1, len(above) - 1 - _HEADING_ROWS), -1)
    rows = [at for at in nearest if _may_be_headings(above[at])]
    # The row that names the time is the first of the headings. Units and the like follow it.
    rows.sort(key=lambda at: (_is_units(above[at]), not any(map(is_time, above[at]))))
    for at in rows:
        names = _joined(above[at], [row for row in above[at + 1 :] if _continues(row)])
        layout = layout_of(names, (cells + [""] * len(names))[: len(names)])
        if layout and len(names) > len(layout.columns) and _is_about_weather(names, layout):
            return Header(_grouped(names, above[at - 1] if at else [], layout), layout, above[:at])
    return None


def _may_be_headings(row: list[str]) -> bool:
    if len(row) < 2:
        return False
    is_text = [number_in(cell) is None for cell in row if cell]
    return 2 * sum(is_text) > len(is_text) and not any(map(stamp_in, row))


def _is_units(row: list[str]) -> bool:
    return (
        any(map(is_unit, row[1:]))
        and not any(kind_of(cell) in ("wind", "rain") and not is_unit(cell) for cell in row)
        and not any(re.match(r"(dat[ae]|time|anno|year)", plain(cell)) for cell in row)
    )


def _continues(row: list[str]) -> bool:
    """A rule, a remark or a faulty first row of data is no part of the headings."""
    numbers = [cell for cell in row if number_in(cell) is not None]
    return len(row) > 1 and not numbers and not all(map(_RULE.fullmatch, row))


def _joined(first: list[str], further: list[list[str]]) -> list[str]:
    names, group = [], ""
    for top, *below in zip_longest(first, *further, fillvalue=""):
        group = top or (group if not is_time(group) else "")  # A merged cell spans to its right.
        lower = [f"({c})" if is_unit(c) and c[0] not in "([" else c for c in below if c]
        names.append(" ".join([group if lower else top, *lower]).strip()[:_NAME_LENGTH])
    return names


def _grouped(names: list[str], row: list[str], layout: Layout) -> list[str]:
    """The row above may say what “Total” or “Speed” is of. It is blank over the time."""
    row = (row + [""] * len(names))[: len(names)]
    if any(row[at] for at in layout.columns) or sum(map(bool, row)) < 2:
        return names
    groups: Iterable[str] = accumulate(row, lambda left, own: own or left)
    return [
        f"{group} {name}"[:_NAME_LENGTH]
        if at not in layout.columns and name and (kind_of(group), kind_of(name)) in _COMPLETED
        else name
        for at, (group, name) in enumerate(zip(groups, names, strict=True))
    ]


def _is_about_weather(names: list[str], layout: Layout) -> bool:
    """A title such as “From; 1/1/2024” also has a date under some words."""
    if is_time(names[layout.date[0]]):
        return True
    named = [name for name in names if kind_of(name) in ("wind", "rain", "gust")]
    return bool(named) and (layout.date[0] == 0 or any(map(unit_in, named)))
