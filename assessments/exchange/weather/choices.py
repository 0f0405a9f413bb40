"""What the user may say of a file."""

from dataclasses import dataclass, field

from assessments.services.weather import Hours

# The choice that mends each problem, or settles what a note had to assume.
REMEDIES = {
    "weather_unit": "unit",
    "weather_strong": "unit",
    "weather_which_wind": "column",
    "weather_no_column": "column",
    "weather_no_wind": "column",
    "weather_nothing": "column",
    "weather_which_rain": "rain_column",
    "weather_no_rain_column": "rain_column",
    "weather_rain_unit": "rain_unit",
    "weather_took_mm": "rain_unit",
    "weather_running": "rain_values",
    "weather_date_order": "date_order",
    "weather_took_dmy": "date_order",
    "weather_took_mdy": "date_order",
    "weather_took_ymd": "date_order",
    "weather_no_hours": "hours",
}


@dataclass(frozen=True)
class Choices:
    """What is left empty is read from the file."""

    hours: Hours = field(default_factory=Hours)
    column: str = ""
    unit: str = ""
    rain_column: str = ""
    rain_unit: str = ""
    rain_values: str = ""  # `step` or `running`.
    date_order: str = ""
    stamps: str = ""  # Whether a time marks the `start` or the `end` of its step.
