"""Allegato 2: a category’s own limits, and the reference oxygen."""

import pytest

from tests.support.stacks import findings, outcomes, result, stack


def test_asphalt_has_its_own_limit_whatever_the_mass_flow():
    assert outcomes(stack(("dust", 20), category="9", flow=100)) == [(20, True)]
    assert outcomes(stack(("dust", 20.1), category="9", flow=100)) == [(20, False)]


def test_a_category_replaces_only_what_it_names():
    asphalt = stack(("dust", 15), ("B/III", 6, "Quarzo"), category="9", flow=40_000)
    assert outcomes(asphalt) == [(20, True), (5, False)]
    assert outcomes(asphalt | {"equipment": "other"}) == [(10, False), (5, False)]


def test_the_pollutants_of_an_asphalt_plant():
    named = ("C/IV", 400, "NOx"), ("C/IV", 401, "Ossidi di zolfo (SO2)"), ("other", 150, "COT")
    assert outcomes(stack(*named, category="9")) == [(400, True), (400, False), (150, True)]
    assert outcomes(stack(("C/IV", 300), ("C/IV", 300), category="9")) == [(400, True)] * 2
    pahs = ("A1/I", 0.06, "Benzo(a)pirene"), ("A1/I", 0.05, "Benzo(a)antracene")
    assert outcomes(stack(*pahs, category="9")) == [(0.1, False)] * 2
    missing = findings(stack(*named, category="9"))["stack_pollutant_missing"]
    assert "limits for: Polveri totali, IPA." in missing


@pytest.mark.parametrize(
    ("oxygen", "measured", "corrected", "complies"),
    [(19, 10, 20, True), (19, 10.1, 20.2, False), (13, 40, 20, True), (0, 21, 4, True)],
)
def test_a_concentration_is_corrected_to_the_reference_oxygen(
    oxygen, measured, corrected, complies
):
    found = result(stack(("dust", measured), category="9", oxygen_pct=oxygen))["stacks"][0]
    (dust,) = found["pollutants"]
    assert dust["reference_concentration_mg_Nm3"] == pytest.approx(corrected)
    assert (dust["mass_flow_g_h"], dust["complies"]) == (measured, complies)


def test_a_dryer_has_the_general_limits_at_its_own_oxygen():
    dryer = stack(("dust", 6), category="2", oxygen_pct=19, flow=20_000)
    assert outcomes(dryer) == [(10, False)]
    assert outcomes(dryer | {"flow_Nm3_h": 16_000}) == [(None, True)]
    assert outcomes(dryer | {"equipment": "indirect"}) == [(10, True)]
    assert outcomes(dryer | {"category": None}) == [(10, True)]


@pytest.mark.parametrize(
    ("power", "limit", "doubt"),
    [(2.9, 100, ""), (3.1, 30, ""), (3, 30, "on the edge"), (None, 30, "is not given")],
)
def test_a_limit_by_size(power, limit, doubt):
    boiler = stack(("dust", 25), category="1.1", thermal_input_MW=power)
    assert outcomes(boiler) == [(limit, True)]
    message = findings(boiler).get("stack_limit_unsettled", "")
    assert doubt in message
    assert bool(message) == bool(doubt)


def test_edges_that_the_text_settles():
    def engine(power):
        return stack(
            ("other", 700, "CO"), category="1.3", equipment="biogas_engine", thermal_input_MW=power
        )

    assert outcomes(engine(3)) == [(800, True)]
    assert outcomes(engine(3.01)) == [(650, False)]
    assert outcomes(stack(("C/IV", 180, "NOx"), category="4", flow=60_000)) == [(200, True)]
    assert outcomes(stack(("C/IV", 180, "NOx"), category="4", flow=59_999)) == [(150, False)]
    assert outcomes(stack(("dust", 10), category="33", equipment="other_fabric")) == [(10, False)]
    assert outcomes(stack(("D/III", 200, "n-Esano"), category="27", flow=9999)) == [(None, True)]
    assert outcomes(stack(("D/III", 200, "n-Esano"), category="27", flow=10_000)) == [(100, False)]


def test_with_no_equipment_the_strictest_limit_is_used_and_said():
    oil = stack(("dust", 100), category="28")
    assert outcomes(oil) == [(80, False)]
    assert "depends on the equipment" in findings(oil)["stack_limit_unsettled"]
    assert outcomes(oil | {"equipment": "drying"}) == [(150, True)]
    assert "stack_limit_unsettled" not in findings(oil | {"equipment": "drying"})


def test_an_emergency_engine_has_no_limit():
    engine = stack(("dust", 500), category="3", equipment="emergency")
    assert outcomes(engine) == [(None, True)]


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"category": "7"}, "only in its parts"),
        ({"category": "53"}, "to be checked against the official text"),
        ({"category": "26"}, "to be checked against the official text"),
        ({"category": "1.3", "thermal_input_MW": 50}, "too large"),
        ({"category": "29"}, "the substance is not named"),
    ],
)
def test_what_a_category_leaves_open_is_a_finding(more, said):
    assert said in findings(stack(("dust", 1), ("C/IV", 1), **more))["stack_limit_unsettled"]
