"""The drawing through plain forms, with no map."""

import pytest

from tests.support.dossiers import EAST, NORTH, drawn, point, polygon

pytestmark = pytest.mark.django_db
SQUARE = "1657000\t4843000\r\n1657080,5\t4843000\r\n1657080,5\t4843060\r\n1657000\t4843060"


def test_a_site_can_be_typed(blank):
    assert blank.edit("areas", "A1").send(coordinates=SQUARE).was_saved
    form = blank.visit("receptors/new/")
    page = form.send(name="Casa", coordinates="1657110,5 4843100")
    assert "50 m Cava · from the drawing" in page.text("content")
    assert "The drawing gives 50 m" in blank.edit("receptors", "R1").text("form")
    [ring] = blank.item("areas", "A1")["geometry"]["coordinates"]
    assert (ring[1], ring[-1]) == ([1657080.5, 4843000], ring[0])


def test_degrees_are_converted_to_the_dossiers_system(blank):
    typed = {"name": "Casa", "system": "EPSG:4326", "coordinates": "44.131247 N, 10.236154 E"}
    assert blank.visit("receptors/new/").send(typed, later="").was_saved
    stored = blank.item("receptors", "R1")["geometry"]["coordinates"]
    assert stored == pytest.approx([1598918, 4887210], abs=0.1)


def test_coordinates_that_are_not_touched_do_not_change(store):
    shape = polygon([(0.1234567, 0), (90, 0), (90, 70), (0, 70)], [(20, 20), (30, 20), (30, 30)])
    shape["coordinates"][0][1].append(87.5)
    opened = store(drawn(shape, point(0, -60)))
    assert opened.edit("areas", "A").send(name="Fronte").was_saved
    assert opened.item("areas", "A")["geometry"] == shape
    form = opened.edit("areas", "A")
    edited = form.values()["coordinates"].replace("1657090  4843070", "1657095  4843070")
    assert form.send(coordinates=edited).was_saved
    shape["coordinates"][0][2] = [EAST + 95, NORTH + 70]
    assert opened.item("areas", "A")["geometry"] == shape
    assert opened.edit("areas", "A").send(coordinates="").was_saved
    assert "geometry" not in opened.item("areas", "A")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1657000 4843000\n1657080 4843060\n1657080 4843000\n1657000 4843060", "crosses itself"),
        ("4843000 1657000\n4843060 1657080\n4843000 1657080", "seem swapped"),
        ("1657000 4843000\n1657080 <b>\n1657080 4843000", "Line 2: “1657080 <b>”"),
    ],
)
def test_a_refused_shape_stays_in_the_form(site, text, said):
    before = site.file()
    page = site.edit("areas", "fronte").send(coordinates=text)
    assert said in page.error_of("coordinates")
    assert (page.values()["coordinates"], site.file()) == (text, before)


def test_changing_the_system_moves_nothing_on_the_ground(site):
    page = site.visit("map/system/?step=11").send({"site-crs": "EPSG:4326"})
    lon, lat = site.item("receptors", "R1")["geometry"]["coordinates"]
    assert (site.file()["site"]["crs"], round(lon), round(lat)) == ("EPSG:4326", 11, 44)
    assert "264.8 m" in page.text("content")
    assert "View angle: 254°" in page.text("content")


def test_a_new_road_starts_with_its_drawn_length(site):
    form = site.visit("sources/new/?activity=unpaved_road&area=pista")
    assert form.values()["length_m"] == "350"
    assert form.send(length_m="", later="").was_saved
    assert site.item("sources", "S1")["length_m"] == 350


def test_the_reminder_asks_for_what_the_reports_map_lacks(site):
    assert "No map at" not in site.visit("report/").text("content")
    assert site.edit("receptors", "R2").send(coordinates="", later="").was_saved
    assert "the report’s map lacks them: Scuola." in site.visit("report/").text("content")
