"""Fetching a background and uploading a plan, through the pages."""

import hashlib
import threading

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments import models
from assessments.drafts.backgrounds import pictures_of
from assessments.exchange.rasters import wms as wms_client
from assessments.pages.wizard.backgrounds.overlay import site_plan_overlay
from assessments.workspace.dossier import Workspace
from tests.report_map.backgrounds import fetch, upload, upload_turned_plan
from tests.support import map_sites
from tests.support.dossiers import drawn
from tests.support.map_sites import geotiff, mercator, picture, quarry

pytestmark = pytest.mark.usefixtures("db")
REFUSAL = b"""<?xml version="1.0"?><ServiceExceptionReport version="1.1.1">
<ServiceException code="LayerNotDefined">
Invalid layer &lt;b&gt;foto</ServiceException></ServiceExceptionReport>"""


def test_a_background_is_fetched_in_tiles_at_print_resolution(store, wms, monkeypatch):
    opened = store(quarry(size=(10, 20)))
    assert wms.asked == []
    page = fetch(opened)
    assert "Orthophoto" in page.text("service")
    assert page.by_id("outgrown") is None
    assert len(wms.asked) == 4
    for asked in wms.asked:
        assert (asked["map"], asked["LAYERS"], asked["REQUEST"]) == ("prova", "foto", "GetMap")
        assert max(int(asked["WIDTH"]), int(asked["HEIGHT"])) <= 1000
        west, _, east, _ = map(float, asked["BBOX"].split(","))
        # 200 dpi at 1:2000 is 0.254 m, which Web Mercator stretches by 1 / cos 44.13°.
        assert (east - west) / int(asked["WIDTH"]) == pytest.approx(0.354, abs=0.002)
    (record,) = opened.file()["attachments"]
    assert hashlib.sha256(opened.row.attachments.get().file.read()).hexdigest() == record["sha256"]

    opened.post("backgrounds/scale/", scale="5000")
    assert "has outgrown" in opened.visit("backgrounds/").text("outgrown")
    monkeypatch.setattr(wms_client, "DOTS_PER_INCH", 30)
    assert fetch(opened).by_id("outgrown") is None
    assert [each["name"] for each in opened.file()["attachments"]] == [record["name"]]
    opened.post("backgrounds/service/delete/")
    assert "attachments" not in opened.file()


def of_one_colour(asked):
    size = int(asked["WIDTH"]), int(asked["HEIGHT"])
    return 200, {}, picture(size, mark=(-9, -9), mode="L", compress_level=1)


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ((200, {}, REFUSAL), "refused the request: “Invalid layer <b>foto”"),
        ((503, {}, b"Busy"), "answered with error 503"),
        ((302, {"Location": "/elsewhere"}, b""), "is not followed"),
        ((200, {}, b"<html>Sign in</html>"), "did not send the picture"),
        ((200, {}, picture()), "did not send the picture"),
    ],
)
def test_a_failure_is_explained_and_changes_nothing(store, wms, answer, said):
    opened = store(quarry())
    before, wms.answer = opened.file(), lambda asked: answer
    assert said in fetch(opened).text("failure")
    assert len(wms.asked) == 1
    assert opened.file() == before


def test_a_blank_or_endless_answer_is_not_stored(store, wms, monkeypatch):
    monkeypatch.setattr(wms_client, "DOTS_PER_INCH", 30)
    opened, wms.answer = store(quarry(size=(10, 10))), of_one_colour
    assert "blank picture" in fetch(opened).text("failure")
    monkeypatch.setattr(wms_client, "TILE_BYTES", 100)
    assert "did not send the picture" in fetch(opened).text("failure")


def test_a_silent_or_absent_service(store, wms, monkeypatch):
    opened, released = store(quarry()), threading.Event()
    monkeypatch.setattr(wms_client, "SILENCE_S", 0.05)
    wms.answer = lambda asked: released.wait() and (200, {}, b"")
    try:
        assert "took too long" in fetch(opened).text("failure")
    finally:
        released.set()
    wms.shutdown()
    wms.server_close()
    assert "127.0.0.1 cannot be reached" in fetch(opened).text("failure")


