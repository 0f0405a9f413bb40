"""Users' text stays text, in a workbook and in a CSV, whichever separator opens it."""

import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from assessments.exchange.spreadsheets import safe

TEXTS = ["=1+1", "{=1+1}", "+39 055", "-1+1", "@SUM(A1)", "\t=1+1", "＝1+1", "'=1", "007"]
TEXTS += ["a,=1+1,b", "a;=1+1;b", "a\n=1+1", "a,'=1", 'a,"=1"', "https://example.org", "<r><b></r>"]


def test_a_workbook_holds_each_as_a_string():
    stream = BytesIO()
    with safe.new_workbook(stream) as book:
        safe.new_sheet(book, "A").write_row(0, 0, TEXTS)
    xml = ZipFile(stream).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in xml and b"hyperlink" not in xml
    stream.seek(0)
    assert CalamineWorkbook.from_filelike(stream).get_sheet_by_index(0).to_python() == [TEXTS]


@pytest.mark.parametrize("language", ["it", "en"])
@pytest.mark.parametrize("separator", ";,\t")
def test_no_cell_of_a_csv_starts_as_a_formula_does(language, separator):
    text = safe.csv_bytes([["x", *TEXTS]], language).decode("utf-8-sig")
    cells = [c for row in csv.reader(StringIO(text, newline=""), delimiter=separator) for c in row]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@＝"))]


def test_the_marks_come_off_and_numbers_need_none():
    assert [safe.unguarded(safe.guarded(text)) for text in TEXTS] == TEXTS
    written = safe.csv_bytes([["Cava, nord", -1.5, None]], "it")
    assert written.decode("utf-8-sig") == "Cava, nord;-1,5;\r\n"
