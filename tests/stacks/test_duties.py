"""Impact assessment, heights and self-checks, on both sides of each edge."""

import pytest

from tests.support.stacks import findings, result, stack

SHED = {"distance_m": 20, "height_m": 9, "length_m": 30, "width_m": 12}


def impact(*stacks):
    required = result(*stacks)["impact_assessment_required"]
    assert ("impact_assessment_due" in findings(*stacks)) == required
    return required


def heights(*pollutants, **more):
    found = result(stack(*pollutants, **more))["stacks"][0]
    return found["minimum_height_m"], found["optimised_height_m"], found["height_complies"]


@pytest.mark.parametrize(
    ("code", "edge"),
    [("A1/I", 1), ("A1/III", 50), ("A2/II", 1), ("B/II", 15), ("C/III", 1200), ("D/II", 400)],
)
def test_an_impact_assessment_is_due_above_a_multiple_over_the_whole_site(code, edge):
    half = stack((code, edge / 2), id="E2")
    assert not impact(stack((code, edge / 2)), half)
    assert impact(stack((code, edge / 2 * 1.001)), half)


def test_the_other_reasons_for_an_impact_assessment():
    assert impact(stack(("dust", 10), flow=200_000))
    assert not impact(stack(("dust", 10), flow=199_999))
    assert impact(stack(("A2/I", 1e-9)))
    burner = stack(id="E2", thermal_input_MW=4)
    assert not impact(stack(thermal_input_MW=6), burner)
    assert impact(stack(thermal_input_MW=6.1), burner)
    assert impact(stack(("B/II", 10), ("B/III", 66)))
    assert not impact(stack(("C/III", 700, "Ammoniaca"), ("C/III", 700, "HCl")))


@pytest.mark.parametrize(("distance", "minimum"), [(0, 10), (9.99, 10), (10, None)])
def test_a_stack_clears_what_is_nearer_than_ten_metres(distance, minimum):
    assert heights(buildings=[SHED | {"distance_m": distance}]) == (minimum, None, True)


@pytest.mark.parametrize(("distance", "minimum"), [(9.99, None), (10, 14), (50, 14), (50.01, None)])
def test_a_stack_reaches_the_openings_from_ten_to_fifty_metres(distance, minimum):
    openings = [{"distance_m": distance, "top_m": 14}]
    assert heights(openings=openings) == (minimum, None, True)
    assert ("stack_opening_near" in findings(stack(openings=openings))) == (distance < 10)


def test_a_height_complies_when_it_is_reached():
    near = {"buildings": [SHED | {"distance_m": 5}]}
    assert heights(height_m=10, **near) == (10, None, True)
    assert heights(height_m=9.99, **near) == (10, None, False)
    assert "stack_too_low" in findings(stack(height_m=9.99, **near))
    assert heights(("dust", 11), height_m=22.5, **near) == (10, 22.5, True)
    assert heights(("dust", 11), height_m=22.49, **near) == (10, 22.5, False)


@pytest.mark.parametrize(("code", "edge"), [("dust", 10), ("B/I", 0.05), ("C/II", 5), ("D/V", 400)])
def test_the_height_is_optimised_above_a_tenth_of_the_threshold(code, edge):
    assert heights((code, edge), buildings=[SHED])[1] is None
    assert heights((code, edge * 1.001), buildings=[SHED])[1] == 22.5


def test_any_substance_of_the_first_tables_and_the_whole_plant_count():
    for code in ("A1/III", "A2/II"):
        assert heights((code, 1e-6), buildings=[SHED])[1] == 22.5
    first, second = stack(("dust", 6), buildings=[SHED]), stack(("dust", 6), id="E2")
    assert result(first, second)["stacks"][0]["optimised_height_m"] is None
    together = result(first | {"plant": "P"}, second | {"plant": "P"})
    assert together["stacks"][0]["optimised_height_m"] == 22.5
    assert "stack_no_buildings" in findings(stack(("dust", 11)))


def test_a_building_is_near_within_five_times_its_lesser_dimension():
    tower = {"height_m": 20, "length_m": 3, "width_m": 4}
    for building, reach, height in ((SHED, 45, 22.5), (tower, 25, 27.5)):
        assert heights(("dust", 11), buildings=[building | {"distance_m": reach}])[1] == height
        assert heights(("dust", 11), buildings=[building | {"distance_m": reach + 0.01}])[1] is None
    assert heights(("dust", 11), buildings=[SHED, tower | {"distance_m": 25}])[1] == 27.5


def test_self_checks():
    def months(code):
        return result(stack(("dust", 1), (code, 1e-8)))["stacks"][0]["self_check_months"]

    assert {months(code) for code in ("A1/III", "A2/I", "A2/II", "B/III", "D/I", "D/II")} == {6}
    assert {months(code) for code in ("C/I", "C/IV", "D/III", "D/V", "dust")} == {12}


def test_the_outlet():
    # 3600 Nm³/h at twice 273.15 K is 2 m³/s, through π m².
    wide = stack(flow=3600, diameter_m=2, temperature_C=273.15, outlet="vertical")
    assert result(wide)["stacks"][0]["speed_m_s"] == pytest.approx(0.63662)
    assert "stack_outlet" not in findings(wide)
    assert "has a cap" in findings(wide | {"outlet": "capped"})["stack_outlet"]


def test_the_speed_at_the_outlet():
    """25 000 Nm³/h at 110 °C are 9.741 m³/s, through 0.5027 m²."""
    [found] = result(stack(flow=25000, diameter_m=0.8, temperature_C=110))["stacks"]
    assert found["speed_m_s"] == pytest.approx(19.379, abs=0.001)
