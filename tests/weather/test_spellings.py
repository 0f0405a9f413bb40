"""Headings, times and layouts beyond each provider's own."""

from datetime import date
from io import BytesIO

import pytest
import xlsxwriter

from tests.support.gis_samples import zipped
from tests.support.weather import series

DAY = "13/01/2024"


def two_hours(headings, first, second):
    return f"{headings}\n{DAY} 07:00;{first}\n{DAY} 08:00;{second}\n"


@pytest.mark.parametrize(
    "heading",
    [
        "Velocità vento a quota 10 m (m/s)", "Vento Massa (m/s)", "Vento in tempo reale (m/s)",
        "Wind speed 10-min mean (m/s)", "WS10M (m/s)", "Vento stazione n° 3 (m/s)",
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


def test_the_day_of_the_year(wind):
    content = "Anno;Giorno giuliano;Ora;Pioggia (mm)\n2024;365;7;1\n2024;366;7;0\n2024;366;8;0\n"
    assert wind(content).rain == (2, 1)
    assert "Row 3" in wind(content.replace("2024", "2023")).refusal


def test_hours_of_sun_are_no_time_of_day(wind):
    read = wind("Data;Ore di sole;Vento (m/s)\n13/01/2024;3;1\n14/01/2024;9;3\n15/01/2024;5;2\n")
    assert (read.wind, read.result["wind_term"]) == ((0, 2), None)


def test_tables_side_by_side_must_share_their_times(wind):
    headings = "Data;Vento (m/s);Data;Pioggia (mm)"
    assert wind(two_hours(headings, f"1;{DAY} 07:00;1", f"3;{DAY} 08:00;0")).rain == (1, 1)
    refusal = wind(two_hours(headings, f"1;{DAY} 07:00;1", "3;14/01/2024 07:00;0")).refusal
    assert "Row 3: two tables" in refusal


def test_marks_that_could_be_measurements(wind):
    assert wind(series("Vento (km/h)", [36, 99.9, 36])).wind == (2, 10)
    assert wind("Dato mancante: 99,9\n" + series("Pioggia (mm)", [0, 99.9])).rain == (1, 0)
    assert wind(series("Pioggia (mm)", [0, 99.9])).rain == (1, 1)


def test_a_column_of_units_for_each_quantity(wind):
    read = wind(two_hours("Data;Vento;UM;Pioggia;UM", "36;km/h;1;mm", "0;km/h;0;mm"))
    assert (read.wind, read.rain) == ((2, 5), (1, 1))


def test_a_bare_unit_under_a_title(wind):
    assert wind("Precipitazioni orarie\n" + series("mm", [1, 0])).rain == (1, 1)


def test_a_sheet_named_as_the_rain(wind):
    with xlsxwriter.Workbook(content := BytesIO()) as book:
        book.add_worksheet("Note")
        sheet = book.add_worksheet("Pioggia")
        for at, row in enumerate([["Data", "Valore (mm)"], [DAY, 1], ["14/01/2024", 0]]):
            sheet.write_row(at, 0, row)
    assert wind(content.getvalue()).rain == (2, 1)


def test_an_opendocument_sheet(wind):
    def row(*cells):
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(cell.format, cells))}</table:table-row>"

    rows = row("Data", "Vento (m/s)") + row(f"{DAY} 07:00", 1) + row(f"{DAY} 08:00", 3)
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f'<body><table:table table:name="Dati">{rows}</table:table></body>',
    }
    assert wind(zipped(parts)).wind == (2, 2)
