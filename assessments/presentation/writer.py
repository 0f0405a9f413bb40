"""Words, numbers and units in one language."""

from collections.abc import Iterable
from copy import copy
from typing import Any

from assessments.services.text import gettext_noop as _
from factors.edition import Edition, Range, Text
from polveri.language import catalogue
from polveri.numbers import NBSP, format_number

_SYMBOLS = {
    "m2": "m²",
    "m3": "m³",
    "yd3": "yd³",
    "ug": "µg",
    "deg": "°",
    "degC": "°C",
    "Nm3": "Nm³",
}
_WORDS = {"day": _("day"), "year": _("year")}
_UNITS = {
    "month": _("months"),
    "day": _("days"),
    "day/year": _("days/year"),
    "h/day": _("hours/day"),
    "h/h": _("machine hours/h"),
    "h/year": _("hours/year"),
    "1/h": _("passes/h"),
}
Counted = tuple[str, str]  # The words for what the unit `n` counts: one, and many.
THINGS = ("n", "n")
POLLUTANT_NAMES = {"pm10": _("PM10"), "pm25": _("PM2.5"), "tsp": _("TSP")}


class Writer:
    """With an edition, no figure is rounded across one of its thresholds or limits."""

    def __init__(self, language: str, edition: Edition | None = None) -> None:
        self.language = language
        self._translations = catalogue(language)
        self._edges = _edges_by_unit(edition) if edition else {}

    def beside(self, unit: str, *edges: float) -> "Writer":
        """One that rounds no figure in this unit across these edges."""
        other = copy(self)
        other._edges = self._edges | {unit: sorted(edges)}
        return other

    def gettext(self, text: str, **params: Any) -> str:
        translated = self._translations.gettext(text) if text else ""
        return translated.format(**params) if params else translated

    def pick(self, text: Text) -> str:
        return text.it if self.language == "it" else text.en

    def choice(self, value: str, choices: Iterable[tuple[str, str]]) -> str:
        return self.gettext(dict(choices).get(value, value))

    def exact(self, value: float, unit: str = "", counted: Counted = THINGS) -> str:
        """A value as it was given."""
        return self._with_unit(format_number(value, self.language), unit, counted)

    def number(self, value: float | None, unit: str = "", digits: int = 3) -> str:
        """A computed value, rounded and without its unit. Unknown is never written as zero."""
        if value is None:
            return self.gettext("n/a")
        return format_number(value, self.language, digits, self._edges.get(unit, ()))

    def amount(
        self, value: float | None, unit: str, digits: int = 3, counted: Counted = THINGS
    ) -> str:
        number = self.number(value, unit, digits)
        return number if value is None else self._with_unit(number, unit, counted)

    def unit(self, unit: str, counted: Counted = THINGS) -> str:
        if unit in _UNITS:
            return self.gettext(_UNITS[unit])
        above, slash, below = unit.partition("/")
        above = counted[1] if above == "n" else _SYMBOLS.get(above, above)
        below = counted[0] if below == "n" else _SYMBOLS.get(below, below)
        return above + slash + (self.gettext(_WORDS[below]) if below in _WORDS else below)

    def range(self, valid: Range) -> str:
        if valid.max is None:
            return self.gettext("at least {limit}", limit=self.exact(valid.min or 0, valid.unit))
        most = self.exact(valid.max, valid.unit)
        if valid.min == valid.max:
            return most
        if valid.min is not None:
            return f"{self.exact(valid.min)}–{most}"
        text = _("under {limit}") if valid.max_excluded else _("up to {limit}")
        return self.gettext(text, limit=most)

    def _with_unit(self, number: str, unit: str, counted: Counted) -> str:
        if not unit:
            return number
        return number + ("" if unit == "deg" else NBSP) + self.unit(unit, counted)


def _edges_by_unit(edition: Edition) -> dict[str, list[float]]:
    edges: dict[str, set[float]] = {
        "": {1, edition.number("pile_erosion.x_0")},
        "%": {100, edition.number("check.efficiency_pct")},
        "m": {band.up_to_m for band in edition.distance_bands if band.up_to_m},
        "g/h": {
            value
            for band in edition.day_bands
            for threshold in band.thresholds
            for value in (threshold.lower, threshold.upper)
        },
    }
    for key, entry in edition.values.items():
        if key.startswith("limit."):
            edges.setdefault(entry.unit, set()).add(entry.value)
    return {unit: sorted(values) for unit, values in edges.items()}
