"""Distances, view angles and parts, on shapes whose figures follow from a sketch."""

import math

import pytest

from tests.support.dossiers import (
    area,
    box,
    dossier,
    drawn,
    emitting,
    line,
    point,
    polygon,
    problems,
    receptor,
    result,
)

SQUARE = [(0, 0), (80, 0), (80, 80), (0, 80)]
HOLE = [(20, 20), (60, 20), (60, 60), (20, 60)]
CUP = [(0, 0), (80, 0), (80, 80), (60, 80), (60, 20), (20, 20), (20, 80), (0, 80)]


def comparison(document):
    return result(document)["comparisons"][0]


def parts(geometry, at):
    """Each part's distance and its share in %, from the nearest."""
    terms = comparison(drawn(geometry, point(*at), split=True, pm10_g_h=100))["terms"]
    return sorted((round(term["distance_m"], 3), round(term["pm10_g_h"], 3)) for term in terms)


def turned(points, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in points]


@pytest.mark.parametrize("turn", [0, 37, 90, 180, 271])
@pytest.mark.parametrize(
    ("kind", "rings", "at", "distance", "angle"),
    [
        pytest.param(polygon, [SQUARE], (40, -40), 40, 90, id="facing a side"),
        pytest.param(polygon, [SQUARE], (-80, 0), 80, 45, id="along a side"),
        pytest.param(polygon, [SQUARE], (10, 10), 0, 360, id="inside"),
        pytest.param(polygon, [SQUARE], (40, 0), 0, 360, id="on a side"),
        pytest.param(polygon, [SQUARE], (80, 80), 0, 360, id="on a corner"),
        pytest.param(polygon, [SQUARE, HOLE], (30, 40), 10, 360, id="in a hole"),
        pytest.param(polygon, [CUP], (40, 60), 20, 270, id="in a bay"),
        pytest.param(polygon, [CUP], (40, 80), 20, 180, id="at the mouth of a bay"),
        pytest.param(line, SQUARE[:2], (40, 0), 0, 360, id="on a line"),
        pytest.param(line, SQUARE[:2], (-30, 0), 30, 0, id="in line with a line"),
        pytest.param(line, SQUARE, (40, 40), 40, 270, id="in a bend"),
        pytest.param(line, SQUARE * 2, (40, 40), 40, 360, id="in a loop"),
    ],
)
def test_distance_and_view_angle(kind, rings, at, distance, angle, turn):
    points = [turned(ring, turn) for ring in rings] if kind is polygon else turned(rings, turn)
    seen = comparison(drawn(kind(*points), point(*turned([at], turn)[0])))
    assert seen["terms"][0]["distance_m"] == pytest.approx(distance, abs=1e-5)
    assert seen["view_angle_deg"] == pytest.approx(angle, abs=1e-5)
    assert seen["verdict"] == ("modelling_required" if angle > 180 else "no_action")


@pytest.mark.parametrize("turn", range(0, 360, 40))
def test_binary_noise_does_not_move_a_receptor_off_the_edge_of_a_band(turn):
    seen = comparison(drawn(polygon(turned(SQUARE, turn)), point(*turned([(30, -50)], turn)[0])))
    assert seen["lower_ratio"] == pytest.approx(10 / 79)


@pytest.mark.parametrize(
    ("other", "g_h", "angle"),
    [
        pytest.param(line((-20, 20), (20, 20)), 1, 90, id="hidden"),
        pytest.param(line((0, 20), (20, 0)), 1, 135, id="overlapping"),
        pytest.param(line((-20, -20), (20, -20)), 1, 180, id="opposite"),
        pytest.param(line((-20, -20), (20, -20)), 0, 90, id="not emitting"),
        pytest.param(None, 1, 33, id="not drawn"),
        pytest.param(None, 0, 90, id="not drawn and not emitting"),
    ],
)
def test_the_angle_is_the_union_of_the_emitting_areas_or_else_the_typed_one(other, g_h, angle):
    document = dossier(
        emitting(1),
        emitting(g_h, id="T", area="B"),
        areas=[area(geometry=line((-10, 10), (10, 10))), area("B", geometry=other)],
        receptors=[receptor(geometry=point(0, 0), distances_m={"B": 20}, view_angle_deg=33)],
    )
    assert comparison(document)["view_angle_deg"] == pytest.approx(angle)


