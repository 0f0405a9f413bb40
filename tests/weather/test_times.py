"""Which hour and which day a row belongs to."""

import pytest

from tests.support.weather import series
from tests.support.weather_layouts import AERMET, EPW

SPEED = "Vento (m/s)"


def table(*rows, heading=f"Data;{SPEED}"):
    return "\n".join([heading, *rows])


@pytest.mark.parametrize(
    ("hours", "expected"),
    [("7-17", (10, 11.5)), ("22-2", (4, 11.5)), ("0-24", (24, 11.5)), ("20-24", (4, 21.5))],
)
def test_the_chosen_hours(wind, hours, expected):
    assert wind(series(SPEED, range(24)), "--hours", hours).wind == expected


def test_short_steps_are_averaged_before_the_power(wind):
    content = series(SPEED, [0, 4.4, 0, 4.4, "--", "n.d.", 2.2], "2024-01-13 07:00", minutes=10)
    result = wind(content).result
    assert (result["hours"], result["wind_term"]) == (2, pytest.approx(1))


def test_a_time_may_be_said_to_end_its_step(wind):
    content = series(SPEED, [9, 1, 1, 1, 1, 1, 7], "2024-01-13 07:00", minutes=10)
    assert wind(content, "--hours", "7-8", "--stamps", "end").wind == (1, 2)


def test_hours_from_1_to_24_end_their_step(wind):
    rows = (f"13/01/2024;{hour};{hour};{0.2 * (hour > 22)}" for hour in range(1, 25))
    read = wind(table(*rows, heading=f"Data;Ora;{SPEED};Pioggia (mm)"), "--hours", "7-17")
    assert (read.wind, read.rain) == ((10, 12.5), (1, 1))
    assert wind(EPW, "--hours", "6-7").wind == (1, 2)
    assert wind(AERMET, "--hours", "23-24").wind == (1, 6)


@pytest.mark.parametrize(
    "stamp",
    [
        "13/01/2024 15:00", "13.01.2024 15.00.00", "1/13/2024 3:00 PM", "13-gen-24 15:00",
        "2024-01-13T15:00:00+01:00", "2024-01-13T15:00Z", "202401131500", "2024011315",
        "45304,625", "45304.62499999", "1705158000", "15:00:00 13/01/2024",
        "sabato 13 gennaio 2024 ore 15:00", "Jan 13, 2024 15:00", "2024-01-13 14:59:59.999",
    ],
)  # fmt: skip
def test_one_time_in_many_spellings(wind, stamp):
    assert wind(table(f"{stamp};3"), "--hours", "15-16").wind == (1, 3)


@pytest.mark.parametrize(
    "times",
    [("7", "8"), ("0730", "0830"), ("7,30", "8,30"), ("0.3125", "0.35"), ("07-08", "08-09")],
)
def test_a_column_of_times(wind, times):
    rows = (f"13/01/2024;{time};{speed}" for time, speed in zip(times, (3, 9), strict=True))
    assert wind(table(*rows, heading=f"Data;Ora;{SPEED}"), "--hours", "7-8").wind == (1, 3)


@pytest.mark.parametrize("stamp", ["%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M", "%y-%m-%d %H:%M"])
def test_days_that_follow_one_another_settle_the_order(wind, stamp):
    read = wind(series(SPEED, [1] * 72, "2024-03-01", stamp=stamp), as_json=False)
    assert "01/03/2024 – 03/03/2024" in read.out
    assert "--date-order" in read.out


def test_an_open_order_of_dates_is_asked_for(wind):
    content = table("01/02/2024;1", "02/02/2024;1", "03/01/2024;1", heading="Data;Pioggia (mm)")
    assert "Row 2: the date 01/02/2024 can be read in more than one way" in wind(content).refusal
    assert "03/01/2024 – 02/02/2024" in wind(content, "--date-order", "dmy", as_json=False).out


def test_rows_in_any_order_and_twice_count_once(wind):
    heading, *rows = series(f"{SPEED};Pioggia (mm)", ["1;0,2", "2;0", "6;0"]).splitlines()
    read = wind(table(*reversed(rows), *rows[:2], heading=heading))
    assert (read.wind, read.rain) == ((3, 3), (1, 0))


def test_the_hour_that_comes_twice_in_autumn(wind):
    heading = f"Data;{SPEED};Pioggia (mm)"
    rows = ["2024-10-27T01:00{0};6;0", "2024-10-27T02:00{0};1;0.2", "2024-10-27T02:00{1};5;0.2"]
    bare = wind(table(*rows, heading=heading).format("", ""))
    assert (bare.wind, bare.rain) == ((2, 4.5), (1, 1))
    assert wind(table(*rows, heading=heading).format("+02:00", "+01:00")).wind == (3, 4)


def test_times_in_utc_are_pointed_out(wind):
    assert "UTC" in wind(series(SPEED, [1, 2], stamp="%FT%TZ"), "--hours", "0-5").err
    assert "UTC" not in wind(series(SPEED, [1, 2]), "--hours", "0-5").err
