"""Keys, and the inputs that they name."""

import json

import pytest

from assessments.drafts.paths import value_at
from assessments.presentation.inputs import inputs_of, label_of
from assessments.presentation.labels import Labels
from assessments.presentation.values import Values
from assessments.presentation.writer import Writer
from assessments.services.keys import names_of, path_of
from assessments.services.schema.fields import Model, Param
from assessments.services.schema.wind import WindClass
from tests.support.dossiers import (
    assessment,
    box,
    case,
    dossier,
    drawn,
    flow,
    point,
    random_dossier,
    rate,
    source,
    watering,
)

ENGLISH = Writer("en")


def inputs(document):
    return {each.key: each for each in inputs_of(assessment(document), ENGLISH)}


def test_a_key_follows_its_item_when_the_list_changes():
    document, key = case("worked-example"), ("sources", "C", "silt_pct")
    assert path_of(document, key) == ("sources", 2, "silt_pct")
    del document["sources"][0]
    assert path_of(document, key) == ("sources", 1, "silt_pct")
    assert path_of(document, key[:2]) == ("sources", 1)
    assert path_of(document, ("sources", "A", "name")) is None


def test_an_empty_field_has_a_path_and_a_missing_measure_has_none():
    document = dossier(source("unpaved_road", mitigations=[watering()]))
    evaporation = ("mitigations", 0, "evaporation_mm_h")
    assert path_of(document, ("sources", "S", *evaporation)) == ("sources", 0, *evaporation)
    assert path_of(document, ("sources", "S", "mitigations", 1, "litres_m2")) is None
    assert path_of(document, ("attachments", "scheda.pdf")) is None


def test_no_two_flows_have_one_name():
    flows = [flow("A", "B", 1), flow(None, "A", 1), flow("A", "B#2", 1), flow("A", "B", 2)]
    assert names_of("flows", flows) == ["A→B", "→A", "A→B#2", "A→B#3"]


@pytest.mark.parametrize("seed", range(8))
def test_each_input_has_its_own_key_which_leads_to_its_value(seed):
    document = random_dossier(seed)
    assessed = assessment(document)
    found, labels = inputs_of(assessed, ENGLISH), Labels(assessed, ENGLISH)
    assert len({each.key for each in found}) == len(found)
    for each in found:
        key = tuple(json.loads(json.dumps(each.key)))
        stored = value_at(document, path_of(document, key))
        if each.number is not None and "drawing" not in each.value:
            assert stored in (None, each.number)
        assert each.label and each.value and key[: len(each.owner_key)] == each.owner_key
        assert all(labels.whole(key[:length]) for length in range(len(key) + 1))


def test_inputs_come_in_the_order_of_the_wizard():
    document = dossier(
        source("blasting", id="B"), source("pile_handling"), source("factor", id="F")
    )
    assert list(dict.fromkeys(each.owner_key for each in inputs(document).values())) == [
        *[("title",), ("edition",), ("applicant",), ("site",), ("schedule",), ("areas", "A")],
        *[("sources", "F"), ("wind",), ("sources", "S"), ("sources", "B"), ("receptors", "R")],
    ]


def test_a_figure_has_its_unit_and_bounds():
    silt = inputs(case("worked-example"))["sources", "C", "silt_pct"]
    assert (silt.owner, silt.label) == ("[C] Trasporto dello sterile", "Silt content")
    assert (silt.value, silt.number, silt.unit) == ("14\xa0%", 14, "%")
    assert silt.bounds == {"gt": 0, "le": 100}


def test_defaults_are_listed_only_where_they_are_used():
    found = inputs(
        dossier(
            source("factor", id="T", factor="scraping", rate=rate(1, "km/h")),
            source("factor", id="F", density_Mg_m3=2),
            source("unpaved_road", mitigations=[watering()]),
        )
    )
    assert found["sources", "T", "pm10_share_pct"].value == "60\xa0% (default)"
    assert found["sources", "S", "mitigations", 0, "evaporation_mm_h"].number == 0.34
    assert ("sources", "F", "pm10_share_pct") not in found
    assert found["sources", "F", "density_Mg_m3"].number is None
    assert found["sources", "F", "controlled"].switch is False
    assert ("sources", "T", "controlled") not in found


def test_a_shape_is_summarised_and_gives_the_distance():
    found = inputs(drawn(box(0, 0, 40, 40), point(160, 20)))
    assert found["areas", "A", "geometry"].value == "Polygon of 4 vertices"
    assert found["receptors", "R", "distances_m", "A"].value == "120\xa0m (from the drawing)"


def test_an_object_that_no_code_knows_is_written_from_its_declarations():
    class Record(Model):
        hours: int

    values = Values(Labels(assessment(case("worked-example")), ENGLISH), ENGLISH)
    row = WindClass(speed_m_s=2, share_pct=30)
    assert values.written(row, Param("")) == "Speed: 2\xa0m/s; Share of the hours: 30\xa0%"
    assert values.written([row], Param("")) == "(2\xa0m/s; 30\xa0%)"
    assert values.written(Record(hours=3), Param("")) == "yes"


@pytest.mark.parametrize(
    ("key", "label"),
    [
        (("sources", "C"), "[C] Trasporto dello sterile"),
        (("sources", "C", "moisture_pct"), "[C] Trasporto dello sterile · Umidità"),
        (("sources", "gone", "moisture_pct"), "[gone] · Umidità"),
        (("schedule", "hours_per_day"), "Ore e giorni · Ore di attività al giorno"),
        (("receptors", "R1"), "Recettore: Abitazioni a nord"),
    ],
)
def test_labels(key, label):
    assert label_of(key, assessment(case("worked-example")), Writer("it")) == label