def test_the_angle_is_zero_when_nothing_emits():
    assert comparison(drawn(polygon(SQUARE), point(1, 1), pm10_g_h=0))["view_angle_deg"] == 0


@pytest.mark.parametrize(("at", "lower"), [(point(0, -20), 79), (None, 493)])
def test_the_drawing_wins_over_a_typed_distance(at, lower):
    receptors = [receptor(geometry=at, distances_m={"A": 900})]
    seen = comparison(drawn(polygon(SQUARE), None, receptors=receptors))
    assert seen["lower_ratio"] == pytest.approx(10 / lower)


@pytest.mark.parametrize(
    ("geometry", "expected"),
    [
        (line((0, 0), (100.0004, 0)), [(0, 100)]),
        (line((0, 0), (100.002, 0)), [(0, 50), (50.001, 50)]),
        (line((0, 0), (30, 0), (30, 40), (30, 110)), [(0, 50), (50, 50)]),
        (box(0, 0, 200.0004, 100), [(0, 50), (100, 50)]),
        (box(0, 0, 160, 120), [(0, 25), (60, 25), (80, 25), (100, 25)]),
        (polygon(turned([(0, 0), (180, 0), (180, 9), (0, 9)], 25)), [(0, 50), (90, 50)]),
        (
            polygon([(0, 0), (200, 0), (200, 100), (100, 100), (100, 200), (0, 200)]),
            [(0, 33.333), (100, 33.333), (100, 33.333)],
        ),
        (polygon([(0, 0), (160, 0), (160, 80), (0, 80)], HOLE), [(0, 42.857), (80, 57.143)]),
    ],
)
def test_parts_share_the_emission_by_length_or_surface(geometry, expected):
    assert parts(geometry, (0, 0)) == expected


@pytest.mark.parametrize("turn", [0, 13, 90, 200])
@pytest.mark.parametrize("order", [(0, 1, 2), (1, 2, 0), (2, 1, 0)])
def test_of_two_equally_small_rectangles_the_shorter_is_taken(order, turn):
    # Along its legs this triangle fills half of 90 m by 80 m; along its base, of 120 m by 60 m.
    triangle = turned([(0, 0), (90, 0), (0, 80)], turn)
    geometry = polygon([triangle[index] for index in order])
    assert parts(geometry, (0, 0)) == [(0, 100)]
    assert result(drawn(geometry, point(500, 500)))["findings"] == []


@pytest.mark.parametrize(
    ("geometry", "code"),
    [
        (polygon([(0, 0), (50, 50), (50, 0), (0, 50)]), "self_crossing"),
        (polygon(HOLE, SQUARE), "self_crossing"),
        (polygon(SQUARE, [(5, 5), (9, 9)]), "self_crossing"),
        (polygon([(0, 0), (5, 5), (9, 9)]), "no_extent"),
        (polygon([(0, 0), (5, 5)]), "no_extent"),
        (line((5, 5), (5, 5)), "no_extent"),
        (line((5, 5)), "too_short"),
        (line((0, 0), (3e6, 0)), "far_away"),
        (point(5, 5), "choice"),
        ({"type": "MultiPolygon", "coordinates": [polygon(SQUARE)["coordinates"]]}, "choice"),
    ],
)
def test_a_bad_shape_is_refused(geometry, code):
    [(location, seen)] = problems(drawn(geometry, point(0, -90)))
    assert location.startswith("areas[0].geometry")
    assert seen == code
