"""The exports hold what INEMAR would need to arrive at the same tonnes."""

import sqlite3
from collections import Counter
from contextlib import closing
from io import BytesIO

import pyogrio
import pytest
import shapely
from python_calamine import CalamineWorkbook

from assessments.exchange.inventory import as_workbook
from assessments.inventory import export_rows, exporting
from assessments.inventory.models import Export
from tests.inventory import inemar
from tests.inventory.quarry import quarry
from tests.inventory.reading import csv_rows, exported, tables, totals
from tests.support.review import Person

HOSTILE = '=HYPERLINK("x");=1+1 <r>&_x000A_'
RESULTS = "MP_RIS_INTERMEDI_MOVIMENTAZIONE"


@pytest.fixture(autouse=True)
def _sites(permit, monkeypatch):
    monkeypatch.setattr(export_rows, "_SITES_A_BATCH", 1)
    windy = {"wind": {"kind": "speed", "speed_m_s": 3}}
    permit(quarry(HOSTILE) | windy, "2023-04-11")
    permit(quarry("Cava di Forlì", municipality_code="040012", crs="EPSG:3003") | windy)


def test_the_printed_formulas_give_each_result_from_its_input_row(officer):
    found = tables(officer, "year=2023&method=inemar")
    inputs = {row["ID_MOVIMENTAZIONE"]: row for row in found["MP_MOVIMENTAZIONE"]}
    sums, processes = Counter(), set()
    for result in found[RESULTS]:
        assert result["METODO"] == "INEMAR"
        if not result["VALORE_EMISSIONE"]:
            assert result["NOTA"].startswith("n.d.")
            continue
        row = inputs[result["ID_MOVIMENTAZIONE"]]
        row = {name: float(text) for name, text in row.items() if _is_number(text)}
        if factor := result["FATTORE_EMISSIONE_MP"]:
            expected = inemar.tabulated(float(factor), row["VALORE_INDICATORE"])
        else:
            processes.add(process := int(result["ID_PROCESSO"]))
            expected = inemar.emission(process, [3] * 8760, **row)
        assert float(result["VALORE_EMISSIONE"]) == pytest.approx(expected, rel=1e-9)
        sums[result["ISTAT_COMUNE"], result["INQUINANTE"]] += expected
    assert processes == {18, 21, *range(23, 40)}
    output = found["TAB_OUTPUT"]
    written = {(r["ISTAT_COMUNE"], r["INQUINANTE"]): float(r["VALORE_EMISSIONE"]) for r in output}
    assert written == pytest.approx(sums) == totals(officer, 2023, "inemar")
    assert sums["048014", "PM10"] == pytest.approx(sums["040012", "PM10"] * 265 / 365)
    assert [row["SORGENTI_SENZA_FATTORE"] for row in output[:3]] == ["0", "3", "2"]
    assert found["P_STABILIMENTO"][0]["EDIZIONE"] == "prqa-2018"
    assert found["P_STABILIMENTO"][0]["NOME"] == "'" + HOSTILE.replace(";=", ";'=")


def _is_number(text):
    try:
        return float(text) is not None
    except ValueError:
        return False


def test_the_workbook_keeps_text_as_text_and_goes_on_in_another_sheet(officer, monkeypatch):
    monkeypatch.setattr(as_workbook, "SHEET_ROWS", 40)
    content = exported(officer, "xlsx", "year=2024")
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    assert ["Metodo", "EDIZIONE"] in sheets["LEGGIMI"]
    assert sheets["P_STABILIMENTO"][1][2:5] == [HOSTILE, "Impresa Esempio", "048014"]
    rows = sheets[RESULTS][1:] + sheets[RESULTS[:29] + "_2"][1:]
    assert (len(sheets[RESULTS]), len(rows)) == (41, 2 * 9 * 3)
    blasts = [row[10] for row in rows if row[7] == 36]
    assert blasts == pytest.approx([24 * 0.52 * 0.00022 * 900**1.5 / 1000] * 2)
    assert {row[10] for row in rows if row[11]} == {""}


def test_the_geopackage_has_the_selected_sites_as_points(officer, tmp_path):
    path = tmp_path / "inventario.gpkg"
    path.write_bytes(exported(officer, "gpkg", "year=2024&algorithm=1"))
    meta, _, points, columns = pyogrio.raw.read(path, layer="P_STABILIMENTO")
    sites = dict(zip(meta["fields"], columns, strict=True))
    assert (meta["crs"], list(sites["NOME"])) == ("EPSG:4326", [HOSTILE, "Cava di Forlì"])
    assert shapely.from_wkb(points[0]).coords[0] == pytest.approx((10.95, 43.72), abs=0.01)
    assert sites["PM10_T"][0] == pytest.approx(inemar.tabulated(0.37, 48 * 1600))
    assert pyogrio.read_info(path, layer=RESULTS)["features"] == 6
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT PTS_T FROM P_STABILIMENTO").fetchall() == [(None,)] * 2


def test_open_data_are_whole_municipalities_and_name_no_site(officer):
    content = officer.download("/inventory/open-data/?year=2024&algorithm=1&municipality=048014")
    rows = csv_rows(content)
    assert [row["completezza"] for row in rows] == ["completo", "parziale", "parziale"] * 2
    assert b"Cava" not in content and b"Impresa" not in content and b"HYPER" not in content


def test_an_export_shows_its_progress_is_made_once_and_is_its_askers_alone(officer):
    for _ in range(2):
        page = officer.post("/inventory/exports/?year=2024", format="zip")
    assert page.by_id("exports").find(".//progress") is not None
    export, steps = Export.objects.get(), []
    exporting.make_export(export.job, steps.append)
    assert steps == sorted(steps) and len(set(steps)) == 3
    url = f"/inventory/exports/{export.pk}/"
    assert officer.download(url).startswith(b"PK")
    assert Person("other", "officer").visit(url).status == 404
    assert officer.post("/inventory/exports/", format="pdf").status == 400
