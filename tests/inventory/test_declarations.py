"""A holder declares a year, and corrects it."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.inventory.models import Declaration
from assessments.models import Upload
from polveri.audit.trail import trail_of
from polveri.inbox.models import Message
from tests.inventory import inemar
from tests.inventory.quarry import quarry, station_file, winds
from tests.inventory.reading import csv_rows, link, tables, totals

DAYS, ROAD, TRIPS, BLAST = "days-0", "quantity-7", "trips-7", "quantity-8"


@pytest.fixture
def site(permit):
    return permit()


@pytest.fixture
def year(site, holder):
    return lambda year=2024: holder.visit(f"/dossiers/{site.pk}/declarations/{year}/1/")


def inputs(officer, year=2024):
    rows = tables(officer, f"year={year}")["MP_MOVIMENTAZIONE"]
    return [(r["CODICE_SORGENTE"], r["ORIGINE_DATO"], float(r["VALORE_INDICATORE"])) for r in rows]


def test_a_declaration_replaces_its_own_year_and_an_excess_is_flagged(site, year, officer):
    before = totals(officer, 2024)
    assert "Not sent yet" in year().send({BLAST: "30"}, check="").text("preview")
    assert not Declaration.objects.exists()
    page = year().send({DAYS: "100", ROAD: "20 000", BLAST: "30"})
    assert page.was_saved and "30 blasts declared, against 24 permitted" in page.text("recorded")
    found = inputs(officer)
    assert ("blast", "DICHIARATO", 30) in found and ("dozer", "DA_GIORNI_DICHIARATI", 200) in found
    assert ("crusher", "DA_FLUSSI_DICHIARATI", pytest.approx(20_000)) in found
    assert totals(officer, 2023) == totals(officer, 2025) == before != totals(officer, 2024)
    overview = officer.visit("/inventory/?year=2024")
    assert "Sites with a declaration: 1 Sites over their permit: 1" in overview.text("counts")
    told = Message.objects.get(recipient=officer.user)
    assert "30 blasts declared" in officer.visit(told.path).text("v1")
    assert trail_of(site.cases.get()).first().verb == "inventory_viewed"


def test_a_road_permitted_in_tonnes_can_be_declared_in_trips(year, officer):
    page = year().send({TRIPS: "3201"})  # Of 24 Mg. The permit has 48 Mg an hour for 1600 hours.
    assert "exceeds" in page.text("recorded") and page.values()[ROAD] == "76824"
    assert ("road", "DICHIARATO", pytest.approx(3201 * 2 * 500 / 1600)) in inputs(officer)
    assert "exceeds" not in page.send({ROAD: "", TRIPS: "3200"}, note="Riconteggio").text()


def test_a_correction_needs_its_reason_keeps_the_earlier_and_can_withdraw(site, year, officer):
    before = totals(officer, 2024)
    stale = year()
    page = year().send({BLAST: "30"})
    refused = stale.send({BLAST: "5"}, note="Riconteggio")
    assert "has changed since" in refused.text() and refused.values()[BLAST] == "5"
    assert page.values()[BLAST] == "30" and page.send({BLAST: "3"}).error_of("note")
    page = page.send({BLAST: "3"}, note="Errore di battitura")
    assert "exceeds" not in page.text() and "blast · Sorgente: 30 blasts" in page.text("recorded")
    assert ("blast", "DICHIARATO", 3) in inputs(officer)
    page.send({BLAST: ""}, note="Anno sbagliato")
    assert totals(officer, 2024) == before
    verbs = [entry.verb for entry in trail_of(site)][:3]
    assert verbs == ["declaration_corrected", "declaration_corrected", "declared"]


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({ROAD: "20.000"}, ROAD, "two ways"),
        ({ROAD: "2400", TRIPS: "100"}, TRIPS, "not both"),
        ({BLAST: "-1"}, BLAST, "0"),
        ({DAYS: "367"}, DAYS, "366"),
        ({"rain_days": "400"}, "rain_days", "365"),
        ({DAYS: "0", BLAST: "2"}, BLAST, "no day of work"),
    ],
)
def test_a_bad_figure_is_named_and_kept(year, typed, field, message):
    page = year().send(typed)
    assert message in page.error_of(field) and page.values().items() >= typed.items()
    assert not Declaration.objects.exists()


def test_nothing_and_years_outside_the_permit_cannot_be_declared(year):
    assert "at least one figure" in year().send().text()
    assert [year(each).status for each in (2019, 2034, 0, 99999)] == [404] * 4


def test_a_later_permit_cuts_a_declaration_in_proportion(site, permit, year, officer):
    year(2023).send({BLAST: "73"})
    permit(quarry(), "2023-01-11", dossier=site)
    blasts = [row[1:] for row in inputs(officer, 2023) if row[0] == "blast"]
    assert blasts == [
        ("DICHIARATO", pytest.approx(2)),
        ("AUTORIZZATO", pytest.approx(24 * 355 / 365)),
    ]
    assert "counts in proportion, for 10" in year(2023).text("recorded")


def test_the_year_is_cut_from_the_station_and_piles_are_computed_hour_by_hour(year, officer):
    file = SimpleUploadedFile("stazione.csv", station_file(2024, 8784 + 200, unit=""))
    page = year().send({DAYS: "150"}, files=file)
    assert "nothing usable" not in page.text() and "Unit of the wind" in page.text("weather")
    assert not Declaration.objects.exists()
    page = page.send(unit="m/s")
    assert page.was_saved and not Upload.objects.exists()
    assert "hourly wind of the year" in page.text() and "74, declared" in page.text()
    page.send({DAYS: "100"}, note="Giorni errati")  # The wind is kept.

    site = officer.visit(link(officer.visit("/inventory/sites/?year=2024"), "Cava Grande"))
    rows = csv_rows(officer.download(link(site, "hour by hour")))
    pm10 = [row for row in rows if row["ID_PROCESSO"] == "24"]
    expected = [inemar.hourly(24, 48, 4, 800, wind) for wind in winds(8784)]
    assert [float(row["VALORE_EMISSIONE_ORARIA"]) for row in pm10] == pytest.approx(expected)
    assert (pm10[-1]["ORA"], len(rows)) == ("2024-12-31T23:00", 3 * 8784)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (station_file(2023, 48), "less than three quarters of 2024 (values: 0 of 8784)"),
        (station_file(2024, 48), "less than three quarters of 2024 (days: 2 of 366)"),
        (b"date,wind speed (m/s)\n2024-01-01,2\n2024-01-02,3\n2024-01-03,3", "daily means"),
        (b"%PDF-1.7", "nothing usable"),
    ],
    ids=["another year", "short", "daily", "no table"],
)
def test_files_that_do_not_cover_the_year_are_refused_and_can_be_left_out(year, content, message):
    page = year().send({DAYS: "150"}, files=SimpleUploadedFile("stazione.csv", content))
    assert message in page.text() and not page.send().was_saved
    assert page.send(no_station="on").was_saved and Declaration.objects.get().speeds is None
