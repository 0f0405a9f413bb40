"""Two dossiers compared: the steps between them, and what each does."""

import math
from copy import deepcopy
from itertools import pairwise

import pytest
from pytest import approx

from assessments.drafts.edits import rename
from assessments.services.changes import compare, effects
from assessments.services.changes.versions import Versions
from assessments.services.figures import calculate
from tests.support import reference
from tests.support.dossiers import (
    area,
    assessment,
    box,
    case,
    declared,
    dossier,
    drawn,
    emitting,
    flow,
    point,
    random_dossier,
    rate,
    source,
)

S = ("sources", "S")


def compared(before, after):
    return compare(assessment(before), assessment(after))


def steps(before, after):
    return [(set(step.keys), step.pm10_g_h) for step in compared(before, after).steps]


@pytest.mark.parametrize("seed", range(20))
def test_the_steps_lead_from_any_dossier_to_any_other(seed):
    before, after = random_dossier(seed), random_dossier(seed + 1)
    difference = compared(before, after)
    first, last = (reference.calculate(each) for each in (before, after))
    whole = last["total"]["pm10_g_h"] - first["total"]["pm10_g_h"]
    assert math.fsum(step.pm10_g_h for step in difference.steps) == approx(whole)
    assert all(one.after == other.before for one, other in pairwise(difference.steps))
    assert difference.steps[0].before.verdict == first["verdict"]

    versions = Versions(difference.before, difference.after)
    owners = versions.moved_on(versions.old, difference.whole.keys)
    reached = effects.Headline.of(calculate(versions.dossier(owners), difference.after.edition))
    assert reached.pm10_g_h == approx(last["total"]["pm10_g_h"])
    assert reached.ratio == approx(difference.steps[-1].after.ratio)
    assert reached.verdict == last["verdict"]


def test_the_mitigations_of_the_worked_example():
    difference = compared(case("worked-example"), case("worked-example-mitigated"))
    effect = {step.keys: step.pm10_g_h for step in difference.steps}
    assert effect[(("sources", "C", "mitigations", 0),)] == approx(-0.8 * 99.5795802)
    assert effect[(("sources", "H", "mitigations", 0),)] == approx(-0.8 * 225.713715)
    # The flows come first, so the enclosure halves what 79 Mg/h emit, not 103.
    assert effect[(("flows", "16→15", "mass_Mg_h"),)] == approx((79 - 103) * 1.1)
    assert effect[(("sources", "15", "mitigations", 0),)] == approx(-0.5 * 79 * 1.1)
    assert sum(effect.values()) == approx(469.868944 - 834.026848)
    (turn,) = (step for step in difference.steps if step.turns_verdict)
    assert turn.keys == (("sources", "H", "mitigations", 0),)
    assert (turn.after.verdict, turn.after.ratio) == ("no_action", approx(0.953081022))
    assert {("title",), ("flows", "17→22", "mass_Mg_h")} <= set(difference.harmless)
    assert [(each.code, each.subject) for each in difference.new_findings] == [
        ("missing_data_sheet", "C"),
        ("missing_data_sheet", "H"),
    ]
    assert not difference.gone_findings


def test_order_and_spelt_out_defaults_are_no_change():
    before, after = case("drawn-site"), case("drawn-site") | {"practices": {}}
    for name in ("sources", "areas", "receptors"):
        after[name].reverse()
    after["site"] |= {"terrain": "flat", "cadastre": ""}
    difference = compared(before, after)
    assert (difference.steps, difference.harmless, difference.renamed) == ([], [], {})


def test_renamed_items_are_followed_in_all_that_names_them():
    before = case("worked-example-mitigated") | {"groups": [], "answers": []}
    before["answers"] = [{"code": "missing_data_sheet", "subject": "C", "text": "Segue."}]
    after = deepcopy(before)
    renames = [("sources", "H", "Z"), ("sources", "C", "H"), ("areas", "scavo", "fronte")]
    for name, old, new in renames:
        next(each for each in after[name] if each["id"] == old)["id"] = new
        rename(after, name, old, new)
    difference = compared(before, after)
    assert difference.renamed == {(name, new): old for name, old, new in renames}
    assert not (difference.steps or difference.harmless or difference.new_findings)


