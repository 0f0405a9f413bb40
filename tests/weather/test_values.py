"""Units, marks, running totals, and the figures that follow."""

import random

import pytest

from assessments.services.parsing import parse
from assessments.services.weather import Hours, working_hours
from assessments.services.wind import wind_term
from assessments.services.working import Coefficients, Working
from factors.shipped import DEFAULT_ID, shipped_edition
from tests.support.dossiers import case
from tests.support.weather import series
from tests.support.weather_layouts import EPW, SIR_WIND

SPEED = "Vento (m/s)"


@pytest.mark.parametrize(
    ("heading", "m_s"),
    [
        ("wind_speed_kmh", 10), ("Vel. vento [Km/h]", 10), ("VelVento (kn)", 18.52),
        ("Vento in nodi", 18.52), ("WS (m s-1)", 36), ("FF (0.1 m/s)", 3.6), ("VV m/sec", 36),
    ],
)  # fmt: skip
def test_units(wind, heading, m_s):
    assert wind(series(heading, [36, 36])).wind == (2, m_s)


@pytest.mark.parametrize("heading", ["Vento", "Vento (Beaufort)"])
def test_an_unknown_unit_is_asked_for(wind, heading):
    assert "--unit" in wind(series(heading, [36, 36])).refusal
    assert wind(series(heading, [36, 36]), "--unit", "km/h").wind == (2, 10)


def test_several_candidates_are_asked_for(wind):
    content = series("Vento A (m/s);Vento B (m/s)", ["1;2", "1;2"])
    assert "“Vento A (m/s)”, “Vento B (m/s)”. See the option --column." in wind(content).refusal
    assert wind(content, "--column", "vento b").wind == (2, 2)


def test_gusts_are_never_taken_for_means(wind):
    content = series("Raffica (m/s)", [9, 9])
    assert "--column" in wind(content).refusal
    assert "gusts" in wind(content, "--column", "Raffica").err


def test_missing_marks_are_not_hours_and_calms_are(wind):
    marks = ["-999", "-9999,0", "999.9", "99,9", "n.d.", "N/A", "--", "", "NaN", "#N/D", "*"]
    read = wind(series(SPEED, [*marks, 0, "Calma", 6]))
    assert read.wind == (3, 2)
    assert "Implausible" not in read.err
    assert "Over a quarter of the wind data are missing: 11 of 14." in read.err


def test_an_implausible_value_is_left_out_and_named(wind):
    read = wind(series(SPEED, [2, 2, 180, 2]))
    assert read.wind == (3, 2)
    assert "The first is 180, in row 4." in read.err
    assert "Row 2: 180" in wind(series(SPEED, [180, 270, 45])).refusal


def test_a_whole_year_with_a_quarter_missing_has_no_warning(wind):
    assert wind(series(SPEED, [1, "", 2, 3] * 2190)).err == ""
    assert "less than a year (days: 364)" in wind(series(SPEED, [1] * 24 * 364)).err


def test_a_typical_year_is_as_long_as_its_days(wind):
    assert "wind data cover less than a year (days: 2)" in wind(EPW).err


def test_daily_wind_has_a_mean_and_nothing_else(wind):
    read = wind(SIR_WIND, "--hours", "7-17")
    nothing = dict.fromkeys(["wind_term", "classes", "days", "rain_days"])
    assert read.result == {"hours": 0, "mean_speed_m_s": 2} | nothing
    assert "daily means" in read.err


def test_a_rain_day_has_at_least_the_threshold(wind):
    days = [0.127, 0.127, 0.253, 0, "", "", "", 0]
    assert wind(series("Pioggia (mm)", days, minutes=720)).rain == (3, 1)


def test_a_running_total_is_told_from_each_steps_rain(wind):
    since_midnight = [0, 0.2, 0.2, 0.2, 0, 0.2, 0.4, 0.4, 0, 0, 0, 0]
    content = series("Pioggia cumulata (mm)", since_midnight, minutes=360)
    assert wind(content).rain == (3, 1)
    assert wind(content, "--rain-values", "step").rain == (3, 2)
    never_reset = [310, 310, 310, 310, 310, 311, 311, 311, 311, 311, 311, 311]
    assert wind(series("Cumulata pioggia (mm)", never_reset, minutes=360)).rain == (3, 1)
    showers = [0.2, 0.2, 0.2, 0, 0, 0.2, 0, 0]
    assert wind(series("Pioggia cumulata (mm)", showers, minutes=360)).rain == (2, 1)


@pytest.mark.parametrize("heading", ["Pioggia (mm)", "Precipitazione cumulata (mm)"])
def test_rain_that_is_steady_through_a_day_is_no_running_total(wind, heading):
    hours = [mm for mm in (0, 0.1, 0.2) * 7 for _ in range(24)]  # Days of 0, 2.4 and 4.8 mm.
    assert wind(series(heading, hours)).rain == (21, 14)


def test_a_days_sum_on_each_of_its_rows_counts_once(wind):
    hours = [mm for mm in (5, 5.2, 4, 0.2, 0, 0.4) for _ in range(24)]
    assert wind(series("Pioggia giornaliera (mm)", hours)).rain == (6, 4)


def test_a_running_total_that_moves_once_a_day(wind):
    hours = [mm for mm in (310, 310, 312, 312, 312.2) for _ in range(24)]
    assert wind(series("Pioggia cumulata (mm)", hours)).rain == (5, 1)


def test_the_classes_give_a_dossier_the_term_of_the_hours(wind):
    draw = random.Random(1)
    speeds = [round(draw.weibullvariate(4, 1.5), 1) for _ in range(500)]
    term = sum((u / 2.2) ** 1.3 for u in speeds) / len(speeds)
    result = wind(series(SPEED, speeds)).result
    assert result["wind_term"] == pytest.approx(term, rel=1e-12)
    dossier = case("worked-example") | {
        "wind": {"kind": "distribution", "classes": result["classes"]}
    }
    working = Working(Coefficients(shipped_edition(DEFAULT_ID)))
    assert wind_term(parse(dossier).wind, working)[-1].value == pytest.approx(term, rel=1e-12)


@pytest.mark.parametrize(
    ("length", "start", "by_night", "expected"),
    [
        (8, 7.5, False, (7, 16)),
        (10, None, False, (7, 17)),
        (8, None, True, (20, 4)),
        (24, 6, False, (0, 24)),
        (8, 16, False, (16, 24)),
    ],
)
def test_the_clock_hours_of_a_schedule(length, start, by_night, expected):
    assert working_hours(length, start, by_night=by_night) == Hours(*expected)
