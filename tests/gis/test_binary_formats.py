import struct

import pytest
import shapely

from assessments.exchange.gis.outlines import shapely_of
from assessments.exchange.gis.reading import read_files
from tests.support.gis_samples import GAUSS_BOAGA_ESRI, fault_of, shapefile, write_layer, zipped

HOLED = "POLYGON Z ((0 0 5, 0 70 5, 90 70 5, 90 0 5, 0 0 5), (1 1 5, 11 1 5, 11 11 5, 1 1 5))"


@pytest.fixture(scope="module")
def parts():
    return shapefile({"Località": "POINT (1 2)", "Scuola": "POINT (3 4)"}, kind="Point")


def test_a_zip_of_shapefiles_is_read_however_each_was_saved(parts):
    legacy = shapefile(
        {"Cava “Città”": HOLED}, kind="Polygon Z", encoding="cp1252", crs="EPSG:6707"
    )
    dos = shapefile({"Più": "LINESTRING (0 0, 5 5)"}, kind="LineString", encoding="cp850")
    files = {f"Rilievo/AREE{key.upper()}": legacy[key] for key in (".shp", ".shx", ".dbf", ".prj")}
    files |= {f"case{key}": parts[key] for key in (".shp", ".dbf")}
    files |= {f"piste{key}": content for key, content in dos.items()}
    files |= {"case.PRJ": GAUSS_BOAGA_ESRI, "nudo.shp": parts[".shp"], "__MACOSX/._case.shp": "x"}
    datasets = read_files({"a.zip": zipped(files)}).datasets
    assert [(d.name, d.system, [shape.name for shape in d.shapes]) for d in datasets] == [
        ("AREE", "EPSG:6707", ["Cava “Città”"]),
        ("case", "EPSG:3003", ["Località", "Scuola"]),
        ("piste", "EPSG:3003", ["Più"]),
        ("nudo", None, ["", ""]),
    ]
    area = datasets[0].shapes[0].geometry
    assert shapely_of(area).area == 90 * 70 - 50
    assert area["coordinates"][0][1] == [0, 70]


def test_what_a_shapefile_lacks_is_named(parts):
    assert fault_of("a.SHP", parts[".shp"]) == ("gis_lone_part",)
    assert fault_of("a.zip", zipped({"a.dbf": parts[".dbf"]})) == ("gis_no_shp",)
    cut = zipped({"a.shp": parts[".shp"][:-4]})
    assert fault_of("a.zip", cut) == ("gis_cut_short", "a.shp", "feature", 2)
    odd = zipped({"a.shp": parts[".shp"], "a.dbf": parts[".dbf"][:-20]})
    assert fault_of("a.zip", odd) == ("gis_table_differs", "a.shp")


def test_a_geopackage_has_layers_in_different_systems_with_arcs_and_measures(tmp_path):
    path = tmp_path / "a.gpkg"
    half_circle = struct.pack("<BII6d", 1, 8, 3, -10, 0, 0, 10, 10, 0)
    measured = struct.pack("<BI4d", 1, 3001, 11.25, 43.77, 50, 9)
    write_layer(path, {"Curva": half_circle}, layer="piste", crs="EPSG:6707")
    write_layer(path, {"Casa": measured}, layer='le "case"', crs="EPSG:4326")
    write_layer(path, {"Cava": HOLED}, layer="aree", crs="EPSG:25832+5773")
    with pytest.warns(UserWarning, match="crs"):
        write_layer(path, {"Caposaldo": "POINT (1 2)"}, layer="locale", crs=None)
    datasets = {each.name: each for each in read_files({"a": path.read_bytes()}).datasets}
    assert {name: each.system for name, each in datasets.items()} == {
        "piste": "EPSG:6707",
        'le "case"': "EPSG:4326",
        "aree": "EPSG:25832",
        "locale": None,
    }
    arc = shapely_of(datasets["piste"].shapes[0].geometry)
    assert shapely.length(arc) == pytest.approx(31.416, abs=0.02)
    assert datasets['le "case"'].shapes[0].geometry["coordinates"] == [11.25, 43.77]
    assert fault_of("a", path.read_bytes()[:5000]) == ("gis_damaged", "a")