def test_attachments_are_told_by_their_content():
    def attached(sheet, plan):
        files = [{"name": sheet, "sha256": "a" * 64}, {"name": "pianta.pdf", "sha256": plan * 64}]
        measure = declared(80, "suppressant", data_sheet=sheet)
        return dossier(emitting(10, mitigations=[measure]), attachments=files)

    difference = compared(attached("x.pdf", "b"), attached("scheda.pdf", "c"))
    assert difference.renamed == {("attachments", "scheda.pdf"): "x.pdf"}
    assert (difference.steps, difference.harmless) == (
        [],
        [("attachments", "pianta.pdf", "sha256")],
    )


def test_a_source_put_into_a_chain_comes_with_its_flows():
    screen = source("factor", rate=None)
    before = dossier(screen, flows=[flow(None, "S", 10)])
    flows = [flow(None, "N", 10), flow("N", "S", 8)]
    after = dossier(screen, screen | {"id": "N", "name": "Nuovo"}, flows=flows)
    keys = {("sources", "N"), ("flows", "→N"), ("flows", "N→S"), ("flows", "→S")}
    assert steps(before, after) == [(keys, approx(8 * 4.3))]
    assert steps(after, before) == [(keys, approx(-8 * 4.3))]


def test_an_area_comes_with_its_distances_and_goes_after_its_sources():
    before, after = dossier(emitting(10)), dossier(emitting(10), emitting(5, id="N", area="B"))
    place = {("areas", "B"), ("receptors", "R", "distances_m", "B")}
    assert steps(before, after) == [(place, 0), ({("sources", "N")}, approx(5))]
    assert steps(after, before) == [({("sources", "N")}, approx(-5)), (place, 0)]


def test_a_new_measure_does_not_hide_a_weakened_one():
    before = dossier(emitting(100, mitigations=[declared(50)]))
    after = dossier(emitting(200, mitigations=[declared(20), declared(75, "enclosure")]))
    assert [effect for _keys, effect in steps(before, after)] == approx([50, 60, -120])
    assert [effect for _keys, effect in steps(after, before)] == approx([-20, -7.5, 37.5])


def test_a_unit_goes_with_its_value_and_a_kind_with_its_fields():
    before = dossier(emitting(10))
    after = dossier(emitting(0.02, factor_unit="kg/h", rate=rate(4, "h/day")))
    keys = {(*S, "factor_value"), (*S, "factor_unit"), (*S, "rate")}
    assert steps(before, after) == [(keys, approx(0))]
    ((keys, effect),) = steps(before, dossier(source("factor")))
    assert keys > {(*S, "kind"), (*S, "factor"), (*S, "rate")}
    assert effect == approx(4.3 - 10)


def test_a_coordinate_system_goes_with_all_shapes():
    before = drawn(box(0, 0, 40, 40), point(160, 20))
    after = drawn(box(-1e6, 0, 40 - 1e6, 40), point(160 - 1e6, 20), site={"crs": "EPSG:25832"})
    (step,) = compared(before, after).steps
    assert step.keys == (
        ("site", "crs"),
        ("areas", "A", "geometry"),
        ("receptors", "R", "geometry"),
    )
    assert step.after.ratio == approx(10 / 360)


def test_a_step_waits_for_the_one_that_it_needs():
    idle = source("negligible", id="N", area="B")
    before = dossier(emitting(10), areas=[area("A"), area("B")], sources=[emitting(10), idle])
    after = dossier(emitting(10), emitting(5, id="N", area="B"))
    (distance, nothing), (_kind, effect) = steps(before, after)
    assert (distance, nothing, effect) == ({("receptors", "R", "distances_m", "B")}, 0, approx(5))


def test_the_edition_is_a_change():
    before = dossier(source("blasting"), edition="dgp-2009")
    after = dossier(source("blasting", rate=rate(2, "n/h")))
    old, new = (
        reference.calculate(before | {"edition": name})["total"]["pm10_g_h"]
        for name in ("dgp-2009", "prqa-2018")
    )
    assert steps(before, after) == [
        ({("edition",)}, approx(new - old)),
        ({(*S, "rate")}, approx(new)),
    ]


def test_many_changes_are_grouped():
    before, after = (dossier(*(emitting(g_h, id=f"S{n}") for n in range(300))) for g_h in (1, 2))
    difference = compared(before, after)
    assert difference.is_coarse
    assert [(len(step.keys), step.pm10_g_h) for step in difference.steps] == [(300, approx(300))]
