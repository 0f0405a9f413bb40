"""Stacks through the wizard, the report and a case."""

import io
import zipfile

import pytest

from assessments.drafts.dossiers import empty_document
from assessments.reports import report_docx
from assessments.review.conditions import drafted_conditions
from assessments.review.letters import office
from assessments.review.letters.frame import Letterhead
from tests.support.haul import ready_dossier
from tests.support.stacks import FILTER, assessed, result, site, stack

GAS = {"name": "Filtro", "height_m": "12", "flow_Nm3_h": "25000", "hours_per_year": "1760"}


def emits(row, substance, concentration, **more):
    typed = {"substance": substance, "concentration_mg_Nm3": concentration} | more
    return {f"pollutants-{row}-{name}": value for name, value in typed.items()}


@pytest.fixture
def blank(store):
    return store(empty_document("Impianto"))


def test_the_class_follows_the_name_and_an_emptied_row_goes(blank):
    typed = GAS | emits(0, "polveri", "10") | emits(2, "Quarzo", "2")
    assert blank.visit("stacks/new/").send(typed).was_saved
    assert [p["class"] for p in blank.item("stacks", "E1")["pollutants"]] == ["dust", "B/III"]
    assert blank.edit("stacks", "E1").send(emits(0, "", "") | emits(1, "NOx", "0")).was_saved
    assert blank.item("stacks", "E1")["pollutants"] == [
        {"class": "C/IV", "substance": "NOx", "concentration_mg_Nm3": 0}
    ]


@pytest.mark.parametrize(
    ("typed", "field", "said"),
    [
        (emits(0, "Amoniaca", "2"), "pollutants-0-substance", "Similar names: Ammoniaca"),
        (emits(0, "", "2"), "pollutants-0-substance", "Name the substance"),
        (emits(0, "NOx", ""), "pollutants-0-concentration_mg_Nm3", "Fill this in"),
        (emits(3, "", "2", **{"class": "other"}), "pollutants-3-substance", "name"),
        ({"buildings-0-distance_m": "8"}, "buildings-0-width_m", "Fill this in"),
        ({"oxygen_pct": "21"}, "oxygen_pct", "21"),
    ],
)
def test_a_bad_value_is_named_and_nothing_typed_is_lost(blank, typed, field, said):
    page = blank.visit("stacks/new/").send(GAS | typed)
    assert said in page.error_of(field)
    assert page.values() | GAS | typed == page.values()
    assert not blank.row.stacks.exists()


def test_a_categorys_limits_show_before_the_form_is_complete(blank):
    page = blank.visit("stacks/new/").send(emits(0, "Polveri", ""), category="9", preview="1")
    assert "The category’s limit: 20 mg/Nm³ at 17 % O₂" in page.text("follows-0")
    assert "Ossidi di zolfo: 400 mg/Nm³" in page.text()


def test_an_untouched_form_saves_the_same_stack(store):
    organic = {"class": "D/II", "concentration_mg_Nm3": 3, "particulate": True}
    own = stack(organic, ("B/I", 1, "Quarzo"), category="9", equipment="other")
    opened = store(site(FILTER, own | {"id": "E2", "confirmed": ["outlet"]}))
    before = assessed(*opened.file()["stacks"]).dossier.stacks
    assert all(opened.edit("stacks", code).send().was_saved for code in ("E1", "E2"))
    assert assessed(*opened.file()["stacks"]).dossier.stacks == before


def test_the_page_of_a_stack_shows_its_working_and_its_sketch_with_text_as_text(store):
    named = [FILTER["buildings"][0] | {"name": "<b>Silo</b>"}]
    page = store(site(FILTER | {"buildings": named})).edit("stacks", "E1")
    assert "The optimised height is 22.5 m, and the stack’s 12 m do not" in page.text("working")
    assert 'role="img" aria-label="Stack: 12' in page.html
    assert "<b>Silo</b>" in page.text("working")


def test_the_checklist_confirms_a_duty_for_the_stacks_that_it_concerns(store):
    opened = store(site(FILTER, stack(("dust", 5), id="E2", category="9")))
    assert opened.visit("steps/13/").send({"duty-outlet": "on", "duty-sulphur": "on"}).was_saved
    assert [s["confirmed"] for s in opened.file()["stacks"]] == [["outlet"], ["outlet", "sulphur"]]
    opened.visit("steps/13/").send({"duty-outlet": None})
    assert [s.get("confirmed") for s in opened.file()["stacks"]] == [None, ["sulphur"]]


