"""Tables 13 to 19 of the guideline, their bands, and the verdict."""

import pytest

from tests.support.dossiers import area, declared, dossier, emitting, problems, receptor, result

# The first and last day of each table, and its lower and upper g/h from near to far.
TABLES = {
    14: ((301, 366), [(73, 145), (156, 312), (304, 608), (415, 830)]),
    15: ((250, 300), [(76, 152), (160, 321), (331, 663), (453, 908)]),
    16: ((200, 249), [(79, 158), (174, 347), (360, 720), (493, 986)]),
    17: ((150, 199), [(83, 167), (189, 378), (418, 836), (572, 1145)]),
    18: ((100, 149), [(90, 180), (225, 449), (519, 1038), (711, 1422)]),
    19: ((1, 99), [(104, 208), (364, 628), (746, 1492), (1022, 2044)]),
}
TABLE_13 = [
    [145, 152, 158, 167, 180, 208],
    [312, 321, 347, 378, 449, 628],
    [608, 663, 720, 836, 1038, 1492],
    [830, 908, 986, 1145, 1422, 2044],
]
DISTANCES = [(0, 50), (50.001, 100), (100.001, 150), (150.001, 90_000)]
each_cell = pytest.mark.parametrize(("table", "band"), [(t, b) for t in TABLES for b in range(4)])


def ratios(document):
    [only] = result(document)["comparisons"]
    return only["lower_ratio"], only["upper_ratio"]


@each_cell
def test_each_cell_holds_to_both_ends_of_its_days_and_distances(table, band):
    ends, cells = TABLES[table]
    expected = pytest.approx((1000 / cells[band][0], 1000 / TABLE_13[band][table - 14]))
    for edition in ("prqa-2018", "dgp-2009"):
        for days in ends:
            for distance in DISTANCES[band]:
                given = dossier(emitting(1000), days=days, distance=distance, edition=edition)
                assert ratios(given) == expected, (edition, days, distance)


@each_cell
def test_both_thresholds_of_each_cell_belong_to_monitoring(table, band):
    (days, _), cells = TABLES[table]
    lower, upper = cells[band]
    verdicts = [
        result(dossier(emitting(g_h), days=days, distance=DISTANCES[band][1]))["verdict"]
        for g_h in (lower - 0.001, lower, upper, upper + 0.001)
    ]
    assert verdicts == ["no_action", "monitoring", "monitoring", "incompatible"]


@pytest.mark.parametrize("table", TABLES)
def test_with_no_receptor_the_farthest_band_applies(table):
    (days, _), cells = TABLES[table]
    seen = ratios(dossier(emitting(1000), days=days, receptors=[]))
    assert seen == pytest.approx((1000 / cells[3][0], 1000 / cells[3][1]))


@pytest.mark.parametrize(
    ("g_h", "verdict"),
    [
        (493 * (1 - 1e-8), "no_action"),
        (493 * (1 - 1e-11), "monitoring"),
        (986 * (1 + 1e-11), "monitoring"),
        (986 * (1 + 1e-8), "incompatible"),
    ],
)
def test_ratios_are_compared_to_nine_decimals(g_h, verdict):
    assert result(dossier(emitting(g_h)))["verdict"] == verdict


def two_areas(first, second, **fields):
    return dossier(emitting(first), emitting(second, id="T", area="B"), **fields)


def test_each_area_counts_by_its_own_distance_and_days():
    areas = [area("A"), area("B", schedule={"days_per_year": 120})]
    document = two_areas(40, 300, areas=areas, receptors=[receptor(distances_m={"A": 9, "B": 120})])
    assert ratios(document) == pytest.approx((40 / 79 + 300 / 519, 40 / 158 + 300 / 1038))


@pytest.mark.parametrize(
    ("g_h", "angle", "verdict"),
    [
        (10, 180, "no_action"),
        (10, 180.01, "modelling_required"),
        (500, 180.01, "modelling_required"),
        (1000, 180.01, "incompatible"),
        (0, 360, "no_action"),
    ],
)
def test_a_surrounded_receptor_needs_at_least_a_model(g_h, angle, verdict):
    receptors = [receptor(distances_m={"A": 200}, view_angle_deg=angle)]
    assert result(dossier(emitting(g_h), receptors=receptors))["verdict"] == verdict


def test_comparisons_run_by_group_then_by_receptor_and_the_worst_decides():
    groups = [{"id": "z", "areas": ["B"]}, {"id": "a", "areas": ["A"]}]
    receptors = [receptor(id, distances_m={"A": d, "B": d}) for id, d in [("y", 20), ("x", 200)]]
    seen = result(two_areas(100, 500, groups=groups, receptors=receptors))
    assert [(c["group"], c["receptor"], c["verdict"]) for c in seen["comparisons"]] == [
        ("z", "y", "incompatible"),
        ("z", "x", "monitoring"),
        ("a", "y", "monitoring"),
        ("a", "x", "no_action"),
    ]
    assert seen["verdict"] == "incompatible"


def test_only_an_emitting_area_needs_a_distance():
    document = two_areas(10, 10, receptors=[receptor(distances_m={"A": 200})])
    assert problems(document) == [("receptors[0].distances_m.B", "no_distance")]
    document["sources"][1]["mitigations"] = [declared(100)]
    assert ratios(document) == pytest.approx((10 / 493, 10 / 986))
