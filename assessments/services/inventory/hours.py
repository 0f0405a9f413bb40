"""Pile handling hour by hour (INEMAR's algorithm 3).

Each hour of the year emits at its own wind, weighted by the working hours over 8,760. Only the
wind changes from hour to hour, so the sum over the hours is a sum of wind terms.
"""

from collections.abc import Sequence
from math import fsum

from assessments.services.formula import Formula
from assessments.services.inventory.algorithms import REFERENCE
from assessments.services.text import gettext_noop as _
from assessments.services.wind import ONE_SPEED
from assessments.services.working import Coefficients, Given, Step, Working

Speeds = Sequence[float | None]  # In m/s, for each hour of the year. None where none was measured.
YEAR_HOURS = 365 * 24  # The text has it in leap years too.
MEAN = Formula(
    "wind_of_hours", "w_m = S / n", _("Wind term, mean of the measured hours"), given="S n"
)
YEAR = Formula(
    "wind_of_year",
    "w = w_m * N / N_0",
    _("Wind term, summed over the hours of the year"),
    given="w_m N N_0",
)


def year_wind_term(speeds: Speeds, coefficients: Coefficients) -> list[Step]:
    """An hour with no measure is taken to be like the mean of the others."""
    terms = [term for term in _terms(speeds, coefficients) if term is not None]
    working = Working(coefficients)
    measured = Given(fsum(terms), "", "wind"), Given(len(terms), "h", "wind")
    mean = working.apply(MEAN, *measured, reference=REFERENCE)
    hours = Given(len(speeds), "h", "year"), Given(YEAR_HOURS, "h", "year")
    working.apply(YEAR, mean, *hours, reference=REFERENCE)
    return working.steps


def hourly_shares(speeds: Speeds, coefficients: Coefficients) -> list[float]:
    """The part of the year's emission that falls in each hour."""
    mean = year_wind_term(speeds, coefficients)[0].value
    whole = mean * len(speeds) or 1
    return [(mean if term is None else term) / whole for term in _terms(speeds, coefficients)]


def _terms(speeds: Speeds, coefficients: Coefficients) -> list[float | None]:
    constants = coefficients[ONE_SPEED, None]
    return [
        None if speed is None else ONE_SPEED.compute(*constants, Given(speed, "m/s", "speed_m_s"))
        for speed in speeds
    ]
