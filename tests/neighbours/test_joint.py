"""The joint comparison, against sums of the guideline's Tables 14–19 and plain trigonometry."""

from math import atan, degrees

import pytest

from assessments.services.neighbours.ground import Ground, Layout
from assessments.services.neighbours.joint import Neighbourhood
from assessments.services.neighbours.outline import Outline, outline_of
from tests.support.dossiers import area, assessment, emitting, receptor
from tests.support.neighbours import at, point, polygon, quarry, square

SEEN_AT_80 = 2 * degrees(atan(40 / 80))  # A square of 80 m, whose near side is 80 m away.
NORTH = quarry("Nord", 100, 0, 120)


def layout(document):
    stored = outline_of(assessment(document)).model_dump_json(exclude_defaults=True)
    return Layout("N", "Altra", Outline.model_validate_json(stored))


def around(own, *others, radius=500):
    sites = {
        str(n): [layout(d) for d in (e if isinstance(e, list) else [e])]
        for n, e in enumerate(others)
    }
    return Neighbourhood(Ground(assessment(own), sites), radius)


def joints(own, *others, radius=500):
    found = around(own, *others, radius=radius)
    return found.compare(list(found.near))


def two_areas(second, **fields):
    areas = [area(geometry=square(0, -120)), area("B", geometry=second)]
    sources = [emitting(50), emitting(300, id="T", area="B")]
    return quarry("Sud", 0, 0, 0, areas=areas, sources=sources, receptors=[], **fields)


@pytest.mark.parametrize("crs", ["EPSG:3003", "EPSG:25832", "EPSG:4326", "EPSG:3857", "EPSG:3004"])
def test_two_that_pass_alone_fail_together_in_any_system(crs):
    south = quarry("Sud", 120, 0, -120, crs, days=160, edition="dgp-2009")
    for own, other in ((NORTH, south), (south, NORTH)):
        [joint] = joints(own, other)
        assert [joint.alone.verdict, joint.shares[0].alone.verdict] == ["no_action"] * 2
        assert joint.together.lower.value == pytest.approx(100 / 174 + 120 / 189)
        assert joint.together.upper.value == pytest.approx(100 / 347 + 120 / 378)
        assert joint.together.view_angle_deg == pytest.approx(2 * SEEN_AT_80, abs=0.01)
        # Metres are the grid's, and here those of EPSG:3004 are 0.1 % shorter than EPSG:3003's.
        assert [t.distance_m for t in joint.together.terms] == pytest.approx([80, 80], abs=0.1)
        assert joint.together.verdict == "monitoring" and joint.is_worse and joint.is_angle_whole


def test_angles_are_a_union_and_can_surround():
    [behind] = joints(NORTH, quarry("Dietro", 1, 0, 300))
    assert behind.together.view_angle_deg == pytest.approx(SEEN_AT_80)
    others = [quarry("X", 1, *place) for place in ((120, 0), (-120, 0), (0, -120))]
    [joint] = joints(NORTH, *others)
    assert joint.together.view_angle_deg == pytest.approx(4 * SEEN_AT_80)
    assert joint.together.verdict == "modelling_required"


def test_a_site_joins_only_the_receptors_within_the_radius():
    own = NORTH | {"receptors": [*NORTH["receptors"], receptor("Z", geometry=point(*at(0, 300)))]}
    far = quarry("Sud", 100, 0, -540)
    assert around(own, far).near == {"0": {"R": 500}}
    assert [joint.alone.receptor.id for joint in joints(own, far)] == ["R"]
    assert joints(own, far, radius=499.9) == []
    assert len(joints(own, far, radius=800)) == 2


def test_a_split_road_is_compared_part_by_part():
    road = area(
        geometry={"type": "LineString", "coordinates": [[*at(0, -60)], [*at(0, -260)]]}, split=True
    )
    [joint] = joints(NORTH, quarry("Sud", 200, 0, 0, areas=[road]))
    assert joint.together.lower.value == pytest.approx(100 / 174 + 100 / 174 + 100 / 493)


def test_of_groups_and_versions_the_heaviest_counts_once():
    groups = [{"id": "Fase 1", "areas": ["A"]}, {"id": "Fase 2", "areas": ["B"]}]
    [joint] = joints(NORTH, two_areas(square(0, -300), groups=groups))
    assert joint.shares[0].phase.group == "Fase 2"
    assert joint.together.lower.value == pytest.approx(100 / 174 + 300 / 493)
    [joint] = joints(NORTH, [quarry("Sud", 150, 0, -120), quarry("Sud", 90, 0, -120)])
    assert joint.together.lower.value == pytest.approx(250 / 174)


def test_areas_that_are_not_drawn_leave_a_lower_bound():
    [joint] = joints(NORTH, two_areas(None))
    assert joint.together.lower.value == pytest.approx(150 / 174)
    assert joint.shares[0].phase.unplaced_g_h == pytest.approx(300) and joint.lacks_areas
    house = receptor(geometry=point(*at(0, 0)), distances_m={"A": 120}, view_angle_deg=20)
    [joint] = joints(NORTH | {"areas": [area()], "receptors": [house]}, quarry("S", 100, 0, -120))
    assert joint.together.lower.value == pytest.approx(100 / 360 + 100 / 174)
    assert joint.together.view_angle_deg == pytest.approx(SEEN_AT_80) and not joint.is_angle_whole


def test_a_surveys_own_coordinates_are_no_place():
    local = NORTH | {"areas": [area(geometry=polygon([(0, 80), (80, 80), (0, 160)]))]}
    local["receptors"] = [receptor(geometry=point(0, 0))]
    outline = layout(local).outline
    assert outline.bounds is None and len(outline.unplaced) == 1
    assert Ground(assessment(local), {}).receptors == []


def test_a_shape_that_cannot_be_brought_here_drops_only_its_site():
    crossed = layout(quarry("Sud", 1, 0, -120))
    corners = polygon([at(0, -90), at(50, -140), at(50, -90), at(0, -140)])["coordinates"]
    crossed.outline.emitters[0].area.geometry.coordinates[:] = corners
    sites = {"bad": [crossed], "good": [layout(quarry("Est", 1, 120, 0))]}
    assert list(Ground(assessment(NORTH), sites).phases) == ["good"]


def test_the_same_ground_is_told_from_a_shared_border():
    ground = around(NORTH, quarry("A", 1, 10, 120), quarry("B", 1, 80, 120)).ground
    assert [ground.shares_ground(key) for key in "01"] == [True, False]
