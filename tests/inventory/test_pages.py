"""Which permits count in a year, and the way from a total down to a source's working."""

import json

import pytest
from django.utils import timezone

from assessments.inventory import tallying
from tests.inventory.quarry import quarry
from tests.inventory.reading import link, totals
from tests.support.dossiers import SITE, dossier, emitting, source
from tests.support.haul import road_g_h
from tests.support.reference import calculate
from tests.support.review import run_jobs

pytestmark = pytest.mark.django_db
EMPOLI, LUCCA = "048014", "046017"


def steady(tonnes, **site):
    """It emits so much PM10 in a year, and has no factor for the others."""
    schedule = {"hours_per_day": 10, "days_per_year": 100}
    sources = emitting(1000 * tonnes), source("negligible", id="N")
    return dossier(*sources, schedule=schedule, site=SITE | site)


def test_each_permit_counts_once_for_its_days_in_force(permit, officer):
    site = permit(steady(10), "2020-03-01", "2035-03-01")
    permit(steady(4), "2024-07-01", "2025-01-31", dossier=site)
    site.cases.create(kind="renewal", state="refused")
    expected = {
        2020: 10 * 306 / 366,
        2022: 10,
        2024: (10 * 182 + 4 * 184) / 366,
        2025: 4 * 31 / 365,
    }
    for year, tonnes in expected.items():
        assert totals(officer, year) == pytest.approx(
            {(EMPOLI, "PM10"): tonnes, (EMPOLI, "PM2.5"): None, (EMPOLI, "PTS"): None}
        )
    assert totals(officer, 2026) == {}
    page = officer.visit("/inventory/?year=2024")
    assert "Sites: 1 " in page.text("counts")
    assert "2020:8.36 2021:10 2022:10 2023:10 2024:6.98 2025:0.340" in page.text("by-year")
    assert "PM2.5 (t)n/a" in page.text("total")


def test_a_change_approved_later_shortens_what_was_already_counted(permit, officer):
    site = permit(steady(10))
    assert totals(officer, 2023)[EMPOLI, "PM10"] == pytest.approx(10)
    permit(steady(20, municipality_code=LUCCA), "2023-01-01", dossier=site)
    assert totals(officer, 2022)[EMPOLI, "PM10"] == pytest.approx(10)
    assert {code for code, _ in totals(officer, 2023)} == {LUCCA}


def test_an_approval_at_the_desk_counts_from_its_day_and_a_submission_does_not(filing):
    year = timezone.localdate().year + 1
    filing.in_review()
    assert totals(filing.officer, year) == {}
    filing.act("advised", filing.technician, outcome="favourable", text="Nulla osta.")
    filing.act("approved")
    assert totals(filing.officer, year)[EMPOLI, "PM10"] == pytest.approx(road_g_h(6) * 1760e-6)
    assert "Activity of" in filing.opened.visit("declarations/").text("years")


def test_totals_by_place_activity_and_algorithm_lead_down_to_the_working(permit, officer):
    permit(quarry("Cava <b>Grande</b>"))
    permit(steady(0.5, municipality_code=LUCCA, snap="040623", name="Cementeria"))
    own = calculate(quarry())
    pm10, tsp = (sum(s[f"{of}_t_year"] or 0 for s in own["sources"]) for of in ("pm10", "tsp"))
    assert totals(officer, 2024)[EMPOLI, "PTS"] == pytest.approx(tsp)
    page = officer.visit("/inventory/?year=2024")
    assert f"PM10 (t){pm10 + 0.5:.2f}" in page.text("total")
    assert "Lucca 0.5 n/a" in page.text("by-province").replace("Lucca0", "Lucca 0")
    assert "4.6.23 Cement and lime" in page.text("by-snap")
    assert page.text("largest").index("Cava <b>Grande</b>") < page.text("largest").index(
        "Cementeria"
    )

    left_out = officer.visit(link(page, "with no factor", "total")).text("rows")
    assert "holes ·" in left_out and "dozer ·" in left_out and "road ·" not in left_out
    roads = officer.visit(link(page, "Sources: 5. Unpaved roads", "by-algorithm"))
    assert "crusher" not in roads.text("rows")
    working = officer.visit(link(roads, "road ·")).text()
    [road] = [each for each in own["sources"] if each["id"] == "road"]
    assert f"{road['pm10_t_year']:.4g}" in working and "33 (PM10)" in working
    assert "Cementeria" not in officer.visit(link(page, "Firenze", "by-province")).text("largest")


def test_the_map_places_a_drawn_site_and_marks_one_that_is_not(permit, officer):
    corners = [
        [1598918 + x, 4887210 + y] for x, y in ((-9, -9), (9, -9), (9, 9), (-9, 9), (-9, -9))
    ]
    drawn = quarry()
    drawn["areas"][0]["geometry"]["coordinates"] = [corners]
    permit(drawn)
    permit(steady(0.1))
    scene = json.loads(officer.download("/inventory/map/?year=2024&pollutant=pm25"))
    first, second = scene["sites"]
    assert (first[2], first[5]) == (pytest.approx([44.131247, 10.236154], abs=5e-5), True)
    assert (second[3], second[4], second[5]) == (None, "n/a", False)


def test_many_earlier_approvals_are_added_by_a_job_before_any_total_shows(
    permit, officer, monkeypatch
):
    monkeypatch.setattr(tallying, "_WITHOUT_A_JOB", 1)
    permit(steady(1))
    permit(steady(2))
    for _ in range(2):
        page = officer.visit("/inventory/?year=2024")
        assert page.by_id("progress") is not None and page.by_id("total") is None
    assert tallying.Job.objects.filter(kind=tallying.JOB_KIND).count() == 1
    run_jobs(tallying.JOB_KIND)
    assert totals(officer, 2024)[EMPOLI, "PM10"] == pytest.approx(3)


def test_a_damaged_version_is_left_out_and_named(permit, officer):
    permit(steady(1))
    damaged = permit(steady(2), dossier_file=json.dumps(steady(3)))
    assert totals(officer, 2024)[EMPOLI, "PM10"] == pytest.approx(1)
    assert f"administrator. {damaged.cases.get()}." in officer.visit("/inventory/?year=2024").text()


def test_a_filter_that_is_not_offered_is_named_and_not_applied(permit, officer):
    permit(steady(1))
    page = officer.visit("/inventory/sites/?year=x&algorithm=9&municipality=%00&missing=1&page=z")
    assert page.error_of("year") and page.error_of("algorithm") and "Cava" in page.text("rows")
