"""Systems, and the shapes that a map derives from a dossier."""

import math

import pytest
import shapely

from assessments.drafts.drawing import change_system
from assessments.services.geometry.graticule import grid_lines
from assessments.services.geometry.horizon import merged
from assessments.services.geometry.scene import scene_of
from assessments.services.geometry.systems import DEGREES, convert_geometry, convert_points
from assessments.services.problems import InvalidInput
from tests.support.dossiers import (
    EAST,
    NORTH,
    area,
    assessment,
    box,
    dossier,
    drawn,
    emitting,
    point,
)


@pytest.mark.parametrize(
    ("given", "system", "expected", "within"),
    [
        ((1598918, 4887210), DEGREES, (10.236154, 44.131247), 1e-6),
        ((1681593, 4849161), "EPSG:25832", (681563, 4849146), 1),
        ((1681593, 4849161), "EPSG:6707", (681563, 4849146), 1),  # Officially north first.
    ],
)
def test_check_points(given, system, expected, within):
    assert convert_points([given], "EPSG:3003", system)[0] == pytest.approx(expected, abs=within)


def test_the_same_system_rounds_nothing_and_heights_are_kept():
    shape = {"type": "Point", "coordinates": [EAST + 0.123456, NORTH, 87.5]}
    assert convert_geometry(shape, "epsg:3003", "EPSG:3003") == shape
    assert convert_geometry(shape, "EPSG:3003", DEGREES)["coordinates"][2] == 87.5


def test_only_a_code_names_a_system():
    with pytest.raises(InvalidInput, match="unknown_crs"):
        convert_points([(11, 43)], "+proj=longlat", DEGREES)


@pytest.mark.parametrize("system", ["EPSG:3003", DEGREES])
def test_the_scene_is_in_metres_whatever_the_system(system):
    document = drawn(box(0, 0, 180, 80), point(90, -90), split=True, pm10_g_h=200)
    change_system(document, system)
    scene = scene_of(assessment(document))

    def on_the_grid(shape):
        return shapely.transform(shape, lambda points: convert_points(points, system, "EPSG:3003"))

    [quarry], [house] = scene.areas, scene.receptors
    assert [on_the_grid(part).area for part in quarry.parts] == pytest.approx([7200] * 2, abs=1)
    assert [band.distance_m for band in scene.bands] == [50, 100, 150]
    for band, reach in zip(scene.bands, (50, 100, 150), strict=True):
        expected = (EAST - reach, NORTH - reach, EAST + 180 + reach, NORTH + 80 + reach)
        assert on_the_grid(band.shape).bounds == pytest.approx(expected, abs=0.1)
    assert house.nearest.distance_m == pytest.approx(90, abs=0.02)
    assert on_the_grid(house.nearest.point).distance(shapely.Point(EAST + 90, NORTH)) < 0.02
    [sector] = house.sectors
    assert [sector.width_deg, house.view_angle_deg] == pytest.approx([90, 90], abs=0.01)
    assert on_the_grid(sector.shape).area == pytest.approx(math.pi * 90**2 / 4, rel=0.005)
    assert house.verdict == "monitoring"  # Between 174 and 347 g/h.


def test_an_area_that_emits_nothing_has_no_band_and_no_sector():
    areas = [area(geometry=box(0, 0, 50, 50)), area("B", geometry=box(400, 0, 450, 50))]
    scene = scene_of(assessment(drawn(None, point(380, 25), areas=areas)))
    [house] = scene.receptors
    assert scene.bands[-1].shape.bounds[2] == pytest.approx(EAST + 200)
    assert [sight.distance_m for sight in house.sights] == [20, 330]
    assert (house.nearest.area.id, len(house.sectors)) == ("A", 1)


def test_nothing_drawn_gives_an_empty_scene():
    scene = scene_of(assessment(dossier(emitting(10))))
    assert scene.areas == scene.bands == scene.receptors == []


def test_sectors_merge_across_north():
    assert merged([(350, 30), (10, 30), (100, 20), (110, 5)]) == [(100, 20), (350, 50)]


def test_the_grid_runs_along_round_coordinates():
    lines = list(grid_lines((10.233, 44.129, 10.239, 44.133), "EPSG:3003"))
    line = next(each for each in lines if each.value == 1_598_900)
    eastings = convert_points(line.points, DEGREES, "EPSG:3003")[:, 0]
    assert (line.axis, eastings) == (0, pytest.approx(1_598_900, abs=0.01))
    assert {each.value % 100 for each in lines} == {0}
