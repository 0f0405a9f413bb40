import pytest

from factors.shipped import shipped_edition
from tests.support.dossiers import KINDS, random_dossier, result

pytestmark = pytest.mark.django_db

SCHEDULE = {"schedule-hours_per_day": "8", "schedule-days_per_year": "220"}
ROAD = {
    "length_m": "50",
    "empty_Mg": "16",
    "payload_Mg": "24",
    "silt_pct": "14",
    "rate-value": "18",
}


@pytest.fixture
def road(blank):
    blank.visit("steps/2/").send(SCHEDULE)
    return blank.visit("sources/new/?activity=unpaved_road")


def test_every_factor_and_kind_can_be_picked_by_name(blank):
    edition, page = shipped_edition("prqa-2018"), blank.visit("sources/new/")
    for key in (*edition.factors, *edition.unrated, *(KINDS.keys() - {"factor"})):
        assert f"?activity={key}&" in page.html
        assert blank.visit(f"sources/new/?activity={key}").values()["activity"] == key
    assert "secondary_crushing" not in page.text()


@pytest.mark.parametrize("query", ["3-05-020-21", "30502021", "VAGLIATURA fine", "fine screening"])
def test_an_activity_is_found_by_name_or_code(query, blank):
    found = blank.visit(f"sources/new/?q={query}").text("found")
    assert "Fine screening (< 5 mm)" in found
    assert "Blasting" not in found


def test_a_field_shows_unit_range_and_suggestion(road):
    assert "1.8–25.2 % (§1.5)" in road.text("id_silt_pct_helptext")
    assert "12–22 % (§1.5)" in road.text("id_silt_pct_helptext")
    assert "Length, one way (m)" in road.text()


def test_typing_shows_the_working_and_stores_nothing(road, blank):
    # Row C of the guideline's example: 1.328 kg/km and 100 g/h.
    preview = road.send(ROAD, preview="1").text()
    assert "0.423 · (14 / 12)0.9 · (28 / 3)0.45 = 1.328 kg/km" in preview
    assert "This source: 99.6 g/h" in preview
    assert blank.file()["sources"] == []


def test_a_new_source_shows_its_findings_as_it_is_typed(road):
    assert "Silt content: 30 %" in road.send(ROAD, silt_pct="30", preview="1").text()


def test_the_area_is_proposed_only_from_a_like_source(example):
    assert example.visit("sources/new/?activity=unpaved_road").values()["area"] == "scavo"
    assert example.visit("sources/new/?activity=blasting").values()["area"] == ""


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("4,3E-3", 0.0043),
        ("50 m", 50),
    ],
)
def test_numbers_are_read_as_typed(typed, stored, road, blank):
    assert road.send(ROAD, length_m=typed).was_saved
    assert blank.item("sources", "S1")["length_m"] == stored


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("length_m", "1.500", "“1.500” can be read in two ways: write 1500 or 1.5."),
        ("length_m", "cinquanta", "Enter a number"),
        ("length_m", "-1", "It must be at least 0."),
        ("length_m", "", "This field is required."),
        ("silt_pct", "0", "It must be greater than 0."),
        ("silt_pct", "1e-300", "It is too close to zero."),
        ("payload_Mg", "0", "It must be greater than 0."),
    ],
)
def test_a_bad_value_is_named_and_nothing_typed_is_lost(field, typed, message, road, blank):
    sent = ROAD | {field: typed, "name": "Pista <b>nord</b>"}
    page = road.send(sent)
    assert message in page.error_of(field)
    assert sent.items() <= page.values().items()
    assert blank.file()["sources"] == []


def test_volume_asks_for_the_density(road):
    assert "density is needed" in road.send(ROAD | {"rate-unit": "m3/h"}).error_of("density_Mg_m3")


def test_a_source_can_be_completed_later(road, blank):
    page = road.send(length_m="50", later="")
    assert "1 incomplete source is left out." in page.text("panel")
    assert "99.6 g/h" in blank.edit("sources", "S1").send(ROAD).text("panel")


def test_only_the_chosen_measures_fields_count(road, blank):
    watering = {"measure": "watering", "litres_m2": "0,3", "interval_h": "8", "efficiency_pct": "x"}
    road.send(ROAD | {f"mitigations-1-{name}": value for name, value in watering.items()})
    stored = [{"kind": "watering", "litres_m2": 0.3, "interval_h": 8}]
    assert blank.item("sources", "S1")["mitigations"] == stored
    blank.edit("sources", "S1").send({"mitigations-0-measure": ""})
    assert "mitigations" not in blank.item("sources", "S1")


def test_primary_crushing_borrows_the_suggested_factor(blank):
    page = blank.visit("sources/new/?activity=primary_crushing").send({"rate-value": "60"})
    assert page.send(justification="Pezzatura modesta.", controlled="on").was_saved
    source = blank.item("sources", "S1")
    assert (source["factor"], source["controlled"]) == ("secondary_crushing", True)
    assert source["stands_for"].startswith("Primary crushing")


def test_a_pile_needs_a_diameter_or_a_volume_but_not_both(blank):
    page = blank.visit("sources/new/?activity=pile_erosion").send({"rate-value": "1"}, height_m="2")
    assert page.error_of("diameter_m") == "Give either this or “Volume of the pile”."
    assert "not both" in page.send(diameter_m="5", volume_m3="16").error_of("diameter_m")


def test_changing_the_activity_keeps_what_the_two_share(example):
    page = example.visit(example.path_of("sources", "C") + "?activity=paved_road")
    assert page.send(silt_loading_g_m2="8").was_saved
    source = example.item("sources", "C")
    assert (source["kind"], source["length_m"], "silt_pct" in source) == ("paved_road", 50, False)


def test_a_new_code_is_followed_by_the_flows(example):
    assert "already in use" in example.edit("sources", "C").send(id="D").error_of("id")
    page = example.edit("sources", "C").send(id="C/1")
    assert "834 g/h" in page.text("panel")
    assert [(f["from"], f["to"]) for f in example.file()["flows"][:2]] == [
        ("B", "C/1"),
        ("C/1", "D"),
    ]


@pytest.mark.parametrize("language", ["it", "en"])
@pytest.mark.parametrize("seed", range(6))
def test_saving_untouched_forms_changes_no_figure(seed, language, store, client):
    client.cookies["django_language"] = language
    document = random_dossier(seed)
    opened = store(random_dossier(seed))
    for name in ("areas", "sources", "receptors"):
        for item in document[name]:
            assert opened.edit(name, item["id"]).send(later="").was_saved
    assert result(opened.file()) == result(document)
