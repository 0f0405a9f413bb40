"""The pages that give a dossier's workbook, take it back, and take pasted rows."""

from functools import cache

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.models import Dossier
from tests.support.dossiers import area, dossier, emitting, flow, rate, source
from tests.support.editions import amended, publish
from tests.support.pages import Page
from tests.support.workbooks import Edited, values, written

pytestmark = pytest.mark.django_db

SITE = dossier(
    source("factor", id="V", name="Vaglio", rate=None),
    source("unpaved_road", id="P", name="Pista"),
    emitting(7, id="X", name="Altro"),
    flows=[flow(None, "V", 10), flow("V", None, 10)],
)


@cache
def content():
    return written(SITE, "en")


@pytest.fixture
def site(store):
    return store(SITE)


def upload(opened, data):
    return opened.post("workbook/", preview="1", file=SimpleUploadedFile("cava.xlsx", data))


def create(client, data):
    sent = {"file": SimpleUploadedFile("cava.xlsx", data)}
    return Page(client, client.post("/dossiers/upload/", sent, follow=True))


def download(opened):
    return opened.client.get(opened.url + "workbook/file/").getvalue()


def problems(page):
    return ["".join(each.itertext()) for each in page.by_id("problems")]


def apply(page, **more):
    return page.send(apply=page.root.find(".//*[@name='apply']").get("value"), **more)


def test_an_untouched_workbook_differs_in_nothing(site):
    assert "Verdict" in values(data := download(site))
    assert "There is no difference" in upload(site, data).text("differences")


def test_differences_show_first_and_apply_on_the_same_rows(site):
    edited = Edited(content()).put("Flows", "Mass flow", 20).put("Dossier", "Working days", 100)
    edited.book["Sources"].delete_rows(8)
    edited.book.create_sheet("Mine")["A1"] = "notes"
    site.post("attachments/", file=SimpleUploadedFile("later.pdf", b"x"), kind="other")
    before, row = site.file(), site.path_of("sources", "V")
    page = upload(site, edited.saved())
    shown = page.text("differences")
    assert "Mass flow (Mg/h): 10 → 20" in shown and "220 → 100" in shown
    assert "[X] Altro removed" in shown and "1 row will be deleted" in shown and "Mine" in shown
    assert site.file() == before

    assert "were applied" in apply(page).text()
    after = site.file()
    assert [each["id"] for each in after["sources"]] == ["V", "P"]
    assert (after["flows"][0]["mass_Mg_h"], after["schedule"]["days_per_year"]) == (20, 100)
    assert site.path_of("sources", "V") == row and site.row.attachments.get().file.read() == b"x"
    assert "imported already" in page.send().text()


def test_a_change_after_the_preview_is_shown_before_it_is_overwritten(site):
    page = upload(site, Edited(content()).put("Flows", "Mass flow", 20).saved())
    site.visit("steps/2/").send({"schedule-hours_per_day": "9"})
    again = apply(page)
    assert "nothing was applied" in again.text() and "9 → 8" in again.text("differences")
    assert site.file()["flows"][0]["mass_Mg_h"] == 10


def test_every_error_is_listed_and_nothing_changes(site, client):
    edited = Edited(content())
    for row in range(30):
        edited.put("Flows", "Mass flow", "many", row).put("Flows", "To", "V", row)
        edited.put("Flows", "Moved by", "conveyor", row)
    data, before = edited.saved(), site.file()
    for page in upload(site, data), create(client, data):
        assert "Flows!C35 · Mass flow (Mg/h): “many” is not a number." in problems(page)
        assert sum("“many”" in each for each in problems(page)) == 30
    assert site.file() == before and Dossier.objects.count() == 1
    assert not site.row.uploads.exists()


def test_the_template_filled_in_becomes_a_dossier(client):
    edited = Edited(client.get("/dossiers/template/").getvalue())
    typed = {"Code": "S", "Name": "Vaglio", "Area": "work area", "Activity": "SCREENING"}
    for heading, value in (typed | {"Quantity": "2,5", "Unit of the q": "t/h"}).items():
        edited.put("Sources", heading, value)
    preview = create(client, edited.saved())
    assert "[S] Vaglio" in preview.text("sources") and "10.8 g/h" in preview.text("summary")
    assert "Hours and days" in preview.text("problems") and not Dossier.objects.exists()
    assert "no longer valid" in preview.send(confirmed="x" + preview.values()["confirmed"]).text()
    assert "The dossier was read" in preview.send().text()
    made = Dossier.objects.get().sources.get()
    assert made.area.code == "A1"
    assert made.details == {"kind": "factor", "factor": "screening", "rate": rate(2.5, "Mg/h")}


