"""The working that a result shows is the calculation that was made."""

import math
import re

import pytest

from tests.support.dossiers import CASES, case, random_dossier, result

FUNCTIONS = {"__builtins__": {}, "sqrt": math.sqrt, "max": max, "pi": math.pi}
SERIES = {"sum": math.fsum, "prod": math.prod}


@pytest.fixture(scope="module", params=[*CASES, *range(2000, 2040)])
def rows(request):
    """Each part of a result that has a trace."""
    seen = result(case(request.param) if request.param in CASES else random_dossier(request.param))
    return [seen["total"], *seen["areas"], *seen["sources"], *seen["comparisons"]]


def evaluated(step):
    """A symbol that is listed more than once takes a new value in each term of a series."""
    expression, values = step["formula"].split(" = ", 1)[1], {}
    for each in step["inputs"]:
        values.setdefault(each["symbol"], []).append(each["value"])
    if not (series := re.fullmatch(r"(sum|prod)\((.*)\)", expression)):
        return eval(expression, FUNCTIONS, {symbol: value for symbol, [value] in values.items()})
    terms = [
        eval(series[2], FUNCTIONS, {s: v[index if len(v) > 1 else 0] for s, v in values.items()})
        for index in range(max(map(len, values.values()), default=0))
    ]
    return SERIES[series[1]](terms)


def test_each_formula_gives_its_value_from_its_inputs(rows):
    for step in (step for row in rows for step in row["trace"]):
        # The shape of a pile is rounded to nine decimals, since it picks a row of Table 7.
        slack = 1e-9 if step["id"] == "pile_shape" else 0
        assert evaluated(step) == pytest.approx(step["value"], rel=1e-12, abs=slack), step


def test_each_figure_is_the_value_of_a_step_in_its_unit(rows):
    units = {"_g_h": "g/h", "_t_year": "t/year", "_ratio": ""}
    for row in rows:
        steps = {(step["value"], step["unit"], step["pollutant"]) for step in row["trace"]}
        for name, value in row.items():
            for unit in (unit for ending, unit in units.items() if name.endswith(ending)):
                pollutant = re.search("pm10|pm25|tsp", name)
                assert value is None or (value, unit, pollutant and pollutant[0]) in steps, name


def test_each_step_has_a_label_and_a_reference_and_uses_all_its_inputs(rows):
    for step in (step for row in rows for step in row["trace"]):
        assert step["label"]
        assert step["reference"]
        symbols = re.findall(r"\w+", step["formula"].split(" = ", 1)[1])
        assert {each["symbol"] for each in step["inputs"]} <= set(symbols), step
