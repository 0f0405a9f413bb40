import json

import numpy as np
import pyogrio
import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.drafts.dossiers import empty_document
from tests.support.dossiers import case

pytestmark = pytest.mark.django_db


@pytest.fixture
def drawn(store):
    return store(case("drawn-site"))


def exported(opened, route):
    return opened.client.get(f"{opened.url}gis/{route}/").content


def imported(opened, content):
    page = opened.post("gis/", preview=1, file=SimpleUploadedFile("a", content))
    assert page.send().was_saved
    return opened.file()


def test_geojson_follows_the_rfc_and_carries_the_results(store):
    document = case("drawn-site")
    document["areas"][0]["geometry"]["coordinates"][0].reverse()
    point = {"type": "Point", "coordinates": [1598918, 4887210]}
    document["receptors"].append({"id": "R4", "name": "Caposaldo", "geometry": point})
    collection = json.loads(exported(store(document), "geojson"))
    assert "crs" not in collection
    features = {each["properties"]["id"]: each for each in collection["features"]}
    assert shapely.geometry.shape(features["fronte"]["geometry"]).exterior.is_ccw
    assert features["R4"]["geometry"]["coordinates"] == pytest.approx(
        [10.236154, 44.131247], abs=1e-6
    )
    assert features["fronte"]["properties"]["pm10_g_h"] == pytest.approx(232.178908)
    assert features["pista"]["properties"]["distance_m"] == 75
    school = features["R2"]["properties"]
    assert (school["name"], school["verdict"]) == ("Scuola", "monitoring")
    assert school["distance_m"] == pytest.approx(np.hypot(260, 50))


def test_a_geopackage_is_in_the_dossiers_system(drawn, tmp_path):
    (path := tmp_path / "a.gpkg").write_bytes(exported(drawn, "geopackage"))
    assert pyogrio.list_layers(path)[:, 0].tolist() == ["areas", "roads", "receptors"]
    meta, _, shapes, columns = pyogrio.raw.read(path, layer="receptors")
    assert meta["crs"] == "EPSG:3003"
    assert shapely.from_wkb(shapes[0]).coords[0] == (1657200, 4842955)
    verdicts = dict(zip(meta["fields"], columns, strict=True))["verdict"]
    assert verdicts.tolist() == ["incompatible", "monitoring", "incompatible"]


@pytest.mark.parametrize("route", ["geojson", "geopackage"])
def test_an_export_imports_again_to_the_same_items(drawn, store, route):
    content, original = exported(drawn, route), drawn.file()
    assert imported(drawn, content) == original
    copy = imported(store(empty_document("Altra") | {"site": original["site"]}), content)
    for name in ("areas", "receptors"):
        for item in original[name]:
            [twin] = (each for each in copy[name] if each["id"] == item["id"])
            assert (twin["name"], twin.get("split")) == (item["name"], item.get("split"))
            positions = (np.array(each["geometry"]["coordinates"]) for each in (twin, item))
            assert next(positions) == pytest.approx(next(positions), abs=0.005, rel=0)


def test_an_unfinished_source_leaves_its_results_empty(store):
    document = case("drawn-site")
    del document["sources"][2]["silt_pct"]
    features = json.loads(exported(store(document), "geojson"))["features"]
    assert [each["properties"]["pm10_g_h"] is None for each in features[:2]] == [True, False]
    assert features[-1]["properties"]["verdict"] is None


def test_a_dossier_with_nothing_drawn_says_so(blank):
    assert "nothing to export" in blank.visit("gis/geopackage/").text()
