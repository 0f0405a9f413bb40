import pytest
from pyproj import CRS

from assessments.exchange.gis.crs import system_in_name, system_in_wkt
from assessments.exchange.gis.placement import placement_of
from assessments.exchange.gis.survey import Dataset, Shape
from tests.support.gis_samples import GAUSS_BOAGA_ESRI

FLORENCE = "048017"
GAUSS_BOAGA, UTM, GPS = (1681593, 4849161), (681563, 4849146), (11.256, 43.773)


@pytest.mark.parametrize(
    ("name", "system"),
    [
        ("urn:ogc:def:crs:EPSG::3003", "EPSG:3003"),
        ("urn:ogc:def:crs:EPSG:6.6:25832", "EPSG:25832"),
        ("http://www.opengis.net/def/crs/EPSG/0/6707", "EPSG:6707"),
        ("urn:ogc:def:crs,crs:EPSG::6707,crs:EPSG::5773", "EPSG:6707"),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326"),
        ("epsg:4979", "EPSG:4326"),
        ("EPSG:5773", None),
        ("EPSG:99999", None),
        ("Gauss-Boaga", None),
    ],
)
def test_a_system_is_known_by_its_name(name, system):
    assert system_in_name(name) == system


@pytest.mark.parametrize("wording", ["WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"])
@pytest.mark.parametrize("system", ["EPSG:3003", "EPSG:6707", "EPSG:25832+5773", "EPSG:4326"])
def test_a_system_is_known_in_any_wording(system, wording):
    assert system_in_wkt(CRS(system).to_wkt(wording)) == system.partition("+")[0]


def test_a_system_is_known_by_its_figures_whatever_its_name_and_shift():
    renamed = GAUSS_BOAGA_ESRI.replace("Monte_Mario_Italy_1", "Fuso Ovest")
    shifted = renamed.replace("297.0]", "297.0],TOWGS84[-104.1,-49.1,-9.9,0,0,0,0]")
    assert system_in_wkt(renamed) == system_in_wkt(shifted) == "EPSG:3003"
    assert system_in_wkt(GAUSS_BOAGA_ESRI.replace("1500000", "1400000")) is None


@pytest.mark.parametrize(
    ("declared", "points", "doubt", "first", "swapped"),
    [
        ("EPSG:3003", [GAUSS_BOAGA], None, "EPSG:3003", False),
        ("EPSG:6707", [UTM], None, "EPSG:6707", False),
        ("EPSG:3857", [(1253000, 5430000)], None, "EPSG:3857", False),
        ("EPSG:6707", [UTM[::-1]], "swapped", "EPSG:6707", True),
        ("EPSG:4326", [GPS[::-1]], "swapped", "EPSG:4326", True),
        ("EPSG:25832", [GAUSS_BOAGA], "wrong", "EPSG:3003", False),
        ("EPSG:3003", [GPS], "wrong", "EPSG:4326", False),
        ("EPSG:4326", [GAUSS_BOAGA], "unlabelled", "EPSG:3003", False),
        ("EPSG:4326", [(2.35, 48.85)], "abroad", "EPSG:4326", False),
        (None, [(0, 0), (297, 0), (0, 210), GAUSS_BOAGA], "unlabelled", "EPSG:3003", False),
        (None, [(350, 120)], "unlabelled", "local", False),
    ],
)
def test_only_a_system_that_reaches_the_site_is_trusted(declared, points, doubt, first, swapped):
    shapes = [Shape("", {"type": "Point", "coordinates": list(point)}) for point in points]
    placement = placement_of(Dataset("", declared, "", shapes), FLORENCE, None, may_be_local=True)
    reading = placement.readings[0]
    assert (placement.doubt, reading.system, reading.swapped) == (doubt, first, swapped)
