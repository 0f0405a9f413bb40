import pytest

from assessments.exchange.guess_crs import Fit, Reading, propose_systems

FLORENCE, PISA = "048017", "050026"
UTM = ["EPSG:25832", "EPSG:6707", "EPSG:32632", "EPSG:23032"]


@pytest.mark.parametrize(
    ("x", "y", "systems", "swapped"),
    [
        (1681593, 4849161, ["EPSG:3003"], False),
        (4849161, 1681593, ["EPSG:3003"], True),
        (681563, 4849146, UTM, False),
        (4849146, 681563, UTM, True),
        (11.256, 43.773, ["EPSG:4326"], False),
        (43.773, 11.256, ["EPSG:4326"], True),
    ],
)
def test_the_systems_that_reach_the_municipality_are_proposed(x, y, systems, swapped):
    expected = [Reading(system, swapped, Fit.MUNICIPALITY) for system in systems]
    assert propose_systems(x, y, FLORENCE) == expected


@pytest.mark.parametrize("municipality", [PISA, None, "058091"])
def test_tuscany_stands_in_for_the_municipality(municipality):
    expected = [Reading("EPSG:3003", False, Fit.TUSCANY)]
    assert propose_systems(1681593, 4849161, municipality) == expected


def test_the_preferred_system_comes_first_only_if_it_fits():
    assert propose_systems(681563, 4849146, FLORENCE, "epsg:6707")[0].system == "EPSG:6707"
    assert propose_systems(681563, 4849146, FLORENCE, "EPSG:3003")[0].system == "EPSG:25832"


@pytest.mark.parametrize("point", [(0, 0), (350, 120), (1e300, 1e300)])
def test_a_drawings_own_coordinates_get_no_proposal(point):
    assert propose_systems(*point, FLORENCE) == []
