import pytest

from assessments.presentation.municipalities import (
    TUSCANY_BOUNDS,
    municipalities,
    municipality_bounds,
)


def test_the_boxes_of_all_tuscan_municipalities_make_up_the_regions():
    west, south, east, north = zip(
        *map(municipality_bounds, municipalities("Toscana")), strict=True
    )
    assert (min(west), min(south), max(east), max(north)) == TUSCANY_BOUNDS


@pytest.mark.parametrize(
    ("code", "lon", "lat"), [("048017", 11.256, 43.773), ("050026", 10.397, 43.723)]
)
def test_the_cathedrals_of_florence_and_pisa_lie_in_their_boxes(code, lon, lat):
    west, south, east, north = municipality_bounds(code)
    assert west < lon < east < west + 0.3
    assert south < lat < north < south + 0.3


def test_rome_has_no_box():
    assert municipality_bounds("058091") is None
