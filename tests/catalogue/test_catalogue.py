import pytest
from django.test import Client

from tests.support.pages import visit
from tests.support.reference import FACTORS

pytestmark = pytest.mark.django_db


def found(query=""):
    return visit(Client(), f"/catalogue/?{query}")


def test_it_lists_factors_formulas_and_thresholds_without_a_sign_in():
    page = found()
    assert len(page.root.find(".//table").findall("tbody/tr")) == len(FACTORS) + 3
    for printed in ("0,0043", "§1.5, eq. (6)", "493 / 986", "364* / 628", "fonti secondarie"):
        assert printed in page.text("found")


def test_it_is_searched_by_code_or_word():
    by_code = found("q=3-05-010-37").text("found")
    assert "Carico del materiale di copertura" in by_code
    assert "Vagliatura" not in by_code
    assert "493 / 986" in found("q=soglie").text("found")
    assert "non ha dato risultati" in found("q=zzz").text("found")


def test_it_shows_the_chosen_editions_exponent():
    assert "<mi>a</mi><mn>1,5</mn>" in found("q=volata").html
    assert "<mi>a</mi><mn>1</mn>" in found("q=volata&edition=dgp-2009").html
