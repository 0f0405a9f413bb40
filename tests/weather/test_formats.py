"""Each provider's layout, with values small enough to work out by eye."""

import gzip
from datetime import datetime, time

import pytest

from tests.support.weather import series, workbook, zipped
from tests.support.weather_layouts import (
    ARPAV_HOURS,
    DEXT3R,
    EPW,
    FORMATS,
    ISD,
    LOMBARDIA,
    LONG,
    OPEN_METEO,
    SIR_RAIN,
)


@pytest.mark.parametrize(("content", "speeds", "rain"), FORMATS.values(), ids=FORMATS)
def test_a_providers_layout_is_read(wind, content, speeds, rain):
    read = wind(content)
    assert (read.wind, read.rain) == (speeds, rain)


@pytest.mark.parametrize("content", [DEXT3R, SIR_RAIN, ARPAV_HOURS, LONG, EPW], ids=range(5))
def test_the_station_is_named(wind, content):
    assert "Podere Alto" in wind(content, as_json=False).out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_any_usual_encoding_and_separator(wind, encoding, separator):
    text = series("Velocità (m/s)", ["1,5", "2,5"]).replace(";", separator).replace("\n", "\r\n")
    assert wind(text.encode(encoding)).wind == (2, 2)


def test_a_column_with_no_name_of_its_own_is_asked_for(wind):
    assert "“Medio”. See the option --column." in wind(LOMBARDIA).refusal
    assert "«Medio»" in wind(LOMBARDIA, "--lang", "it").refusal
    assert "See the option --unit." in wind(LOMBARDIA, "--column", "medio").refusal
    assert wind(LOMBARDIA, "--column", "medio", "--unit", "m/s").wind == (1, 2)


def test_a_workbook_goes_on_over_its_sheets(wind):
    heading = ["Data", "Ora", "Vento (km/h)"]
    content = workbook(
        Note={"A1": ["Dati validati"]},
        Vuoto={},
        Gennaio={"B3": heading, "B4": [datetime(2024, 1, 31), time(7), 3.6]},
        Febbraio={"A1": heading, "A2": [45323, 7 / 24, "10,8"], "A3": [45323, 0.75, 99]},
    )
    assert wind(content, "--hours", "7-8").wind == (2, 2)


def test_a_workbooks_error_names_the_sheet_and_its_row(wind):
    rows = {"B3": ["Data", "Vento (m/s)"], "B5": [datetime(2024, 1, 31, 7), "forte"]}
    assert "meteo: Dati: Row 5: “forte”" in wind(workbook(Note={"A1": ["x"]}, Dati=rows)).refusal


def test_a_csv_that_a_spreadsheet_left_in_one_column(wind):
    lines = OPEN_METEO.splitlines()
    assert wind(workbook(Foglio={f"A{n}": [x] for n, x in enumerate(lines, 1)})).wind == (2, 4.4704)
    assert wind("\n".join(f'"{line}"' for line in lines)).wind == (2, 4.4704)


def test_packed_files_are_read_together(wind):
    assert wind(gzip.compress(ISD.encode())).wind == (2, 3)
    years = {f"{y}.csv": series("Vento (m/s)", [1, 5], f"{y}-05-01") for y in (2022, 2023)}
    read = wind(zipped(years | {"pioggia.csv": SIR_RAIN, "leggimi.txt": "Licenza CC-BY"}))
    assert (read.wind, read.rain) == ((4, 3), (2, 1))


def test_two_stations_are_never_mixed(wind):
    both = DEXT3R + "\n" + DEXT3R.replace("Podere Alto", "Fondovalle").replace(",4\n", ",10\n")
    assert "Several columns may be the wind speed" in wind(both).refusal
    choice = "scalare media oraria del vento a 10 m dal suolo (M/S) [Fondovalle]"
    assert wind(both, "--column", choice, "--rain-column", "Fondovalle").wind == (2, 6)
