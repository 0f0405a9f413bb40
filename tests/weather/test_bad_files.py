"""A bad file gets its cause and its row."""

import gzip
import random

import pytest

from assessments.exchange.weather import limits
from tests.support.weather import series, workbook, zipped
from tests.support.weather_layouts import EPW, FORMATS

GOOD = series("Vento (m/s)", [1, 2, 3], stamp="%d/%m/%Y %H:%M")
BAD = {
    "empty": ("", "The file is empty."),
    "prose": ("Gentile cliente,\nin allegato i dati del 13/01/2024.", "No weather data"),
    "headings only": ("Data;Vento (m/s)\n", "No weather data"),
    "picture": (b"\x89PNG" + bytes(100), "No weather data"),
    "word": (GOOD.replace(";2", ";due"), "Row 3: “due” in the column “Vento (m/s)”"),
    "no such day": (GOOD.replace("13/01/2024 01", "30/02/2024 01"), "Row 3: the date 30/02/2024"),
    "no date": (GOOD.replace("13/01/2024 01:00", "ieri"), "Row 3: “ieri” is not a date"),
    "first hour": (GOOD.replace("00:00", "25:00"), "Row 2: “13/01/2024 25:00”"),
    "last hour": (GOOD.replace("02:00", "02:61"), "Row 4: “13/01/2024 02:61”"),
    "commas": (GOOD.replace(";2", ";2,5").replace(";", ","), "Row 3: the cells do not match"),
    "two values": (GOOD.replace("01:00", "00:00"), "Row 3: this time already has another value"),
    "open quote": (series("Vento (m/s)", [1, '"2', *[3] * 9]), "Row 3: a quotation mark"),
    "no values": (series("Vento (m/s)", [-999, ""]), "has no valid value"),
    "monthly": (series("Pioggia (mm)", [80, 60, 70], minutes=44640), "a value a month"),
    "cut short": (EPW[:-40], "Row 5 is cut short."),
    "not a workbook": (b"\xd0\xcf\x11\xe0" + bytes(600), "The workbook is damaged"),
    "vast sheet": (workbook(A={"A1": [1], "XFD1048576": [1]}), "or is too large"),
    "cut archive": (zipped({"a.csv": GOOD})[:-9], "The archive is damaged"),
}


@pytest.mark.parametrize(("content", "message"), BAD.values(), ids=BAD)
def test_a_bad_file_is_refused(wind, content, message):
    assert message in wind(content).refusal


def test_what_unpacks_to_too_much_is_refused(wind, monkeypatch):
    megabyte = gzip.compress(bytes(1024**2))
    assert "unpacks to more than 100 MB" in wind(megabyte * 101).refusal
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1024**2)
    assert "more than 1 MB" in wind(zipped({"xl/workbook.xml": bytes(1024**2 + 1)})).refusal


def test_the_other_files_are_still_read(wind):
    status, out, err = wind(GOOD, "absent.csv")
    assert (status, out.count("\n")) == (2, 1)
    assert "absent.csv: The file cannot be read" in err


@pytest.mark.parametrize("option", [("--hours", "7"), ("--hours", "7-25"), ("--unit", "mm")])
def test_a_bad_option_exits_2(wind, option):
    with pytest.raises(SystemExit, match="2"):
        wind(GOOD, *option)


def test_damage_never_gives_a_traceback(wind):
    draw = random.Random(7)
    for content, *_expected in FORMATS.values():
        for _ in range(5):
            at, scrap = (
                draw.randrange(len(content)),
                draw.choice(['"', ";", ",", "\n", "9" * 30, "\0", ""]),
            )
            assert wind(content[:at] + scrap + content[at + draw.randrange(9) :]).status in (0, 2)
