"""Typed coordinates: the ways people write them, and the mistakes they make."""

import pytest

from assessments.drafts.typed_shapes import typed_shape
from assessments.exchange.coordinates import read_rings, written_rings
from assessments.services.problems import InvalidInput
from tests.support.dossiers import box, drawn, point

METRES, DEGREES = (1657000.5, 4843000.25), (10.9513, 43.7231)


def typed(text, system="EPSG:3003", kind="Point"):
    document = drawn(box(0, 0, 50, 50), point(0, -60))
    return typed_shape(document, kind, read_rings(text, "it"), system)["coordinates"]


@pytest.mark.parametrize(
    "text",
    [
        "1657000.5 4843000.25",
        "1657000,5\t4843000,25",
        "1657000,5;4843000,25;87,3",
        "1657000.5,4843000.25",
        "1657000,5, 4843000,25",
        "1.657.000,50 4.843.000,25",
        "1 657 000,5 4 843 000,25",
        "1\u00a0657\u00a0000,5\t4\u00a0843\u00a0000,25",
        "Est\tNord\r\n1657000,5\t4843000,25\r\n\r\n",
        "P1 1657000.5 4843000.25 87",
        "E1\t1657000.5\t4843000.25",
        "Casa rossa;1657000.5;4843000.25",
        "12;1657000,5;4843000,25",
        "12,1657000.5,4843000.25,87.3",
        "N 4843000,25 E 1657000,5",
        "X=1657000.5 Y=4843000.25 Z=87",
    ],
)
def test_metres(text):
    assert typed(text) == list(METRES)


@pytest.mark.parametrize(
    "text",
    [
        "43.7231, 10.9513",
        "10.9513 43.7231",
        "43,7231, 10,9513",
        "(43.7231,10.9513)",
        "43.7231° N, 10.9513° E",
        "43,7231°N 10,9513°E",
        "Lat: 43.7231 Lon: 10.9513",
        "43°43'23.16\"N 10°57'04.68\"E",
        "N 43° 43′ 23,16″ E 10° 57′ 4,68″",
        "43° 43.386' N, 10° 57.078' E",
        "43°43'23.16''  10°57'04.68''",
        "3 43.7231 10.9513",
        "43.7231 10.9513 120.250",
    ],
)
def test_degrees(text):
    assert typed(text, "EPSG:4326") == pytest.approx(DEGREES, abs=1e-8)


def test_three_decimals_of_a_degree_are_not_thousands():
    assert typed("43.723 10.951", "EPSG:4326") == [10.951, 43.723]


@pytest.mark.parametrize(
    ("text", "system", "code"),
    [
        ("4843000 1657000", "EPSG:3003", "axes_swapped"),
        ("4842985 656970", "EPSG:6707", "axes_swapped"),
        ("656970 4842985", "EPSG:3003", "other_system"),
        ("656970 4842985", "EPSG:25833", "other_system"),
        ("1657000 4843000", "EPSG:4326", "other_system"),
        ("43.7231 10.9513", "EPSG:3003", "degrees_for_metres"),
        ("1657000 4743000", "EPSG:3003", "stray_vertex"),
        ("51.5 -0.12", "EPSG:4326", "outside_crs"),
        ("656.970 4842985", "EPSG:25832", "ambiguous_coordinate"),
        ("1657000,5,4843000,2", "EPSG:3003", "not_coordinates"),
        ("43°63'00\" 10°57'00\"", "EPSG:4326", "not_coordinates"),
        ("43.7231 S 10.9513 W", "EPSG:4326", "not_coordinates"),
        ("43 43.386 10 57.078", "EPSG:4326", "not_coordinates"),
        ("1657000", "EPSG:3003", "not_coordinates"),
        ("1657000 4843000 1657010 4843010", "EPSG:3003", "not_coordinates"),
        ("1657000 4843000\n1657010 4843010", "EPSG:3003", "needs_one_point"),
    ],
)
def test_mistakes(text, system, code):
    with pytest.raises(InvalidInput, match=code):
        typed(text, system)


def test_a_stray_vertex_is_named_by_its_line():
    with pytest.raises(InvalidInput) as error:
        typed("X Y\n1657000 4843000\n\n1657090 4943000\n1657090 4843070", kind="Polygon")
    assert error.value.problems[0].params == {"line": 4, "value": 100}


@pytest.mark.parametrize(("language", "hole"), [("it", "foro"), ("en", "hole")])
def test_what_is_written_reads_back_exactly(language, hole):
    rings = [[[1657000.123456789, 4843000.1], [120.125, 350.0]], [[10.951, 43.723], [-5.0, 0.0]]]
    read = read_rings(written_rings(rings, language, hole), language)
    assert [[[vertex.x, vertex.y] for vertex in ring] for ring in read] == rings
