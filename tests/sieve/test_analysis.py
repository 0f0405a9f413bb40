"""A sieve analysis in a dossier file and in the report: 55.2 g of silt in 870.8 g."""

import pytest

from assessments.reports.blocks import Calculation, Table, Together
from assessments.reports.chapters import describe
from assessments.services.draft import assess_draft
from assessments.services.problems import InvalidInput
from factors.shipped import shipped_edition
from tests.support.dossiers import assessment, case, source


def analysis(sieves=((4.75, 435.4), (0.075, 380.2)), pan=55.2):
    return {"sieves": [{"opening_mm": o, "retained_g": m} for o, m in sieves], "pan_g": pan}


def site(silt_pct=6.339, kind="unpaved_road", sieved=None, **fields):
    own = source(
        kind, area="scavo", silt_pct=silt_pct, sieve_analysis=sieved or analysis(), **fields
    )
    return case("worked-example") | {"sources": [own], "flows": []}


def refusal(document):
    with pytest.raises(InvalidInput) as error:
        assess_draft(document, shipped_edition("prqa-2018"))
    [problem] = [each for each in error.value.problems if not each.is_gap]
    return problem.location.removeprefix("sources[0]."), problem.code


@pytest.mark.parametrize("silt", [6.339, 6.34, 6.3, 100 * 55.2 / 870.8])
def test_the_calculation_uses_the_stated_silt_which_may_be_rounded(silt):
    [emission] = assessment(site(silt)).emissions
    assert emission.pm10_g_h == pytest.approx(423 * (silt / 12) ** 0.9 * (28 / 3) ** 0.45)


@pytest.mark.parametrize("silt", [6, 6.4, 6.35, 14])
@pytest.mark.parametrize("kind", ["unpaved_road", "bulldozing"])
def test_another_silt_is_refused(silt, kind):
    assert refusal(site(silt, kind)) == ("silt_pct", "sieve_differs")


def test_it_is_refused_in_an_unfinished_source_too():
    assert refusal(site(14, length_m=None)) == ("silt_pct", "sieve_differs")


def test_what_finer_sieves_hold_is_silt_and_their_order_is_free():
    sieved = analysis([(0.063, 15.2), (4.75, 435.4), (0.074, 380.2)], pan=40)
    [road] = assessment(site(sieved=sieved)).dossier.sources
    assert road.sieve_analysis.silt_pct == pytest.approx(6.339, abs=5e-4)


@pytest.mark.parametrize(
    ("sieved", "place", "code"),
    [
        (analysis([(2, 800), (0.063, 15)]), "", "sieve_missing"),
        (analysis([(0.075, 1), (0.074, 1)]), "", "sieve_twice"),
        (analysis(pan=0), "", "sieve_no_fines"),
        (analysis([(0.075, 0)], pan=0), "", "sieve_no_fines"),
        (analysis([(0.075, -1)]), ".sieves[0].retained_g", "greater_than_equal"),
        (analysis() | {"pan": 1}, ".pan", "unknown_field"),
    ],
)
def test_a_wrong_analysis_is_refused_at_its_field(sieved, place, code):
    assert refusal(site(sieved=sieved)) == (f"sieve_analysis{place}", code)


def test_the_report_prints_the_grading_and_the_working():
    groups = (each.blocks for each in describe(assessment(site())).body if type(each) is Together)
    [(table, working)] = [
        blocks[1:] for blocks in groups if [type(b) for b in blocks[1:]] == [Table, Calculation]
    ]
    assert table.rows == [
        ["4,75", "435,4", "50", "50"],
        ["0,075", "380,2", "43,66", "6,339"],
        ["Fondo", "55,2", "6,339", "–"],
    ]
    assert [line.result.split() for line in working.lines] == [
        ["55,2", "g"],
        ["870,8", "g"],
        ["6,339", "%"],
    ]
