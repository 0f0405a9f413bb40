"""Whole dossiers: the reference cases, and random ones against the separate calculation."""

import json

import pytest

from tests.support.comparing import differences, with_sorted_findings
from tests.support.dossiers import CASES, CASES_DIR, KINDS, case, random_dossier, result
from tests.support.reference import FACTORS, VERDICTS, calculate

SEEDS = range(300)


def expected_of(name):
    return json.loads((CASES_DIR / f"{name}.expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", CASES)
def test_the_product_gives_every_expected_figure(name):
    assert differences(with_sorted_findings(result(case(name))), expected_of(name)) == []


@pytest.mark.parametrize("name", CASES)
def test_the_separate_calculation_gives_every_expected_figure(name):
    assert differences(calculate(case(name)), expected_of(name)) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_the_product_agrees_with_the_separate_calculation(seed):
    document = random_dossier(seed)
    assert differences(with_sorted_findings(result(document)), calculate(document)) == []


def test_the_random_dossiers_reach_every_branch_of_the_method():
    documents = [random_dossier(seed) for seed in SEEDS]
    results = [calculate(document) for document in documents]
    sources = [each for document in documents for each in document["sources"]]
    areas = [each for document in documents for each in document["areas"] if "geometry" in each]
    assert {each["kind"] for each in sources} == set(KINDS)
    assert {each["factor"] for each in sources if "factor" in each} == set(FACTORS)
    assert len({each["rate"]["unit"] for each in sources if "rate" in each}) == 6 * 3
    assert len({(each["geometry"]["type"], "split" in each) for each in areas}) == 2 * 2
    assert {each["verdict"] for each in results} == set(VERDICTS)
    assert len({finding["code"] for each in results for finding in each["findings"]}) == 23
