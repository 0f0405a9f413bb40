"""Each algorithm against `inemar.py`, and real activity against plain arithmetic."""

from datetime import date

import pytest

from assessments.services.inventory.algorithms import as_inemar
from assessments.services.inventory.estimate import Amounts, estimate
from assessments.services.inventory.periods import Span, in_force
from assessments.services.inventory.permitted import Declared, Permitted
from assessments.services.parsing import parse
from factors.cells import with_cells
from factors.shipped import shipped_edition
from tests.inventory import inemar
from tests.inventory.quarry import HOURS, INPUTS, quarry, winds
from tests.support.dossiers import dossier, source

OWN, PRINTED = shipped_edition("prqa-2018"), shipped_edition("dgp-2009")
INEMAR = as_inemar(OWN, PRINTED)


def lines(document=None, edition=INEMAR, share=1, **declared):
    found = estimate(Permitted(parse(document or quarry()), share), edition, Declared(**declared))
    return {line.source: line for line in found.lines}


def by_the_text(id, speeds=(), **changes):
    processes, columns = INPUTS[id]
    columns = columns | {"ORE_ANNUE_ATTIVITA": HOURS} | changes
    return [process and inemar.emission(process, speeds, **columns) for process in processes]


def test_tabulated_factors_of_algorithms_1_and_2():
    crusher, holes = lines()["crusher"], lines()["holes"]
    tonnes = [inemar.tabulated(grams, 48 * HOURS) for grams in (0.37, 0.025)]
    assert crusher.tonnes == pytest.approx([*tonnes, None])
    assert (crusher.algorithm, crusher.processes, crusher.scc) == (1, [None] * 3, "3-05-020-02")
    assert holes.tonnes == pytest.approx([inemar.tabulated(72, 900), None, None])
    assert (holes.algorithm, holes.processes[0]) == (2, 17)


@pytest.mark.parametrize(
    ("id", "algorithm"),
    [
        ("dragline", 2),
        ("dozer", 2),
        ("pile", 3),
        ("high", 4),
        ("low", 4),
        ("road", 5),
        ("blast", 6),
    ],
)
def test_each_formula(id, algorithm):
    line = lines(speeds=winds())[id]
    assert line.tonnes == pytest.approx(by_the_text(id, winds()))
    assert (line.algorithm, tuple(line.processes)) == (algorithm, INPUTS[id][0])


@pytest.mark.parametrize(
    ("fields", "algorithm", "process"),
    [
        ({"factor": "overburden_loading"}, 2, 19),
        ({"factor": "overburden_unloading"}, 2, 20),
        ({"factor": "overburden_replacement"}, 2, 22),
        ({"factor": "topsoil_removal"}, 2, None),
        ({"factor": "screening", "step": 7}, 1, None),
        ({"kind": "paved_road"}, 7, None),
        ({"kind": "custom"}, 7, None),
    ],
)
def test_no_process_number_is_invented(fields, algorithm, process):
    fields = {"kind": "factor"} | fields
    line = lines(dossier(source(fields.pop("kind"), **fields)))["S"]
    assert (line.algorithm, line.processes[0]) == (algorithm, process)


def test_a_leap_year_has_more_hours_and_a_gap_is_like_the_other_hours():
    leap = winds(8784)
    assert lines(speeds=leap)["pile"].tonnes == pytest.approx(by_the_text("pile", leap))
    gappy = [1.0, None, 5.0, None] * 2190
    assert lines(speeds=gappy)["pile"].tonnes == pytest.approx(by_the_text("pile", [1, 5] * 4380))


def test_the_2018_edition_differs_in_blasting_alone():
    own, printed = lines(edition=OWN), lines()
    assert [id for id in own if own[id] != printed[id]] == ["blast"]
    assert own["blast"].tonnes[0] == pytest.approx(24 * 0.52 * 0.00022 * 900**1.5 / 1000)
    assert as_inemar(PRINTED, PRINTED) is PRINTED


