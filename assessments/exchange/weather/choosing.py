"""Which column is the wind and which the rain."""

import re
from collections.abc import Callable
from typing import Literal

import numpy as np

from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.names import SPEED_UNITS, kind_of, names_wind, plain, words
from assessments.services.problems import Problem

Quantity = Literal["wind", "rain"]
Preference = Callable[[Column], object]


def _says(pattern: str) -> Preference:
    return lambda column: re.search(pattern, words(column.name))


def _lacks(pattern: str) -> Preference:
    return lambda column: not re.search(pattern, words(column.name))


def _has_times(column: Column) -> bool:
    return len(set(column.parts[0].stamps.clocks[:100])) > 1


# In order. Each narrows the candidates if any meets it; what is still open is the user's to say.
_PREFERENCES: dict[Quantity, tuple[Preference, ...]] = {
    "wind": (
        _has_times,
        _lacks(r"vett|vect"),
        _says(r"(?<!\d)10 ?m(etri)?\b"),
        _says(r"med|mean|av[eg]"),
        lambda column: column.unit in SPEED_UNITS,
        lambda column: names_wind(column.name),
    ),
    "rain": (
        _lacks(r"intens|\brate\b|mm/h"),
        _lacks(r"\b0?9\D+0?9\b"),  # From 9:00 to 9:00, which is no calendar day.
        _has_times,
        _says(r"orari|hourly|(?<!\d)1 ?(h|ora)\b"),
        _lacks(r"cumul|progress"),
        _says(r"precipitation"),  # Open-Meteo's `rain` leaves out snow.
    ),
}


def choose(
    columns: list[Column], quantity: Quantity, name: str, notes: list[Problem]
) -> Column | None:
    if name:
        return named(columns, name, quantity)
    candidates = [column for column in columns if kind_of(column.name) == quantity]
    candidates = best = list(filter(_has_values, candidates)) or candidates[:1]
    if len({column.station for column in candidates}) == 1:
        for preference in _PREFERENCES[quantity]:
            best = list(filter(preference, best)) or best
        if len({_without_unit(c) for c in best}) == 1 and len({c.unit for c in best}) == len(best):
            best = [column for column in best if column.unit in ("m/s", "mm")] or best
    if len(best) > 1:
        raise refusal(f"weather_which_{quantity}", columns=tuple(c.label for c in candidates))
    if others := tuple(column.label for column in candidates if column is not best[0]):
        notes.append(Problem((), "weather_preferred", {"column": best[0].label, "columns": others}))
    return best[0] if best else None


def named(columns: list[Column], name: str, quantity: Quantity) -> Column:
    """By its label, by its name without the unit, or by a part of it that no other one has."""
    wanted = plain(name)
    tests: tuple[Preference, ...] = (
        lambda column: column.label == name,
        lambda column: plain(column.label) == wanted,
        lambda column: wanted in (_without_unit(column), plain(column.name.rpartition(": ")[2])),
        lambda column: wanted in plain(column.label) and kind_of(column.name) == quantity,
        lambda column: wanted in plain(column.label),
    )
    for test in tests:
        if len(found := list(filter(test, columns))) == 1:
            return found[0]
        if found:
            raise refusal(f"weather_which_{quantity}", columns=tuple(c.label for c in found))
    code = "weather_no_column" if quantity == "wind" else "weather_no_rain_column"
    raise refusal(code, value=name, columns=tuple(c.label for c in columns))


def _without_unit(column: Column) -> str:
    return plain(re.sub(r"[(\[].*", "", column.name))


def names_rain(columns: list[Column], name: str) -> bool:
    meant = {kind_of(column.name) for column in columns if plain(name) in plain(column.label)}
    return meant == {"rain"}


def _has_values(column: Column) -> bool:
    """Whether it holds more than the marks for missing data."""
    values = (np.array(part.values) for part in column.parts)
    return any(((each >= 0) & (each < 999)).any() for each in values)
