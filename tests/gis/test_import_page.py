import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.dossiers import case
from tests.support.gis_samples import at, box, feature, geojson
from tests.support.pages import Page

pytestmark = pytest.mark.django_db
QUARRY = feature("Polygon", [box(0, 0, 90, 70)], name="Fronte nord")
EIGHT = feature("Polygon", [at((0, 0), (100, 100), (100, 0), (0, 100))], name="Otto")


def upload(opened, content, name="sito.geojson"):
    return opened.post("gis/?step=11", preview=1, file=SimpleUploadedFile(name, content))


def area_of(item):
    return shapely.geometry.shape(item["geometry"]).area


def test_shapes_become_what_their_type_and_words_suggest(blank):
    content = geojson(
        feature("Polygon", [box(0, 200, 10, 10)], name="CAVA"),
        QUARRY,
        feature("LineString", at((90, 30), (290, 30))),
        feature("Polygon", [box(-70, -50, 10, 10)], name="Casa <b>Rossi</b>"),
        feature("LineString", at((0, 0), (9, 9)), layer="Curve di livello"),
    )
    preview = upload(blank, content)
    assert "<b>Rossi" not in preview.html
    assert "geometry" not in blank.item("areas", "A1")
    done = preview.send({"name-3": "Pista"})
    assert done.url.endswith("/steps/11/")
    assert "4 shapes imported." in done.text()
    file = blank.file()
    assert [(a["id"], a["name"], a["geometry"]["coordinates"]) for a in file["areas"]] == [
        ("A1", "Cava", [box(0, 200, 10, 10)]),
        ("A2", "Fronte nord", [box(0, 0, 90, 70)]),
        ("A3", "Pista", at((90, 30), (290, 30))),
    ]
    assert file["receptors"][0]["geometry"]["coordinates"] == at((-60, -40))[0]
    assert file["site"]["crs"] == "EPSG:3003"
    assert "imported already" in preview.send().text()
    assert blank.file() == file


def test_a_guessed_system_waits_for_a_confirmation(store):
    document = case("worked-example")
    document["site"] |= {"crs": "EPSG:3003", "municipality_code": "048017"}
    opened = store(document)
    preview = upload(opened, geojson(feature("Point", [4849146, 681563]), crs=None))
    assert preview.values()["system-0"] == "EPSG:25832 yx"
    before = opened.file()
    refused = preview.send({"name-1": "Duomo"})
    assert refused.error_of("system-0-confirmed") == "Choose the system, and confirm it."
    assert not refused.send({"system-0-confirmed": "on"}, preview=1).was_saved
    assert opened.file() == before
    assert refused.send({"system-0-confirmed": "on"}).was_saved
    receptor = opened.file()["receptors"][-1]
    assert receptor["name"] == "Duomo"
    assert receptor["geometry"]["coordinates"] == pytest.approx([1681593, 4849161], abs=1)


def test_an_existing_road_takes_a_line_and_its_length(store):
    opened = store(case("drawn-site"))
    road = feature("LineString", at((90, 30), (90, 150)), name="pista")
    assert upload(opened, geojson(road)).send().was_saved
    assert opened.item("sources", "5")["length_m"] == 120


def test_a_crossing_outline_is_repaired_only_on_request(blank):
    refused = upload(blank, geojson(EIGHT)).send()
    assert "crosses itself" in refused.error_of("repair-1")
    assert refused.send({"repair-1": "on"}).was_saved
    assert area_of(blank.item("areas", "A2")) == pytest.approx(5000, abs=0.1)


def test_a_scribble_is_not_repaired(blank):
    ring = at(*((n * 37 % 101, n * n % 103) for n in range(100)))
    refused = upload(blank, geojson(feature("Polygon", [ring]))).send({"repair-1": "on"})
    assert "cannot be repaired" in refused.error_of("repair-1")


def test_an_outline_can_be_a_hole_in_another(blank):
    inner, outer = (feature("LineString", box(x, 10, 10, 10)) for x in (10, 500))
    refused = upload(blank, geojson(QUARRY, inner, outer)).send(
        {"role-2": "hole", "role-3": "hole"}
    )
    assert "No imported area" in refused.error_of("role-3")
    assert refused.send({"role-3": "ignore"}).was_saved
    assert area_of(blank.item("areas", "A2")) == 6200


def test_wrong_answers_change_nothing(blank):
    preview, before = upload(blank, geojson(QUARRY, QUARRY)), blank.file()
    existing = f"areas-{blank.row.areas.get().pk}"
    assert "already given" in preview.send({"role-1": existing, "role-2": existing}).error_of(
        "role-2"
    )
    assert "required" in preview.send({"name-1": " "}).error_of("name-1")
    assert "at least one" in preview.send({"role-1": "ignore", "role-2": "ignore"}).text()
    assert blank.file() == before


def test_a_drawing_in_its_own_coordinates_is_taken_in_metres(blank):
    ring = [[200, 100], [300, 100], [300, 150], [200, 100]]
    preview = upload(blank, geojson(feature("Polygon", [ring]), crs="Cantiere"))
    assert preview.send({"system-0-confirmed": "on"}).was_saved
    assert blank.item("areas", "A2")["geometry"]["coordinates"] == [ring]
    assert "local coordinates" in blank.visit("gis/geojson/").text()


def test_large_layers_are_listed_on_request_and_ignored_by_default(blank, monkeypatch):
    monkeypatch.setattr("assessments.pages.wizard.gis.rows.LISTED_SHAPES", 50)
    trees = [feature("Point", *at((n, 0)), layer=f"Alberi {n // 32}") for n in range(63)]
    preview = upload(blank, geojson(QUARRY, feature("Point", [0, 0], layer="Cartiglio"), *trees))
    roles = [value for name, value in preview.values().items() if name.startswith("role-")]
    assert roles == ["area"] + ["ignore"] * 31
    assert "fit no system: 1" in preview.text()
    assert "role-3" not in preview.values()
    assert "role-3" in Page(blank.client, blank.client.get(f"{preview.url}&layer=2")).values()


def test_a_bad_file_names_its_feature_and_is_not_kept(blank):
    refused = upload(blank, geojson(QUARRY, feature("Point", [1, "x"])))
    assert refused.error_of("file").startswith("sito.geojson, feature 2: “x” is not a valid")
    nowhere = upload(blank, geojson(feature("Point", [9e7, 9e7]), crs=None))
    assert "No usual coordinate system" in nowhere.error_of("file")
    assert not blank.row.uploads.exists()


def test_an_upload_belongs_to_its_dossier(blank, store):
    path = upload(blank, geojson(QUARRY)).url.removeprefix(blank.url)
    assert "Fronte nord" not in store(case("drawn-site")).visit(path).html


def test_only_a_file_with_no_system_is_warned_of_ed50(blank):
    swapped = feature("Point", [4849146, 681563])
    assert "ask whoever" in upload(blank, geojson(swapped, crs=None)).text()
    assert "ask whoever" not in upload(blank, geojson(swapped, crs="EPSG:25832")).text()