def test_a_stack_is_duplicated_and_deleted(store):
    opened = store(site(FILTER))
    opened.post(opened.path_of("stacks", "E1") + "duplicate/")
    assert opened.post(opened.path_of("stacks", "E1") + "delete/").url.endswith("steps/13/")
    assert [(s["id"], s["flow_Nm3_h"]) for s in opened.file()["stacks"]] == [("E2", 25000)]


def test_the_word_file_has_the_summary_and_no_verdict_for_stacks_only():
    text = zipfile.ZipFile(io.BytesIO(report_docx(assessed(FILTER)))).read("word/document.xml")
    assert all(s in text.decode() for s in ("Quadro riassuntivo delle emissioni", "22,5", "Quarzo"))
    assert "essuna azione" not in text.decode()


def test_a_site_with_stacks_only_goes_from_submission_to_a_substantial_change(store, file_case):
    opened = store(site(FILTER))
    assert "Stack under the optimised height" in opened.visit("filing/").text("obstacles")
    answers = opened.visit("report/")
    answers.send({name: "Si veda lo studio." for name in answers.values() if "answer" in name})
    filing = file_case(opened).in_review()
    assert "no source of diffuse dust" in filing.officer.visit(filing.desk).text()
    form = filing.officer.visit(filing.desk + "acts/approved/")
    conditions = " ".join(form.values()["conditions"].split())
    assert "Polveri totali, 10 mg/Nm³; Quarzo, 2 mg/Nm³ (valore proposto" in conditions
    assert "almeno ogni 6 mesi" in conditions
    assert "altezza ottimizzata di 22,5 m" in conditions
    assert "a stack fails a check" in form.text()
    filing.act("approved", reasons="Altezza da adeguare.")

    opened.post("filing/reopen/", kind="change")
    opened.edit("stacks", "E1").send(hours_per_year="2199")
    assert "the change is not substantial" in opened.visit("steps/13/").text()
    opened.edit("stacks", "E1").send(hours_per_year="2200")
    filing.in_review()
    for path in ("", "compare/"):
        text = filing.officer.visit(filing.desk + path).text()
        assert "The change is substantial" in text
        assert "An increase of 440 hours/year or more" in text
    filing.act("approved", reasons="Altezza da adeguare.")
    decision = str(office.decision(Letterhead(filing.case.acts.last())).body)
    assert "relativa alle emissioni convogliate è accolta" in decision
    assert "convogliate è sostanziale" in decision
    assert "PM10" not in decision


def test_a_remark_on_a_stack_is_answered_at_its_field(store, file_case):
    opened = store(ready_dossier() | {"stacks": [stack(("dust", 5))]})
    filing = file_case(opened).requested('["stacks","E1","flow_Nm3_h"]')
    assert filing.case.remarks.get().pin == ["stacks", "E1", "flow_Nm3_h"]
    assert "Documentare il limo." in opened.edit("stacks", "E1").text("form")


@pytest.mark.parametrize(
    ("own", "said"),
    [
        (stack(("dust", 4), flow=25000), "4 mg/Nm³ (valore proposto dal gestore; limite del Piano"),
        (stack(("dust", 10), flow=25000), "10 mg/Nm³."),
        (stack(("dust", 12), flow=25000), "10 mg/Nm³."),
        (stack(("dust", 4)), "4 g/h (flusso di massa proposto)"),
        # 6 × (21 − 17) / (21 − 19)
        (stack(("dust", 6), category="9", oxygen_pct=19), "12 mg/Nm³ con O₂ al 17 % (valore pro"),
    ],
)
def test_a_permit_binds_the_lower_of_the_proposal_and_the_plans_limit(own, said):
    conditions = " ".join(drafted_conditions(assessed(own)))
    assert f"valori limite: Polveri totali, {said}" in conditions


def test_with_stacks_only_a_missing_receptor_is_not_said_to_lower_a_threshold():
    (found,) = (each for each in result(FILTER)["findings"] if each["code"] == "no_receptor")
    assert "bear on a stack’s height" in found["message"]
    assert "lower the thresholds" not in found["message"]