def test_inemar_keeps_its_coefficients_under_any_edition_and_takes_its_tabulated_factors():
    cells = {("values", "unpaved_road.k.pm10", "value"): 0.9}
    changed = with_cells(OWN, cells | {("factors", "overburden_drilling", "pm10"): 0.1})
    found = lines(edition=as_inemar(changed, PRINTED))
    assert found["road"].tonnes == pytest.approx(by_the_text("road"))
    assert found["holes"].tonnes[0] == pytest.approx(0.09)


def test_mitigation_saves_the_measures_and_the_controlled_factor():
    found = lines()
    saved = Amounts.of([found["road"], found["crusher"]]).saved_pm10
    assert saved == pytest.approx(by_the_text("road")[0] + inemar.tabulated(4.3 - 0.37, 48 * HOURS))


def test_declared_figures_replace_the_permitted_and_the_rest_follow_flows_or_days():
    found = lines(days={"A": 150}, quantities={"road": 38_400, "blast": 10}, rain_days=100)
    road = {"VALORE_INDICATORE": 38_400 / 24 * 1000 / 1200, "ORE_ANNUE_ATTIVITA": 1200}
    assert found["road"].tonnes == pytest.approx(
        by_the_text("road", **road, NUMERO_GIORNI_PIOGGIA=100)
    )
    assert found["blast"].tonnes == pytest.approx(by_the_text("blast", VALORE_INDICATORE=10))
    assert found["crusher"].tonnes[0] == pytest.approx(inemar.tabulated(0.37, 38_400))
    assert found["pile"].indicator == pytest.approx(32)  # Through the washer, which emits nothing.
    assert found["dozer"].tonnes == pytest.approx(by_the_text("dozer", VALORE_INDICATORE=300))
    origins = [found[id].origin for id in ("road", "pile", "dozer")]
    assert origins == ["declared", "flows", "days"]


def test_recirculated_material_follows_too():
    screens = [source("factor", id=id, rate=None) for id in ("in", "screen", "mill")]
    masses = [(None, "in", 10), ("in", "screen", 10), ("screen", "mill", 5), ("mill", "screen", 5)]
    flows = [{"from": a, "to": b, "mass_Mg_h": m, "transport": "conveyor"} for a, b, m in masses]
    found = lines(dossier(*screens, flows=flows), quantities={"in": 1000})
    assert [line.indicator for line in found.values()] == pytest.approx([1000, 1500, 500])


def test_an_idle_year_emits_nothing_and_unknown_stays_unknown():
    found = lines(days={"A": 0})
    assert found["road"].tonnes == [0, 0, 0]
    assert [Amounts.of(list(found.values())).tonnes(of) for of in ("pm10", "tsp")] == [0, None]


@pytest.mark.parametrize(
    ("share", "declared", "expected"),
    [
        (1, {"days": {"A": 200}, "quantities": {"road": 76_800, "blast": 24}}, []),
        (1, {"days": {"A": 201}}, [("days", "A", 201, 200)]),
        (1, {"quantities": {"crusher": 76_801}}, [("quantity", "crusher", 76_801, 76_800)]),
        (0.51, {"quantities": {"blast": 13}}, []),
        (0.5, {"quantities": {"blast": 13}}, [("quantity", "blast", 13, 12)]),
        (
            1,
            {"days": {"A": 100}, "quantities": {"road": 50_000, "blast": 24}},
            [("pace", "road", 50_000, 38_400)],
        ),
    ],
)
def test_what_exceeds_a_permit(share, declared, expected):
    assert list(Permitted(parse(quarry()), share).excesses(Declared(**declared))) == expected


def test_a_later_permit_replaces_the_earlier_and_a_lapse_counts_for_nothing():
    days = [
        ("2020-03-01", "2035-03-01"),
        ("2024-07-01", "2025-01-31"),
        ("2026-01-01", "2027-12-31"),
    ]
    first, second, third = in_force([Span(*map(date.fromisoformat, each)) for each in days])
    assert list(first.runs()) == [(2020, 2020, 306 / 366), (2021, 2023, 1), (2024, 2024, 182 / 366)]
    assert list(second.runs()) == [(2024, 2024, 184 / 366), (2025, 2025, 31 / 365)]
    assert list(first.runs(without=[2020, 2022]))[:2] == [(2021, 2021, 1), (2023, 2023, 1)]
    assert list(in_force([third, third])[0].runs()) == []
