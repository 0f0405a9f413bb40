"""Headings, times and layouts beyond each provider's own."""

from datetime import date
from io import BytesIO

import pytest
import xlsxwriter

from tests.support.weather import series

DAY = "13/01/2024"


def two_hours(headings, first, second):
    return f"{headings}\n{DAY} 07:00;{first}\n{DAY} 08:00;{second}\n"


@pytest.mark.parametrize(
    "heading",
    [
        "Velocità vento a quota 10 m (m/s)", "Vento Massa (m/s)", "Vento in tempo reale (m/s)",
        "Wind speed 10-min mean (m/s)", "WS10M (m/s)",
    ],
)  # fmt: skip
def test_a_remark_in_the_heading_does_not_hide_the_wind(wind, heading):
    assert wind(series(heading, [1, 3])).wind == (2, 2)


@pytest.mark.parametrize(
    "heading", ["Pioggia/neve (mm)", "Pioggia Massa (mm)", "Cumulata (mm)", "PLUV (mm)", "Prec1h"]
)
def test_names_of_the_rain(wind, heading):
    assert wind(series(heading, [0.4, 0])).rain == (1, 1)


@pytest.mark.parametrize(
    "other",
    [
        "WG (m/s)", "Colpo di vento (m/s)", "windspeedmax (m/s)", "wind_deg", "winddir",
        "Vento (gradi)", "Vento (Beaufort)", "Vento (km/h)", "Hi Speed (m/s)",
    ],
)  # fmt: skip
def test_the_mean_speed_among_its_neighbours(wind, other):
    assert wind(two_hours(f"Data;{other};Vento (m/s)", "9;1", "9;3")).wind == (2, 2)


def test_a_peak_written_as_one_word_is_no_mean(wind):
    assert "--column" in wind(series("VENTOMAX km/h", [1, 3])).refusal


@pytest.mark.parametrize("unit", ["m/s x 10", "decimi m/s"])
def test_tenths(wind, unit):
    assert wind(series(f"Vento ({unit})", [10, 30])).wind == (2, 2)


def test_a_unit_of_speed_says_what_the_only_column_holds(wind):
    assert wind(series("Valore", [1, 3]), "--unit", "m/s").wind == (2, 2)


def test_a_calm_written_as_the_direction(wind):
    content = two_hours("Data;Direzione;Vento (m/s)", "CALMA;", "NE;3") + f"{DAY} 09:00;;\n"
    assert wind(content).wind == (2, 1.5)


def test_headings_under_the_names_of_their_groups(wind):
    headings = ";Raffica;Vento;Pioggia\nData;Velocità (m/s);Velocità (m/s);Totale (mm)"
    read = wind(two_hours(headings, "9;1;0,2", "9;3;0,2"))
    assert (read.wind, read.rain) == ((2, 2), (1, 1))


@pytest.mark.parametrize(
    ("heading", "time"),
    [
        ("Data", "2024-01-13 07{}"),
        ("Data", "20240113 07:{}:00"),
        ("Periodo", "13/01/2024 07:{0}-07:{0}"),
        ("Periodo", "13/01/2024 07:{} - 13/01/2024 08:00"),
        ("Data;Ora", "13/01/2024;30/12/1899 07:{}"),
        ("DATA;ORAUTC", "13/01/2024;7{}"),
        ("AA;MM;GG;HH;MIN", "24;1;13;7;{}"),
    ],
)
def test_two_times_of_one_hour(wind, heading, time):
    content = f"{heading};Vento (m/s)\n{time.format(10)};1\n{time.format(20)};3\n"
    assert wind(content, "--hours", "7-8").wind == (1, 2)


def test_times_that_a_spreadsheet_let_drift(wind):
    """Midnight comes as 23:59:59.99, and that is no day that ends at 24:00."""
    with xlsxwriter.Workbook(content := BytesIO()) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": "dd/mm/yyyy hh:mm"})
        sheet.write_row(0, 0, ["Data", "Vento (m/s)"])
        first = (date(2024, 1, 13) - date(1899, 12, 30)).days
        for step in range(1, 49):
            sheet.write_number(step, 0, first + step / 24 - step * 2e-7, style)
            sheet.write_number(step, 1, step % 24)
    assert wind(content.getvalue(), "--hours", "7-9").wind == (4, 7.5)


def test_a_row_a_day_and_a_column_an_hour(wind):
    hours = ";".join(map(str, range(1, 25)))
    content = f"Velocità del vento (m/s)\nData;{hours}\n{DAY};{hours}\n"
    assert wind(content, "--hours", "7-9").wind == (2, 8.5)


def test_a_web_page_named_as_an_excel_file(wind):
    content = f"""<html><body><table><tr><td colspan="2">Stazione di Pisa<td>
        <tr><th>Data<th>Velocit&agrave;<br>(m/s)<th>Pioggia (mm)</tr>
        <tr><td>{DAY} 07:00</td><td
          class="n"><b>1,5</b></td><td>&nbsp;</td></tr>
        <tr><td>{DAY} 08:00</td><td>2,5</td><td>0,4</td></tr></table>"""
    read = wind(content)
    assert (read.wind, read.rain) == ((2, 2), (1, 1))
