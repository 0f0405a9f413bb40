"""A file's columns and the user's choices, to the wind and the rain with what to beware of."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from assessments.exchange.weather.choices import Choices
from assessments.exchange.weather.choosing import Quantity, choose, names_rain
from assessments.exchange.weather.columns import Column
from assessments.exchange.weather.measuring import rain_of, wind_of
from assessments.exchange.weather.names import kind_of
from assessments.exchange.weather.series import Series, series_of
from assessments.services.problems import InvalidInput, Problem
from assessments.services.weather import MeasuredRain, MeasuredSpeeds
from factors.edition import Edition

Found = TypeVar("Found")


@dataclass
class Reading:
    """A problem stops only its own quantity. A note stops nothing."""

    labels: list[str]
    wind: MeasuredSpeeds | None = None
    rain: MeasuredRain | None = None
    notes: list[Problem] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_weather(
    columns: list[Column],
    choices: Choices,
    edition: Edition,
    measure_wind: Callable[[Series, Choices, Edition], MeasuredSpeeds | None] = wind_of,
    measure_rain: Callable[[Series, Choices, Edition], MeasuredRain | None] = rain_of,
) -> Reading:
    reading = Reading([column.label for column in columns])
    if choices.column and not choices.rain_column and names_rain(columns, choices.column):
        choices = replace(choices, column="", rain_column=choices.column)
    if choices.unit and not choices.column and [kind_of(c.name) for c in columns] == ["unknown"]:
        choices = replace(choices, column=columns[0].label)  # A unit of speed says what it holds.

    def attempt(
        quantity: Quantity, name: str, measure: Callable[[Series, Choices, Edition], Found | None]
    ) -> Found | None:
        try:
            if not (column := choose(columns, quantity, name, reading.notes)):
                return None
            series = series_of(column, choices.date_order)
            if (found := measure(series, choices, edition)) is None:
                series.notes.append(Problem((), "weather_no_values", {"column": column.label}))
        except InvalidInput as error:
            reading.problems += [each for each in error.problems if each not in reading.problems]
            return None
        reading.notes += [note for note in series.notes if note not in reading.notes]
        return found

    reading.wind = attempt("wind", choices.column, measure_wind)
    reading.rain = attempt("rain", choices.rain_column, measure_rain)
    kinds = {column.label: kind_of(column.name) for column in columns}
    unnamed = tuple(label for label, kind in kinds.items() if kind in ("unknown", "gust"))
    if reading.rain and unnamed and not choices.column and "wind" not in kinds.values():
        reading.notes.append(Problem((), "weather_no_wind", {"columns": unnamed}))
    if not (reading.wind or reading.rain or reading.problems):
        nothing = Problem((), "weather_nothing", {"columns": tuple(reading.labels)})
        reading.problems, reading.notes = reading.notes or [nothing], []
    return reading
