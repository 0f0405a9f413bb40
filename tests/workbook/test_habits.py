"""What people do to a workbook leaves its dossier as it was, or gets a message by cell."""

from functools import cache

from tests.support.dossiers import declared, dossier, rate, source
from tests.support.workbooks import HEADINGS, Edited, faults, read, tidy, written

ROAD = source("unpaved_road", id="P", silt_pct=12.5, rate=rate(1.5, "n/h"))
SITE = dossier(ROAD, source("factor", id="V", controlled=True, mitigations=[declared(80)]))


@cache
def content():
    return written(SITE)


def test_columns_moved_and_added_under_a_title_with_empty_rows():
    edited = Edited(content())
    for name in ("Sorgenti", "Mitigazioni", "Distanze"):
        rows = list(edited.book[name].iter_rows(min_row=HEADINGS, values_only=True))
        del edited.book[name]
        sheet = edited.book.create_sheet(name.upper(), 0)
        sheet.append(["Cava nord, revisione 3"])
        for number, row in enumerate(rows):
            sheet.append([None, "visto" if number else "Appunti miei", *reversed(row)])
            sheet.append([])
    assert read(edited.saved()) == tidy(SITE)


def test_a_column_of_notes_even_where_the_file_has_a_field_of_that_name():
    edited = Edited(content())
    for name in ("Sorgenti", "Provenienza", "Allegati"):
        edited.book[name].insert_cols(1)
        edited.book[name].cell(HEADINGS, 1, "Note").offset(1).value = "da verificare"
    assert read(edited.saved()) == tidy(SITE)
    edited.book["Provenienza"].cell(HEADINGS, 1, "Riferimento o motivazione")
    assert "This is given twice" in faults(edited.saved())[0]


def test_numbers_as_text_decimal_commas_letter_case_and_percentages():
    edited = Edited(content()).put("Sorgenti", "Quantità", " 1,5 ").put("Sorgenti", "Area", "a")
    edited.put("Sorgenti", "Contenuto di limo", "12,5 %").put("Sorgenti", "Lunghezza", "500")
    edited.put("Sorgenti", "Attività", "VAGLIATURA", 1).put("Sorgenti", "Usa il", "SI", 1)
    edited.put("Pratica", "Comune", 48014).put("Mitigazioni", "Efficienza", 0.8)
    edited.cell("Mitigazioni", "Efficienza").number_format = "0%"
    for cell in edited.book["Sorgenti"][HEADINGS]:
        cell.value = cell.value.upper()
    assert read(edited.saved()) == tidy(SITE)


def test_all_faults_at_once_by_sheet_and_cell():
    edited = Edited(content()).put("Sorgenti", "Quantità", "1.500").put("Sorgenti", "Area", "Z", 1)
    edited.put("Mitigazioni", "Efficienza", 120).put("Distanze", "Distanza", "#DIV/0!")
    places = {each.partition(" · ")[0] for each in faults(edited.saved())}
    assert places >= {"Sorgenti!E6", "Sorgenti!C7", "Mitigazioni!I6", "Distanze!C6"}


def test_another_unit_or_a_lost_sheet_is_never_passed_over():
    edited = Edited(content())
    edited.cell("Distanze", "Distanza", -1).value = "Distanza (km)"
    del edited.book["Mitigazioni"]
    found = "\n".join(faults(edited.saved()))
    assert "“Distanza (km)” is not a known heading" in found
    assert "Mitigazioni: This sheet held values" in found
