"""Thresholds and limits, on both sides of each edge."""

import pytest

from assessments.exchange.result import result_of
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from factors.shipped import shipped_edition
from tests.support.dossiers import case
from tests.support.stacks import FILTER, findings, outcomes, pollutant, result, stack

CLASSES = {
    "A1/I": (0.5, 0.1),
    "A1/II": (5, 1),
    "A1/III": (25, 5),
    "A2/II": (0.5, 0.5),
    "B/I": (0.5, 0.1),
    "B/II": (5, 1),
    "B/III": (25, 5),
    "C/I": (10, 1),
    "C/II": (50, 5),
    "C/III": (300, 30),
    "C/IV": (2000, 400),
    "D/I": (25, 5),
    "D/II": (100, 20),
    "D/III": (2000, 100),
    "D/IV": (3000, 150),
    "D/V": (4000, 300),
    "dust": (100, 10),
}


def test_a_crushers_filter():
    found = result(FILTER)
    (only,) = found["stacks"]
    assert found["impact_assessment_required"] is False
    keys = "id", "minimum_height_m", "optimised_height_m", "height_complies", "self_check_months"
    assert [only[key] for key in keys] == ["E1", 11, 22.5, False, 6]
    keys = "class", "mass_flow_g_h", "limit_mg_Nm3", "complies"
    assert [[each[key] for key in keys] for each in only["pollutants"]] == [
        ["dust", 250, 10, True],
        ["B/III", 50, 5, True],
    ]
    assert [each["kg_year"] for each in only["pollutants"]] == [440, 88]
    assert set(findings(FILTER)) == {"stack_not_optimised"}


def test_stacks_leave_the_diffuse_dust_alone():
    quarry, edition = case("worked-example-mitigated"), shipped_edition("prqa-2018")
    failing = stack(("dust", 500), flow=50_000)
    alone, both = (
        result_of(assess(parse(quarry | more), edition), "it")
        for more in ({}, {"stacks": [failing]})
    )
    assert not both["stacks"][0]["pollutants"][0]["complies"]
    for key in ("verdict", "total", "comparisons", "edition_fingerprint"):
        assert both[key] == alone[key]


@pytest.mark.parametrize("code", CLASSES)
def test_a_limit_applies_from_its_threshold(code):
    threshold, limit = CLASSES[code]
    flow = 1000 * threshold / limit
    assert outcomes(stack((code, limit), flow=flow)) == [(limit, True)]
    assert outcomes(stack((code, limit * 1.001), flow=flow)) == [(limit, False)]
    assert outcomes(stack((code, limit * 2), flow=flow * 0.4999)) == [(None, True)]


def test_the_limit_of_dioxins_always_applies():
    assert outcomes(stack(("A2/I", 1e-7), flow=1)) == [(1e-7, True)]
    assert outcomes(stack(("A2/I", 1.001e-7), flow=1)) == [(1e-7, False)]
    message = findings(stack(("A2/I", 1.00001e-7)))["stack_limit_exceeded"]
    assert "0.100001\xa0ng/Nm³, against a limit of 0.1\xa0ng/Nm³" in message


@pytest.mark.parametrize("table", ["A1", "B"])
def test_a_class_includes_the_lower_ones(table):
    def judged(first, third, flow):
        return outcomes(stack((f"{table}/I", first), (f"{table}/III", third), flow=flow))

    assert judged(0.08, 4.92, 5000) == [(None, True), (5, True)]
    assert judged(0.08, 4.92, 4999) == [(None, True), (None, True)]
    assert judged(0.08, 4.93, 5000) == [(None, True), (5, False)]


def test_table_d_adds_up_and_no_table_adds_to_another():
    pollutants = ("D/I", 4), ("D/III", 96), ("B/III", 1), ("dust", 4)
    assert outcomes(stack(*pollutants, flow=20_000)) == [
        (5, True),
        (100, True),
        (None, True),
        (None, True),
    ]
    assert outcomes(stack(("D/I", 4.1), ("D/III", 96), flow=20_000))[1] == (100, False)


def test_table_c_is_judged_substance_by_substance():
    both = stack(("C/III", 20, "Ammoniaca"), ("C/III", 20, "HCl"), ("C/I", 0.5), flow=10_000)
    assert outcomes(both) == [(None, True)] * 3
    assert outcomes(stack(("C/III", 20), ("C/III", 20), flow=10_000)) == [(None, True)] * 2
    twice = stack(("C/III", 20, "Ammoniaca"), ("C/III", 20, "nh3"), flow=10_000)
    assert outcomes(twice) == [(30, False)] * 2


def test_both_classes_of_a2_meet_the_limit_of_the_first():
    assert outcomes(stack(("A2/II", 0.3), ("A2/II", 0.3))) == [(0.5, False)] * 2
    assert outcomes(stack(("A2/I", 6e-8), ("A2/II", 4e-8))) == [(1e-7, True), (None, True)]
    assert outcomes(stack(("A2/I", 6e-8), ("A2/II", 5e-8))) == [(1e-7, False), (None, False)]


def test_the_stacks_of_a_plant_add_their_mass_flows_and_not_their_concentrations():
    def judged(first, second):
        a, b = stack(("dust", 8), flow=5000), stack(("dust", 12), id="E2", flow=5000)
        return outcomes(a | {"plant": first}, b | {"plant": second})

    assert judged("Linea 1", "linea  1") == [(10, True), (10, False)]
    for apart in ((None, None), ("Linea 1", "Linea 2"), (None, "E1"), ("", "")):
        assert judged(*apart) == [(None, True)] * 2


def test_organic_dust_also_counts_as_dust():
    def judged(particulate):
        organic = pollutant("D/III", 6, "Naftalene", particulate=particulate)
        return outcomes(stack(("dust", 5), organic, flow=10_000))

    assert judged(False) == [(None, True)] * 2
    assert judged(True) == [(10, False), (None, False)]


def test_a_class_that_is_not_the_plans_is_used_and_pointed_out():
    benzene = stack(("D/V", 30, "benzene"))
    assert outcomes(benzene) == [(None, True)]
    assert "while the PRQA has it in A1/III" in findings(benzene)["stack_class_differs"]
    assert "stack_class_differs" not in findings(stack(("D/V", 30, "Sostanza nuova")))
