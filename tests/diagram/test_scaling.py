"""Scaling the flows downstream, against balances worked out on paper."""

import pytest

from assessments.services.parsing import parse
from assessments.services.scaling import NotScalable, scale_downstream
from factors.shipped import shipped_edition
from tests.diagram.plants import plant

SPLIT = [(None, "a", 100), ("a", "b", 30), ("a", "c", 70), ("b", None, 30)]
# The screen returns a fifth of its feed to the crusher.
LOOP = [(None, "cr", 100), ("cr", "sc", 125), ("sc", "cr", 25), ("sc", None, 100)]
MERGE = [(None, "a", 60), ("a", "m", 60), (None, "m", 40), ("m", "x", 75), ("m", None, 25)]


def scaled(flows, typed):
    changed = [(start, end, typed.get(at, mass)) for at, (start, end, mass) in enumerate(flows)]
    was = {at: flows[at][2] for at in typed}
    return scale_downstream(parse(plant(changed)).flows, was, shipped_edition("prqa-2018")).masses


@pytest.mark.parametrize(
    ("flows", "typed", "expected"),
    [
        pytest.param(SPLIT, {0: 150}, {1: 45, 2: 105, 3: 45}, id="a split keeps its shares"),
        pytest.param(SPLIT, {0: 0}, {1: 0, 2: 0, 3: 0}, id="to nothing"),
        pytest.param(SPLIT, {1: 40}, {3: 40}, id="nothing upstream or beside moves"),
        pytest.param(SPLIT, {0: 150, 1: 50}, {2: 100, 3: 50}, id="the rest goes to the others"),
        pytest.param(SPLIT, {3: 10}, {}, id="a flow that feeds nothing"),
        pytest.param(MERGE, {0: 120}, {1: 120, 3: 120, 4: 40}, id="the other input stays"),
        pytest.param(LOOP, {0: 160}, {1: 200, 2: 40, 3: 160}, id="a loop"),
        pytest.param(LOOP, {2: 50}, {1: 150}, id="more recirculation, the same product"),
        pytest.param(
            [(None, "cr", 60), *LOOP[1:], (None, "cr", 40)],
            {0: 80},
            {1: 150, 2: 30, 3: 120},
            id="a loop with a second input",
        ),
        pytest.param(
            [(None, "a", 100), ("a", "b", 90)], {0: 200}, {1: 180}, id="a loss stays in proportion"
        ),
        pytest.param([(None, "a", 17), ("a", "b", 170)], {0: 170}, {}, id="a slip is mended"),
        pytest.param([(None, "a", 0), ("a", "b", 0)], {0: 50}, {1: 50}, id="from nothing"),
        pytest.param(
            [(None, "a", 3), ("a", "b", 1), ("a", "b", 2)],
            {0: 100},
            {1: 33.33, 2: 66.67},
            id="parallel flows, to four digits",
        ),
    ],
)
def test_masses_downstream(flows, typed, expected):
    assert scaled(flows, typed) == expected


@pytest.mark.parametrize(
    ("flows", "typed"),
    [
        pytest.param([(None, "a", 0), ("a", "b", 5), ("b", "a", 5)], {0: 9}, id="no way out"),
        pytest.param(SPLIT, {0: 50, 1: 80}, id="more typed out than comes in"),
    ],
)
def test_no_masses_can_keep_the_shares(flows, typed):
    with pytest.raises(NotScalable):
        scaled(flows, typed)
