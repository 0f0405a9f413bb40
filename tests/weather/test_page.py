"""From the upload to the dossier and its report."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.drafts import weather_uploads
from assessments.models import Upload
from assessments.reports.chapters import weather
from assessments.reports.chapters.context import Context
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from factors.shipped import DEFAULT_ID, shipped_edition
from tests.support.dossiers import case
from tests.support.pages import visit
from tests.support.weather import series
from tests.support.weather_layouts import EPW, LOMBARDIA, SIR_RAIN, SIR_WIND

pytestmark = pytest.mark.django_db
WIND = series("Vento (km/h)", [7.92 if 6 <= hour < 14 else 36 for hour in range(24)] * 2)


@pytest.fixture
def site(store):
    document = case("worked-example")
    document["schedule"] |= {"hours_per_day": 8, "start_hour": 6}
    return store(document)


def send(site, *contents):
    files = [SimpleUploadedFile(f"<b>{n}.csv", text.encode()) for n, text in enumerate(contents)]
    return site.post("weather/?step=7", files=files)


def reported(site):
    context = Context(assess(parse(site.file()), shipped_edition(DEFAULT_ID)))
    return repr([*weather.wind(context), *weather.rain(context)])


def test_wind_and_rain_go_from_two_files_to_the_report(site):
    before, page = site.file(), send(site, WIND, SIR_RAIN)
    assert "from 06:00 to 13:59" in page.text()
    assert "<b>0" not in page.html
    refused = page.send({"use_rain": "on", "wind-representativeness": "A 2 km"})
    assert "Name the station" in refused.error_of("wind-station")
    assert site.file() == before
    assert refused.send({"wind-station": "Fondovalle"}).was_saved
    stored = site.file()
    assert stored["wind"]["classes"] == [{"speed_m_s": 2.2, "share_pct": 100}]
    assert stored["site"]["rain_days"] == round(365 / 2)
    for words in ("Fondovalle", "A 2 km", "dal 13/01/2024 al 14/01/2024", "dalle 06:00 alle 13:59"):
        assert words in reported(site)
    assert "Podere Alto, 01/02/2024 – 03/02/2024" in reported(site)
    assert not Upload.objects.exists()


def test_corrections_do_not_parse_the_file_again(site, settings, monkeypatch):
    backend = "django.core.cache.backends.locmem.LocMemCache"
    settings.CACHES = settings.CACHES | {"local": {"BACKEND": backend}}
    page = send(site, LOMBARDIA)
    assert "No column is named" in page.text()
    assert page.by_id("form") is None
    monkeypatch.delattr(weather_uploads, "read_columns")
    corrected = visit(site.client, f"{page.url}&column=Medio&unit=kn&start=0&end=24")
    assert corrected.send().was_saved
    assert site.file()["wind"]["classes"] == [{"speed_m_s": 1.0289, "share_pct": 100}]


def test_daily_wind_is_applied_only_on_request(site):
    page = send(site, SIR_WIND)
    assert "Tick what the dossier is to use." in page.send().text()
    assert page.send(use_wind="on").was_saved
    assert site.file()["wind"].items() >= {"kind": "speed", "speed_m_s": 2}.items()


def test_a_short_typical_year_stays_short_when_step_7_is_saved(site):
    assert send(site, EPW).send().send(stay="").was_saved
    assert "anno tipo di 2 giorni" in reported(site)
    assert "inferiore al minimo di un anno" in reported(site)


def test_a_bad_file_changes_nothing(site):
    before = site.file()
    assert "Row 3: “ieri”" in send(site, WIND.replace("2024-01-13 01:00", "ieri")).text()
    assert site.file() == before


def test_another_dossiers_upload_is_out_of_reach(site, store):
    query = send(site, WIND).url.partition("?")[2]
    for asked in (query, "file=x"):
        assert (
            "Send them again"
            in store(case("worked-example")).visit(f"weather/check/?{asked}").text()
        )
