"""The comparison as the officer reads it."""

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from assessments.presentation.changes import shown_changes
from assessments.presentation.writer import Writer
from assessments.services.changes import compare
from tests.support.dossiers import (
    assessment,
    box,
    case,
    dossier,
    drawn,
    emitting,
    point,
    random_dossier,
    source,
)


def shown(before, after):
    difference = compare(assessment(before), assessment(after))
    return shown_changes(difference, Writer("en", difference.after.edition))


def page(before, after):
    with translation.override("en"):
        return render_to_string("review/parts/changes.html", {"changes": shown(before, after)})


def test_a_step_has_its_values_and_its_signed_effect():
    (step,) = shown(dossier(emitting(400)), dossier(emitting(600))).steps
    (item,) = step.items
    assert (item.name, item.lines) == ("[S] Sorgente", [("Emission factor", "400", "600")])
    assert (step.effect, step.before.ratio, step.after.ratio) == ("+200", "0.811", "1.22")
    assert step.turns_verdict


def test_a_moved_shape_is_told_by_its_distances():
    changes = shown(*(drawn(box(0, 0, side, 40), point(160, 20)) for side in (40, 70)))
    assert changes.steps[0].items[0].lines == [
        ("Drawn shape", "", ""),
        ("Receptor: Casa R", "120\xa0m (from the drawing)", "90\xa0m (from the drawing)"),
    ]


def test_wind_classes_take_one_line():
    def windy(*shares):
        classes = [{"speed_m_s": n + 1, "share_pct": share} for n, share in enumerate(shares)]
        return dossier(source("pile_handling"), wind={"kind": "distribution", "classes": classes})

    ((_label, old, new),) = shown(windy(100), windy(60, 40)).steps[0].items[0].lines
    assert f"{old} → {new}".replace("\xa0", " ") == "1 m/s (100 %) → 1 m/s (60 %); 2 m/s (40 %)"


def test_the_page_of_the_worked_example():
    html = page(case("worked-example"), case("worked-example-mitigated"))
    for text in ("834&nbsp;g/h", "470&nbsp;g/h", "−364&nbsp;g/h", "−181", "Data sheet missing"):
        assert text in html
    assert html.count("Here the verdict becomes") == 1


def test_the_page_says_when_nothing_changed_and_escapes_names():
    before = dossier(source("factor"))
    assert "Nothing has changed." in page(before, before)
    html = page(before, dossier(source("factor", name="<b>Vaglio")))
    assert "No input of the calculation has changed." in html
    assert "&lt;b&gt;Vaglio" in html and "<b>Vaglio" not in html


@pytest.mark.parametrize("seed", range(100, 105))
def test_every_change_has_words(seed):
    changes = shown(random_dossier(seed), random_dossier(seed + 50))
    assert all(step.items for step in changes.steps)
    for item in changes.harmless + [i for step in changes.steps for i in step.items + step.more]:
        assert item.name and (item.lines or item.state != "changed")
        assert all(line.label for line in item.lines)
