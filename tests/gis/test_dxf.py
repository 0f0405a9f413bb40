import math

import pytest

from assessments.exchange.gis.outlines import shapely_of
from assessments.exchange.gis.reading import read_files
from tests.support.gis_samples import X, Y, at, block, box, dxf, entity, fault_of, polyline, zipped


def text(words, x, y):
    return entity("TEXT", *at((x, y)), (40, 2), (1, words), layer="TESTI")


def test_a_site_plan_gives_areas_roads_and_named_buildings():
    vertices = "".join(entity("VERTEX", p, (30, 9)) for p in box(0, 100, 20, 10)[:-1])
    content = dxf(
        polyline(box(0, 0, 90, 70)[:-1], closed=True, layer="Attività"),
        text("Fronte più alto", 40, 40),
        text("112.50", 45, 45),
        entity("POLYLINE", (66, 1), (70, 9), layer="3D") + vertices + entity("SEQEND"),
        entity("CIRCLE", *at((150, 50)), (40, "10,0"), layer="CUMULI"),
        entity("ARC", *at((200, 0)), (40, 20), (50, 0), (51, 90), layer="PISTE"),
        entity("LINE", *at((220, 0)), (11, X + 220), (21, Y - 50), layer="PISTE"),
        entity("INSERT", (66, 1), (2, "casa"), *at((300, 0)), (41, 2), layer="EDIFICI"),
        entity("ATTRIB", *at((301, 1)), (1, "Podere"), (2, "NOME")) + entity("SEQEND"),
        entity("DIMENSION", *at((0, 0))),
        entity("LINE", (67, 1), [0, 0], (11, 297), (21, 0)),
        entity("3DSOLID"),
        entity("SPLINE", (71, 3), (74, 1), (11, X), (21, Y)),
        blocks=[block("Casa", polyline([[0, 0], [10, 0], [10, 8], [0, 8]], closed=True))],
        encoding="cp1252",
    )
    survey = read_files({"pianta.DXF": content})
    [dataset] = survey.datasets
    found = {shape.layer: (shape.name, shapely_of(shape.geometry)) for shape in dataset.shapes}
    assert len(dataset.shapes) == 5
    assert {layer: (name, shape.area) for layer, (name, shape) in found.items()} == {
        "Attività": ("Fronte più alto", 6300),
        "3D": ("", 200),
        "CUMULI": ("", pytest.approx(100 * math.pi, rel=0.002)),
        "PISTE": ("", 0),
        "EDIFICI": ("Podere", 160),
    }
    assert found["PISTE"][1].length == pytest.approx(50 + 10 * math.pi, abs=0.02)
    assert (dataset.system, survey.omitted) == (None, {"annotation": 3, "unsupported": 2})


def test_a_hatch_gives_its_holes_to_the_outline_that_it_fills():
    def path(ring):
        return [(92, 2), (72, 0), (73, 1), (93, 4), *ring[:-1], (97, 0)]

    paths = [*path(box(0, 0, 90, 70)), *path(box(10, 10, 10, 10))]
    hatch = entity("HATCH", [0, 0], (2, "SOLID"), (70, 1), (91, 2), *paths)
    content = zipped({"a.dxf": dxf(polyline(box(0, 0, 90, 70)), hatch)})
    [shape] = read_files({"a.zip": content}).datasets[0].shapes
    assert shapely_of(shape.geometry).area == 6200


def insert(name, *groups):
    return entity("INSERT", (2, name), [0, 0], *groups)


def test_blocks_that_explode_to_too_much_are_refused_unexploded():
    nested = [block(f"B{n}", *[insert(f"B{n + 1}")] * 10) for n in range(12)]
    point = block("B12", entity("POINT", [0, 0]))
    assert fault_of("a", dxf(insert("B0"), blocks=[*nested, point]))[0] == "gis_too_many_vertices"
    array = insert("B12", (70, 30_000), (71, 30_000))
    assert fault_of("a", dxf(array, blocks=[point]))[0] == "gis_too_many_vertices"
    assert fault_of("a", dxf(insert("A"), blocks=[block("A", insert("A"))]))[0] == "gis_block_loop"


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [(b"1657000", b"16570O0", "gis_bad_number"), (b" 20", b"venti", "gis_bad_group")],
)
def test_a_wrong_line_is_named(old, new, code):
    content = dxf(entity("POINT", [X, Y])).replace(old, new)
    assert fault_of("a", content) == (code, "a", "line", content.splitlines().index(new) + 1)


def test_an_entity_that_gdal_cannot_draw_is_named():
    content = dxf(entity("SPLINE", (71, 3), (72, 9), (73, 5), [X, Y]), entity("POINT", [X, Y]))
    line = content.splitlines().index(b"SPLINE")
    assert fault_of("a", content) == ("gis_bad_geometry", "a", "line", line)


def test_a_drawing_that_breaks_off_is_refused():
    content = dxf(polyline(box(0, 0, 90, 70)))
    assert fault_of("a", content[: content.index(b"1657090") + 3])[0] == "gis_cut_short"
