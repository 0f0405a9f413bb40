"""The impact of a draft on the dossiers on file."""

import pytest

from assessments.review import impact
from factors.models import Preview
from tests.support.dossiers import rate
from tests.support.drafts import LOWER, ROAD_K
from tests.support.haul import ready_dossier, road_g_h
from tests.support.review import Filing


@pytest.fixture
def on_file(filing, store):
    """An approved road, and a submitted screen; and a draft and a withdrawn case, left out."""
    filing.approved()
    screen = {"id": "V", "area": "A", "name": "Vaglio", "kind": "factor", "factor": "screening"}
    plant = {"title": "Impianto", "sources": [screen | {"rate": rate(10, "Mg/h"), "step": 9}]}
    Filing(store(ready_dossier() | plant), None, None).submit()
    store(ready_dossier())
    gone = Filing(store(ready_dossier()), None, None)
    gone.submit()
    gone.own_act("withdrew")
    return filing


def rows(page):
    found = page.root.findall(".//table/tbody/tr")
    return [[" ".join("".join(cell.itertext()).split()) for cell in row] for row in found]


def test_it_lists_what_changes_with_the_value_responsible(draft, on_file):
    assert "computed: 2. Affected: 0." in draft.previewed().text("impact")
    draft.edit("factors", {"factors-screening-pm10": "0.005", "factors-scraping-tsp": "6"})
    draft.edit("formulas", {ROAD_K: "0.846", "values-unpaved_road.k.tsp-value": "2"})
    page = draft.previewed()
    assert "Affected: 2. With another verdict: 1." in page.text("impact")
    road, screen = rows(page)
    assert road[1].startswith(f"{road_g_h(6):.0f} g/h")
    assert road[2] == f"{2 * road_g_h(6):.0f} g/h ! Monitoring or modelling"
    assert road[3] == "Traffic on an unpaved road: k (PM10): 0.423 kg/km → 0.846 kg/km"
    assert (screen[1][:6], screen[2][:6]) == ("43 g/h", "50 g/h")
    assert screen[3].endswith("PM10: 0.0043 kg/Mg → 0.005 kg/Mg")
    assert on_file.case.version.pm10_g_h == pytest.approx(road_g_h(6))


def test_a_threshold_or_a_band_is_named_when_it_turns_the_verdict(draft, on_file):
    draft.edit("thresholds", {LOWER: "100"})
    ((*_, cause),) = rows(draft.previewed())
    assert cause == "200–249 days, 50–100 m · Lower threshold: 174 g/h → 100 g/h"
    draft.edit("bands", {"distance_bands-0-up_to_m": "90"})
    ((*_, cause),) = rows(draft.previewed())
    assert cause.startswith("200–249 days, 0–90 m · Lower threshold: 174 g/h → 79 g/h")


def test_a_dossier_with_a_retired_factor_is_listed(draft, on_file):
    draft.edit("factors", {"factors-screening-retired": "on", "factors-screening-pm10": "0.005"})
    ((title, _, after, cause),) = rows(draft.previewed())
    assert (title[:8], after) == ("Impianto", "43 g/h ✓ No action")
    assert "would need a replacement" in cause
    draft.edit("thresholds", {LOWER: "40"})
    assert "With another verdict: 2." in draft.previewed().text("impact")


def test_it_reports_its_progress(draft, on_file):
    page, seen = draft.admin.post(draft.url + "impact/"), []
    assert page.by_id("progress") is not None
    impact.make_preview(Preview.objects.get().job, seen.append)
    assert seen == [0, 50]
