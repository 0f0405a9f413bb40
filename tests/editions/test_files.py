"""An edition out to a file and back, however a spreadsheet has saved it."""

import csv
import json
from io import BytesIO, StringIO

import pytest
from xlsxwriter import Workbook

from assessments.exchange.editions import BadEdition, edition_bytes, read_edition, usable_edition
from assessments.presentation.writer import Writer
from factors.cells import differences
from factors.shipped import shipped_edition
from tests.support.editions import amended

BASE = shipped_edition("prqa-2018")
SCREEN = ("factors", "screening", "pm10")
WETTING = ("values", "efficiency.wetting", "value")


def changes(content):
    found = differences(BASE, read_edition(content, BASE))
    return {path: new for path, _old, new in found}


def errors(content):
    with pytest.raises(BadEdition) as refusal:
        read_edition(content, BASE)
    return refusal.value.messages(Writer("en"))


@pytest.fixture(scope="module")
def italian():
    return edition_bytes(BASE, "csv", Writer("it")).decode("utf-8-sig")


def with_cell(text, code, column, value):
    """The rows, with one cell replaced, and the name that a spreadsheet gives that cell."""
    rows = list(csv.reader(StringIO(text), delimiter=";"))
    number = next(n for n, row in enumerate(rows) if row[:1] == [code])
    rows[number][ord(column) - ord("A")] = value
    return rows, f"{column}{number + 1}"


def as_csv(rows, delimiter=";", encoding="utf-8"):
    csv.writer(text := StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding, "replace")


def as_workbook(rows):
    """A number is stored as one, and shown as a percentage."""
    with Workbook(stream := BytesIO(), {"strings_to_formulas": False}) as book:
        sheet, percent = book.add_worksheet("Tutto"), book.add_format({"num_format": "0%"})
        for number, row in enumerate(rows):
            for at, value in enumerate(row):
                sheet.write(number, at, value, percent if isinstance(value, float) else None)
    return stream.getvalue()


@pytest.mark.parametrize("language", ["it", "en"])
@pytest.mark.parametrize("extension", ["xlsx", "csv", "json"])
def test_it_comes_back_whole_and_its_texts_stay_texts(extension, language):
    reference = ("factors", "screening", "reference")
    edition = amended({SCREEN: 1.038, reference: '=HYPERLINK("x"); "è"'})
    content = edition_bytes(edition, extension, Writer(language))
    read = usable_edition(content)
    assert differences(edition, read) == []
    assert (read.fingerprint, read.origin) == (edition.fingerprint, "file")
    if extension == "csv":
        assert b"'=HYPERLINK" in content


@pytest.mark.parametrize(
    ("delimiter", "encoding"), [(";", "cp1252"), ("\t", "utf-16"), (",", "utf-8-sig")]
)
@pytest.mark.parametrize("typed", ["0,0051", "5,10E-03", " 0,0051 "])
def test_it_is_read_as_an_italian_excel_saves_it(italian, typed, delimiter, encoding):
    rows, _cell = with_cell(italian, "screening", "D", typed)
    padded = [["Bozza del 2025"], *([*row, *[""] * (20 - len(row))] for row in rows)]
    assert changes(as_csv(padded, delimiter, encoding)) == {SCREEN: 0.0051}


def test_a_column_of_notes_is_left_alone(italian):
    rows = csv.reader(StringIO(italian), delimiter=";")
    assert changes(as_csv([[*row, *[""] * (20 - len(row)), "visto"] for row in rows])) == {}


@pytest.mark.parametrize("typed", ["70", "70 %", 0.7])
def test_a_percentage_is_read_however_its_cell_is_formatted(italian, typed):
    rows, _cell = with_cell(italian, "efficiency.wetting", "C", typed)
    assert changes(as_workbook(rows)) == {WETTING: 70}


@pytest.mark.parametrize(
    ("code", "column", "typed", "said"),
    [
        ("screening", "D", "molto", "“molto” is not a number"),
        ("screening", "D", "#RIF!", "gives an error"),
        ("screening", "C", "03/05/2020", "made a date"),
        ("screening", "H", "lb/ton", "cannot be in “lb/ton”"),
        ("screening", "L", "forse", "yes or no"),
        ("unpaved_road.k.pm10", "C", "", "A value is needed"),
        ("unpaved_road.k.pm10", "D", "g/km", "kg/km"),
    ],
)
def test_an_error_names_its_cell(italian, code, column, typed, said):
    rows, cell = with_cell(italian, code, column, typed)
    (error,) = errors(as_csv(rows))
    assert error.startswith(f"{cell}: ")
    assert said in error


def test_a_workbook_names_the_sheet_too(italian):
    rows, cell = with_cell(italian, "screening", "D", "molto")
    assert errors(as_workbook(rows)) == [f"Tutto!{cell}: “molto” is not a number."]


def test_a_number_that_could_be_two_is_not_guessed(italian):
    text = italian.replace(";1038;", ";1.038;").replace(";0,423;", ";0.423;")
    (error,) = errors(text.encode())
    assert "“1.038” could be" in error


def test_a_factor_cannot_just_be_left_out(italian):
    lines = [line for line in italian.splitlines() if not line.startswith("screening;")]
    (error,) = errors("\n".join(lines).encode())
    assert "“screening” is missing. Keep it, and mark it as retired." in error


@pytest.mark.parametrize(
    "content", [b"", b"a;b\n1;2\n", b"%PDF-1.7", b"PK\x03\x04 broken", b"[1]", b"{", b"[" * 9000]
)
def test_any_other_file_gets_a_message(content):
    assert errors(content)


def test_a_file_cannot_say_that_it_is_published():
    content = json.loads(edition_bytes(BASE, "json", Writer("en"))) | {"origin": "shipped"}
    assert usable_edition(json.dumps(content).encode()).origin == "file"
