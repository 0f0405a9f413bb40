"""What the map's script asks of the server."""

import pytest

from polveri.map_services import MapService
from tests.support.dossiers import box, drawn, point, polygon

pytestmark = pytest.mark.django_db
BOW = [[10.95, 43.72], [10.951, 43.721], [10.951, 43.72], [10.95, 43.721], [10.95, 43.72]]
HOUSE = {"type": "Point", "coordinates": [10.236154, 44.131247]}


def get(opened, path):
    return opened.client.get(f"{opened.url}map/{path}").json()


def on_map(opened, code):
    return next(item for item in get(opened, "scene/")["items"] if item["id"] == code)


def send(opened, item, **fields):
    change = {key: item[key] for key in ("list", "pk", "token") if key in item} | fields
    return opened.client.post(f"{opened.url}map/change/", change, content_type="application/json")


def undo(opened, response):
    return send(opened, {}, **response.json()["undo"])


def test_the_scene_holds_what_the_map_shows(site, settings):
    settings.MAP_SERVICES = {"cadastre": MapService("http://127.0.0.1:9/wms", "parcels")}
    scene, house = get(site, "scene/"), on_map(site, "R1")
    assert [band["label"] for band in scene["bands"]] == ["50\u00a0m", "100\u00a0m", "150\u00a0m"]
    assert (house["sights"][0]["label"], house["verdict"]["sign"]) == ("75\u00a0m", "✕")
    assert len(on_map(site, "pista")["parts"]) == 4
    assert [(each["name"], each["layers"]) for each in scene["services"]] == [
        ("Cadastre", "parcels")
    ]


def test_the_first_shape_gives_a_new_dossier_a_grid_in_metres(blank):
    response = send(blank, {"list": "receptors"}, geometry=HOUSE)
    assert blank.file()["site"]["crs"] == "EPSG:3003"
    stored = blank.item("receptors", "R1")["geometry"]["coordinates"]
    assert stored == pytest.approx([1598918, 4887210], abs=0.1)
    undo(blank, response)
    assert blank.file()["receptors"] == []


def test_only_the_moved_vertex_changes_and_undo_is_exact(store):
    outline = [(0.1234567, 0), (90, 0.7654321), (90, 70), (0, 70)]
    shape = polygon(outline, [(20, 20), (30.00001, 20), (30, 30)])
    shape["coordinates"][0][1].append(87.5)
    opened = store(drawn(shape, point(0, -60)))
    before, quarry = opened.file(), on_map(opened, "A")
    quarry["geometry"]["coordinates"][0][2][0] += 0.0001
    response = send(opened, quarry, geometry=quarry["geometry"])
    rings = opened.item("areas", "A")["geometry"]["coordinates"]
    assert rings[0][2][0] - shape["coordinates"][0][2][0] == pytest.approx(8.05, abs=0.02)
    rings[0][2] = shape["coordinates"][0][2]
    assert rings == shape["coordinates"]
    undo(opened, response)
    assert opened.file() == before


def test_a_road_follows_its_line_unless_its_length_was_typed(site):
    def shortened():
        road = on_map(site, "pista")
        road["geometry"]["coordinates"].pop()
        return send(site, road, geometry=road["geometry"])

    response = shortened()
    assert site.item("sources", "5")["length_m"] == 200
    undo(site, response)
    assert site.item("sources", "5")["length_m"] == 350
    page = site.edit("sources", "5").send(length_m="400")
    assert page.was_saved
    shortened()
    assert site.item("sources", "5")["length_m"] == 400
    assert "drawn line is 200 m" in site.edit("sources", "5").text("id_length_m_helptext")


def test_changes_are_undone_one_after_another(site):
    before = site.file()
    renamed = send(site, on_map(site, "piazzale"), name="Deposito")
    response = send(site, on_map(site, "piazzale"), geometry=None)
    assert not {"geometry", "split"} & site.item("areas", "piazzale").keys()
    undo(site, response)
    undo(site, renamed)
    assert site.file() == before


@pytest.mark.parametrize(
    ("fields", "status", "said"),
    [
        ({"geometry": {"type": "Polygon", "coordinates": [BOW]}}, 422, "crosses itself"),
        (
            {"geometry": {"type": "LineString", "coordinates": [[11, 95], [11, 96]]}},
            422,
            "do not fit",
        ),
        ({"geometry": {"type": "LineString", "coordinates": [[11, 43]]}}, 400, "not be read"),
        ({"geometry": HOUSE}, 422, "Polygon"),
        ({"name": " "}, 422, "required"),
        ({"delete": True}, 409, "changed meanwhile"),  # It has sources.
    ],
)
def test_a_refused_change_changes_nothing(site, fields, status, said):
    before = site.file()
    response = send(site, on_map(site, "fronte"), **fields)
    assert (response.status_code, site.file()) == (status, before)
    assert said in response.json()["message"]


def test_another_tabs_change_is_overwritten_only_on_purpose(store):
    opened = store(drawn(box(0, 0, 50, 50), point(0, -60)))
    seen = on_map(opened, "R")
    first = send(opened, seen, name="Scuola")
    refused = send(opened, seen, name="Asilo")
    assert (refused.status_code, opened.item("receptors", "R")["name"]) == (409, "Scuola")
    assert send(opened, seen | refused.json()["current"], name="Asilo").status_code == 200
    assert undo(opened, first).status_code == 409
    opened.post(opened.path_of("receptors", "R") + "delete/")
    assert send(opened, seen, name="Asilo").json()["current"] == {"pk": None}


def test_going_to_a_point_finds_its_system(blank):
    for text in ("1598918 4887210", "44.131247, 10.236154"):
        place = get(blank, f"place/?at={text}")["coordinates"]
        assert place == pytest.approx(HOUSE["coordinates"], abs=1e-6)
    assert "not a pair of coordinates" in get(blank, "place/?at=Carrara")["message"]


def test_a_view_that_makes_no_sense_has_no_grid(blank):
    labels = [
        line["label"] for line in get(blank, "grid/?view=10.233,44.129,10.239,44.133")["lines"]
    ]
    assert "E 1\u00a0598\u00a0900" in labels
    for view in ("", "nan,1,2,3", "11,43,11,43", "-170,-89,170,89,5"):
        assert get(blank, f"grid/?view={view}") == {"lines": []}
