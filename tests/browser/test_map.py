"""Drawing on the map, with the mouse."""

import io
import json
from urllib.parse import parse_qs, urlsplit

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.actions import expect_result, field, fill, go_to, press, sign_up
from tests.support.dossiers import dossier, emitting

NAME = "<b>Casa</b> rossa"


@pytest.fixture
def undrawn(page, email):
    """Step 11 of a site with 200 g/h for 220 days: over the threshold up to 100 m, under beyond."""
    content = json.dumps(dossier(emitting(200), receptors=[])).encode()
    page.goto("/accounts/signup/")
    sign_up(page, email)
    page.goto("/dossiers/upload/")
    upload = {"name": "cava.json", "mimeType": "application/json", "buffer": content}
    page.locator("input[type=file]").set_input_files(upload)
    page.get_by_role("main").get_by_role("button").last.click()
    go_to(page, "Recettori e soglie")
    return page


def at(page, east, north):
    """The pixel so many metres from the map's centre, by the scale bar."""
    canvas = page.get_by_role("group", name="Mappa del sito").bounding_box()
    bar = page.locator(".leaflet-control-scale-line")
    pixels = bar.bounding_box()["width"] / int(bar.inner_text().removesuffix(" m"))
    x, y = canvas["x"] + canvas["width"] / 2, canvas["y"] + canvas["height"] / 2
    return x + east * pixels, y - north * pixels


def draw(page, button, *points):
    press(page, button)
    page.get_by_role("group", name="Mappa del sito").evaluate("map => map.scrollIntoView()")
    for each in points:
        page.mouse.click(*at(page, *each))


def drag(page, start, end):
    page.mouse.move(*at(page, *start))
    page.mouse.down()
    page.mouse.move(*at(page, *end), steps=4)
    page.mouse.up()


def test_dragging_a_house_across_a_band_changes_the_verdict(undrawn):
    page = undrawn
    expect(page.get_by_role("status").filter(has_text="non è configurato alcun")).to_be_visible()
    expect(page.locator(".map-tick").first).to_contain_text("E 1")

    draw(page, "Disegna un’area", (-60, -30), (0, 30), (0, -30), (-60, 30), (-60, -30))
    expect(page.get_by_role("alert").filter(has_text="Modifica non salvata")).to_be_visible()
    expect(page.locator(".map-area.refused")).to_be_visible()
    drag(page, (0, 30), (-30, -60))
    expect(page.locator(".map-label.of-band")).to_have_text(["50 m", "100 m", "150 m"])

    draw(page, "Posiziona un recettore", (80, -30))
    expect_result(page, "200 g/h", "Monitoraggio")
    fill(page, {"[R1] Nome": NAME})
    page.keyboard.press("Enter")
    house = page.locator("#site-map").get_by_role("button", name=NAME)
    expect(house).to_have_text("!")
    expect(page.get_by_role("link", name=f"[R1] {NAME}")).to_be_visible()

    fill(page, {"Concentrazione di fondo": "18"})
    page.get_by_role("group", name="Mappa del sito").evaluate("map => map.scrollIntoView()")
    drag(page, (80, -30), (125, -30))
    expect(house).to_have_text("✓")
    expect_result(page, "200 g/h", "Nessuna azione")
    expect(page.locator(".comparison")).to_contain_text("100–150 m")
    expect(field(page, "Concentrazione di fondo")).to_have_value("18")

    press(page, "Annulla l’ultima modifica")
    expect_result(page, "200 g/h", "Monitoraggio")

    name = page.locator(".map-label.of-receptor span").first
    expect(name).to_be_visible()
    draw(page, "Posiziona un recettore", (100, -55))
    expect(name).to_be_hidden()  # The new sign would cover a part of its distance.


def test_a_service_that_answers_and_one_that_does_not(undrawn):
    page, picture, asked = undrawn, io.BytesIO(), []
    Image.new("RGB", (8, 8), "white").save(picture, "PNG")

    def with_services(route):
        services = [{"key": k, "name": k, "url": f"/wms/{k}", "layers": k} for k in ("up", "down")]
        route.fulfill(json=route.fetch().json() | {"services": services})

    def answer(route):
        asked.append(parse_qs(urlsplit(route.request.url).query))
        route.fulfill(body=picture.getvalue(), content_type="image/png")

    page.route("**/map/scene/", with_services)
    page.route("**/wms/up?*", answer)
    page.route("**/wms/down?*", lambda route: route.abort())
    page.reload()
    expect(page.locator(".leaflet-tile-loaded").first).to_be_attached()
    assert (asked[0]["request"], asked[0]["layers"]) == (["GetMap"], ["up"])
    expect(page.get_by_text("Lo sfondo è vuoto").filter(visible=True)).to_have_count(0)
    press(page, "Disegna un’area")
    expect(page.get_by_role("status").filter(has_text="Aumentare prima lo zoom")).to_be_visible()
    press(page, "Interrompi")
    fill(page, {"Sfondo della mappa": "down"})
    expect(page.get_by_role("status").filter(has_text="non risponde")).to_be_visible()
    expect(page.locator(".map-tick").first).to_be_attached()
