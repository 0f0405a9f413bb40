"""Ways of writing a drawing, and its coordinate system."""

import math

import pytest
from pyproj import Transformer

from tests.support.comparing import differences
from tests.support.dossiers import box, case, drawn, line, point, problems, result
from tests.support.reference import calculate


def redrawn(document, change):
    """The dossier with each list of positions changed."""
    for geometry in (each["geometry"] for each in document["areas"] + document["receptors"]):
        old = geometry["coordinates"]
        if geometry["type"] == "Polygon":
            geometry["coordinates"] = [change(ring) for ring in old]
        else:
            geometry["coordinates"] = (
                change([old])[0] if geometry["type"] == "Point" else change(old)
            )
    return document


@pytest.mark.parametrize(
    "change",
    [
        pytest.param(lambda points: [p for p in points for _ in range(2)], id="repeated vertices"),
        pytest.param(lambda points: [[*p, p[0] % 700] for p in points], id="heights"),
        pytest.param(lambda points: [[*points[0], 5], *points[1:]], id="one height"),
        pytest.param(lambda points: points[::-1], id="reversed"),
        pytest.param(lambda points: [[x + 9e3, y - 7e3] for x, y in points], id="moved"),
    ],
)
def test_the_same_drawing_written_differently(change):
    seen = result(redrawn(case("drawn-site"), change))
    assert differences(seen, calculate(case("drawn-site"))) == []


@pytest.mark.parametrize("code", [4326, 4258, 4806, 3857, 25832, 32632, 6707])
def test_any_system_gives_metres(code):
    move = Transformer.from_crs(3003, code, always_xy=True).transform
    document = redrawn(case("drawn-site"), lambda points: [list(move(*p)) for p in points])
    document["site"]["crs"] = f"EPSG:{code}"
    seen = result(document)
    assert differences(seen, calculate(case("drawn-site")), rel=1e-3) == []
    corner_to_house = math.hypot(110, 45)
    first = seen["comparisons"][0]["terms"][0]
    assert first["distance_m"] == pytest.approx(corner_to_house, rel=1e-3)


@pytest.mark.parametrize(
    ("crs", "code"),
    [
        (None, "needs_crs"),
        ("Gauss-Boaga", "unknown_crs"),
        ("+proj=utm +zone=32", "unknown_crs"),
        ("EPSG:999999", "unknown_crs"),
        ("EPSG:4978", "unknown_crs"),  # Geocentric.
        ("EPSG:5703", "unknown_crs"),  # Heights.
        ("EPSG:4326", "outside_crs"),
    ],
)
def test_a_bad_system_is_refused(crs, code):
    document = drawn(box(0, 0, 80, 80), point(0, -90), site={"crs": crs})
    assert problems(document) == [("site.crs", code)]


@pytest.mark.parametrize(
    ("real", "stated", "order"),
    [
        pytest.param(4326, 3003, 1, id="degrees as Gauss-Boaga"),
        pytest.param(4326, 25832, 1, id="degrees as UTM"),
        pytest.param(3857, 3003, 1, id="Web Mercator as Gauss-Boaga"),
        pytest.param(3003, 3003, -1, id="north before east"),
    ],
)
def test_coordinates_far_from_where_their_system_is_used_are_refused(real, stated, order):
    # Taken at their word they give wrong distances, and so a wrong verdict.
    move = Transformer.from_crs(3003, real, always_xy=True).transform
    document = drawn(line((0, 0), (95, 0)), point(0, -90), site={"crs": f"EPSG:{stated}"})
    redrawn(document, lambda points: [list(move(*p))[::order] for p in points])
    assert problems(document) == [("site.crs", "outside_crs")]
