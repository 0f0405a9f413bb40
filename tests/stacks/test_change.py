"""Section 2. The edges are worked out from Allegato 1’s thresholds."""

import pytest

from assessments.services.stacks.change import change_reasons
from tests.support.stacks import assessed, stack

# A fifth of the threshold, or a half.
EDGES = {"B/I": 0.1, "B/II": 1, "B/III": 5, "C/I": 2, "D/I": 5, "C/II": 25, "C/III": 150}
EDGES |= {"C/IV": 1000, "D/II": 50, "D/III": 1000, "D/IV": 1500, "D/V": 2000, "dust": 50}


def rules(before, after):
    old, new = (assessed(*each if isinstance(each, list) else [each]) for each in (before, after))
    return {each.rule for each in change_reasons(old, new) if each.is_met}


@pytest.mark.parametrize(("code", "edge"), EDGES.items())
def test_an_increase_counts_from_its_share_of_the_threshold(code, edge):
    assert rules(stack((code, 0.7)), stack((code, 0.7 + edge))) == {"increase"}
    assert not rules(stack((code, 0.7)), stack((code, 0.7 + edge * 0.999)))


@pytest.mark.parametrize(("code", "was"), [("A1/III", 1), ("A2/II", 0.1), ("A2/I", 1e-8)])
def test_any_increase_in_the_first_tables_counts(code, was):
    assert rules(stack((code, was)), stack((code, was), flow=1001)) == {"increase"}
    assert not rules(stack((code, was)), stack((code, was)))
    assert not rules(stack((code, was)), stack((code, was), flow=999))


def test_a_class_adds_the_lower_ones_and_table_c_does_not():
    def both(first, second, more):
        return stack((first, 1, "X"), (second, 1, "Y")), stack(
            (first, 1 + more[0], "X"), (second, 1 + more[1], "Y")
        )

    assert rules(*both("B/II", "B/III", (0.5, 4.5))) == {"increase"}
    assert not rules(*both("B/II", "B/III", (0.5, 4.4)))
    assert not rules(*both("C/II", "C/II", (20, 20)))


@pytest.mark.parametrize(
    ("before", "after", "rule"),
    [
        (("dust", 1), ("D/V", 1), "new_table"),
        (("D/III", 1), ("D/II", 1), "more_toxic"),
        (("D/II", 1), ("D/III", 1), None),
        (("D/III", 1, "X"), ("D/III", 1, "Y"), None),
        (("A1/II", 1, "X"), ("A1/II", 1, "Y"), "most_toxic"),
        (("A1/I", 1), ("A1/III", 0.5), "most_toxic"),
    ],
)
def test_a_change_of_kind(before, after, rule):
    assert rules(stack(before), stack(after)) == {rule} - {None}


def test_hours_count_from_440_more():
    was = stack(("dust", 5), hours_per_year=1760)
    assert rules(was, was | {"hours_per_year": 2200}) == {"hours"}
    assert not rules(was, was | {"hours_per_year": 2199})


def test_a_new_code_changes_nothing_and_a_new_stack_adds_its_flow():
    was = stack(("A1/II", 1), ("dust", 60))
    assert not rules(was, was | {"id": "E7"})
    assert rules(was, [was, stack(("dust", 50), id="E2")]) == {"increase"}
    assert not rules(was, [was, stack(("dust", 49), id="E2")])


def test_small_increases_add_up_over_the_site():
    def two(concentration):
        return [stack(("dust", concentration), id=code) for code in ("E1", "E2")]

    assert rules(two(5), two(30)) == {"increase"}
    assert not rules(two(5), two(29))