def test_only_a_configured_service_is_asked_and_only_for_a_real_place(store, blank, wms):
    assert "switched off" in store(quarry()).post("backgrounds/service/", service=wms.url).text()
    assert "Draw the site first" in fetch(blank).text("failure")
    local = drawn({"type": "LineString", "coordinates": [[0, 0], [50, 50]]}, map_sites.point(99, 0))
    assert "local coordinates" in fetch(store(local)).text("failure")
    assert wms.asked == []


def test_a_plan_goes_under_the_web_map_before_anything_is_drawn(blank):
    asking = upload(blank, {"p.png": picture(), "p.pgw": map_sites.turned_world_file()})
    assert "no known coordinate system" in asking.text()
    assert asking.values()["system"] == "EPSG:3003"
    assert site_plan_overlay(Workspace(blank.row)) is None
    refused = asking.send(system="EPSG:25832", credit="Rilievo 2025")
    assert "does not lie in Italy" in refused.error_of("system")
    assert "Rilievo 2025" in refused.send(system="EPSG:3003").text("plan")

    blank.row.refresh_from_db()
    overlay = site_plan_overlay(Workspace(blank.row))
    (west, south), (east, north) = (mercator(lon, lat) for lat, lon in overlay["bounds"])
    across, down = map_sites.red_centre(blank.client.get(overlay["url"]).content)
    mark = west + across * (east - west), north - down * (north - south)
    assert mark == pytest.approx(mercator(map_sites.LON, map_sites.LAT), abs=1.5)


def test_a_stated_system_that_does_not_fit_is_doubted(blank):
    tied = {"scale": (2, 2, 0), "ties": (0, 0, 0, map_sites.EAST, map_sites.NORTH, 0)}
    assert "Check it" in upload(blank, {"p.tif": geotiff({3072: 25832}, **tied)}).text()
    assert "Check it" not in upload(blank, {"p.tif": geotiff({3072: 3003}, **tied)}).text()
    tied["ties"] = (0, 0, 0, map_sites.NORTH, map_sites.EAST, 0)
    assert "seem to be swapped" in upload(blank, {"p.tif": geotiff({}, **tied)}).text()


def test_a_bad_world_file_is_named_with_its_line(blank):
    page = upload(blank, {"p.png": picture(), "p.pgw": b"2\n0\n0\n-2\n1.600.001\n4799999"})
    assert page.error_of("files") == "p.pgw, line 5: “1.600.001” is not a number."
    assert not models.Upload.objects.exists()


def test_a_plan_can_be_left_out_of_the_report_and_is_copied_with_the_dossier(store):
    opened = store(quarry())
    assert "<image" in upload_turned_plan(opened).html
    assert "<image" not in opened.post("backgrounds/plan/printing/", omit="").html
    assert "<image" in opened.post("backgrounds/plan/printing/").html
    opened.post("duplicate/")
    copy = models.Dossier.objects.exclude(pk=opened.row.pk).get()
    assert pictures_of(copy.pk) == pictures_of(opened.row.pk) != {}


def test_only_the_same_picture_attached_again_keeps_its_place(store):
    upload_turned_plan(first := store(quarry()))
    same, other = store(first.file()), store(first.file())
    assert "to upload again" in same.visit("backgrounds/").text("plan")
    same.post("report/", make="")
    for opened, content in ((same, first.row.attachments.get().file.read()), (other, b"altro")):
        opened.post("attachments/", file=SimpleUploadedFile("p.jpg", content), kind="data_sheet")
    assert same.file() == first.file()
    assert not models.Report.objects.exists()  # It was asked for without the picture.
    assert "georeference" not in other.file()["attachments"][0]