def test_a_workbook_too_large_for_its_preview_becomes_a_dossier_at_once(client, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
    assert "The dossier was read" in create(client, content()).text()


def test_an_unread_sheet_is_named_in_the_preview_and_is_no_unread_message(site, client):
    edited = Edited(content())
    edited.book.create_sheet("Appunti")["A1"] = "Da rivedere"
    for page in upload(site, edited.saved()), create(client, edited.saved()):
        assert "Appunti" in page.text("content")
        assert 'class="count"' not in page.html


def test_a_published_edition_travels_and_is_never_adopted(store, owner, client, run, write):
    publish(amended({("factors", "screening", "pm10"): 0.01}), owner)
    opened = store(dossier(source("factor"), edition="prqa-2025"))
    data = download(opened)
    assert '"pm10_g_h": 10.0' in run("assess", write(data, "a.xlsx"), "--json").out
    assert "The dossier was read" in create(client, data).send().text()
    assert Dossier.objects.filter(edition="prqa-2025").count() == 2
    assert "The dossier stays under prqa-2025" in upload(opened, content()).text()
    unknown = Edited(content()).put("Dossier", "Edition", "prqa-2052").saved()
    assert problems(create(client, unknown))[0].startswith("Dossier!B7 · Edition")


def paste(opened, name, rows):
    return opened.visit(f"workbook/{name}/").send(rows=rows, preview="")


def test_pasted_flows_change_those_between_the_same_sources_and_add_the_others(site):
    page = paste(site, "flows", "\tvaglio\t12.5\t\r\n\r\nv\tPista\t1 200\tTruck\r\n")
    assert "10 → 12.5" in page.text("differences") and site.file()["flows"] == SITE["flows"]
    assert apply(page).was_saved
    expected = [flow(None, "V", 12.5), flow("V", None, 10), flow("V", "P", 1200, "truck")]
    assert site.file()["flows"] == expected


def test_pasted_sources_with_headings_in_any_order(site):
    rows = [
        "Cava nord",
        "Mine\tQuantità\tUnità della quantità\tATTIVITÀ\tCodice\tContenuto di limo (silt) (%)",
        '"two\nlines"\t3\tt/h\tVagliatura\t\t',
        "\t2\tn/h\t\tp\t14%",
        "\t4\tMg/h\tscreening\tX\t",
    ]
    page = paste(site, "sources", "\n".join(rows))
    assert "were not read: Mine" in page.text("differences")
    apply(page)
    assert site.item("sources", "P") == SITE["sources"][1] | {
        "rate": rate(2, "n/h"),
        "silt_pct": 14,
    }
    screen = {"area": "A", "kind": "factor", "factor": "screening"}
    new = {"id": "S1", "name": "Screening", "rate": rate(3, "Mg/h")}
    assert site.item("sources", "S1") == screen | new
    assert site.item("sources", "X").items() >= screen.items()
    assert "factor_value" not in site.item("sources", "X")


def test_wrong_rows_are_all_told_and_come_back(store):
    opened = store(SITE | {"areas": [area("A"), area("B")]})
    before, rows = opened.file(), "V\tZ\t1\tconveyor\nP\tV\t1,200\tconveyor\nX\tV\t-1\tplane"
    page = paste(opened, "flows", rows)
    places = sorted(each.partition(":")[0] for each in problems(page))
    assert places == [
        "Row 1 · To",
        "Row 2 · Mass flow (Mg/h)",
        "Row 3 · Mass flow (Mg/h)",
        "Row 3 · Moved by",
    ]
    assert page.values()["rows"] == rows and opened.file() == before
    assert problems(paste(opened, "sources", "N\tNuova\t\tscreening"))[0].startswith("Row 1 · Area")
    assert "no row" in problems(paste(opened, "flows", " \n"))[0]
    assert "is needed" in problems(paste(opened, "flows", "To\tMass flow\nV\t3"))[0]


def test_rows_edited_after_their_preview_are_shown_again(site):
    again = apply(paste(site, "flows", "\tV\t11"), rows="\tV\t99")
    assert "10 → 99" in again.text("differences") and site.file()["flows"] == SITE["flows"]
