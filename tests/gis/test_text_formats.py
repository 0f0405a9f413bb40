import json

import pytest

from assessments.exchange.gis.reading import read_files
from tests.support.gis_samples import at, box, fault_of, feature, geojson, kml, shapes_in, zipped

HOUSE = feature("Point", [11.25, 43.77, 52], nome="Località Pò")
PLACEMARK = (
    "<Placemark><name>Località</name><Point><coordinates>{}</coordinates></Point></Placemark>"
)


def test_parts_become_shapes_and_keep_their_holes_but_not_their_heights():
    holed = [[[*p, 7, 0] for p in box(0, 0, 90, 70)], box(10, 10, 5, 5)]
    pieces = [at((0, 0), (10, 0)), at((10, 0), (10, 30))]
    members = [
        feature("Point", *at((1, 2)))["geometry"],
        feature("MultiLineString", pieces)["geometry"],
    ]
    content = geojson(
        feature("MultiPolygon", [holed, [box(200, 0, 10, 10)[:-1]]], name="Cava"),
        {"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": members}},
        {"type": "Feature", "geometry": None},
        feature("LineString", at((0, 0), (0, 0))),
    )
    survey = read_files({"a.geojson": content})
    assert [(each.name, each.geometry["coordinates"]) for each in survey.datasets[0].shapes] == [
        ("Cava (1)", [box(0, 0, 90, 70), box(10, 10, 5, 5)]),
        ("Cava (2)", [box(200, 0, 10, 10)]),
        ("", *at((1, 2))),
        ("", at((0, 0), (10, 0), (10, 30))),
    ]
    assert survey.omitted == {"empty": 2}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "value", [HOUSE, [HOUSE], {"type": "FeatureCollection", "features": [HOUSE]}]
)
def test_geojson_is_read_however_it_is_saved(value, encoding):
    [shape] = shapes_in("A.JSON", json.dumps(value, ensure_ascii=False).encode(encoding))
    assert (shape.name, shape.geometry["coordinates"]) == ("Località Pò", [11.25, 43.77])


def test_geojson_may_have_a_feature_to_a_line():
    assert len(shapes_in("a.geojsonl", f"{json.dumps(HOUSE)}\n".encode() * 3)) == 3


def test_kml_gives_folders_holes_and_data():
    ring = "<LinearRing><coordinates>{}</coordinates></LinearRing>"
    outer, inner = "11,43,0 12, 43, 0\n\t12,44,0 11,43,0", "11.7,43.1 11.9,43.1 11.9,43.3"
    body = f"""<Folder xsi:undeclared="1"><name>Aree</name><Placemark>
      <ExtendedData><Data name="Nome"><value>Fronte &amp; piazzale</value></Data></ExtendedData>
      <MultiGeometry><Polygon><outerBoundaryIs>{ring.format(outer)}</outerBoundaryIs>
      <innerBoundaryIs>{ring.format(inner)}</innerBoundaryIs></Polygon></MultiGeometry>
      </Placemark></Folder>{PLACEMARK.format("11.25,43.77,0")}"""
    area, house = shapes_in("sito.KMZ", zipped({"doc.kml": kml(body), "files/icon.png": b"x"}))
    assert (area.layer, area.name, area.hinted) == ("Aree", "Fronte & piazzale", "area")
    assert area.geometry["coordinates"] == [
        [[11, 43], [12, 43], [12, 44], [11, 43]],
        [[11.7, 43.1], [11.9, 43.1], [11.9, 43.3], [11.7, 43.1]],
    ]
    assert (house.name, house.geometry["coordinates"]) == ("Località", [11.25, 43.77])


BAD_FILES = [
    (b" \n", ("empty_file", "a")),
    (b"%PDF-1.7", ("gis_unknown_format", "a")),
    (b"AC1032\0\0\0", ("gis_dwg", "a")),
    (b"AutoCAD Binary DXF\r\n\x1a\0", ("gis_binary_dxf", "a")),
    (zipped({"pianta.DWG": b"AC1032"}), ("gis_dwg",)),
    (zipped({"relazione.pdf": b"%PDF"}), ("gis_nothing_to_read",)),
    (zipped({"a.geojson": geojson(HOUSE)})[:-30], ("archive_damaged",)),
    (b'{"format": "polveri-dossier"}', ("gis_not_geojson", "a")),
    (geojson(HOUSE)[:-5], ("bad_json", "a")),
    (b"[" * 100_000, ("gis_too_complex", "a")),
    (geojson(), ("gis_no_shapes",)),
    (geojson(HOUSE, feature("Polygon", [1, 2])), ("gis_bad_geometry", "a", "feature", 2)),
    (geojson(HOUSE, feature("Circle", [1, 2])), ("gis_bad_geometry", "a", "feature", 2)),
    (geojson(feature("Point", [1, float("nan")])), ("gis_bad_number", "a", "feature", 1)),
    (geojson(feature("Point", ["11,2", 43])), ("gis_bad_number", "a", "feature", 1)),
    (geojson(*[HOUSE] * 1001), ("gis_too_many_shapes",)),
    (kml(PLACEMARK.format("11,25,43,77")), ("gis_bad_position", "a", "line", 3)),
    (kml(PLACEMARK.format("11.25,nord")), ("gis_bad_number", "a", "line", 3)),
    (kml("\n<Placemark><name>A & B</name></Placemark>"), ("gis_bad_xml", "a", "line", 4)),
]


@pytest.mark.parametrize(("content", "fault"), BAD_FILES, ids=[fault[0] for _, fault in BAD_FILES])
def test_a_bad_file_is_refused_with_its_cause_and_place(content, fault):
    assert fault_of("a", content) == fault


def test_a_text_that_starts_wrongly_is_judged_by_its_extension():
    assert fault_of("a.geojson", b"// Sito\n" + geojson(HOUSE)) == ("bad_json", "a.geojson")


def test_too_many_vertices_are_refused():
    line = feature("LineString", [[n, n % 2] for n in range(100_001)])
    assert fault_of("a", geojson(line)) == ("gis_too_many_vertices", "a")
    track = f"<Placemark><LineString><coordinates>{'1,2 ' * 100_002}</coordinates></LineString>"
    assert fault_of("a", kml(f"{track}</Placemark>")) == ("gis_too_many_vertices", "a")


def test_an_archive_that_unpacks_to_too_much_is_refused():
    assert fault_of("a.kmz", zipped({"doc.kml": b" " * (51 * 1024**2)})) == ("archive_too_large",)
