"""The rules for stacks in the catalogue, in a draft, in its files and in its impact."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from assessments.exchange.editions import BadEdition, edition_bytes, read_edition
from assessments.exchange.workbook.out import workbook_bytes
from assessments.presentation.editions import shown_differences
from assessments.presentation.writer import Writer
from factors import checks
from factors.cells import differences, with_cells
from factors.models import Change
from factors.shipped import shipped_edition
from factors.store import default_edition
from tests.support.drafts import Drafting, sent
from tests.support.editions import amended_rules, publish
from tests.support.haul import ready_dossier
from tests.support.pages import visit
from tests.support.review import Filing
from tests.support.stacks import FILTER, outcomes, stack

EDITION, ENGLISH = shipped_edition("prqa-2018"), Writer("en")
BASE = EDITION.stack_rules
ASPHALT = ("limits", "9_1", "limit_mg_Nm3")
DRYER = stack(("dust", 18), id="E2", category="9")


@pytest.fixture
def draft(db):
    return Drafting(base="prqa-2018-stacks", id="camini-2027")


def under(draft):
    return EDITION.replacing(draft.edition)


def save(draft, path, table, key, **cells):
    typed = {f"stacks-{table}-{key}-{c.replace('__', '.')}": v for c, v in cells.items()}
    own = {name: cells[name] for name in ("key_", "checked", "delete") if name in cells}
    own = {name.rstrip("_"): value for name, value in own.items()}
    return draft.visit(f"stacks/{table}/{path}/").send(typed | own, reason="Nuovo piano.")


def test_the_catalogue_lists_searches_and_compares_them(db, owner):
    publish(amended_rules({ASPHALT: 15, ("substances", "butano", "retired"): True}), owner)

    def found(query):
        return visit(Client(), f"/catalogue/{query}").text("found")

    assert "Trifluorometano" in found("?part=stacks")
    assert "Tabella B, classe III" in found("?q=quarzo")
    assert "Non più in vigore" in found("?q=butano")
    assert "15 mg/Nm³" in found("?q=9")
    assert "20 mg/Nm³" in found("?q=9&stacks=prqa-2018-stacks")
    assert "Da verificare sul testo ufficiale" in found("?q=geotermici+da+verificare")
    assert "Limite di concentrazione" in found("editions/?to=camini-2027")


def test_an_admin_adds_a_substance_and_a_category_with_its_limit(draft):
    save(draft, "new", "substances", "", name="Limonene", class_code="D/III", aliases="C10; Dip")
    names = {"name__it": "Agrumi", "name__en": "Citrus", "reference": "Punto 54"}
    assert save(draft, "new", "categories", "", key_="9", **names).error_of("key")
    save(draft, "new", "categories", "", key_="54", **names)
    page = save(draft, "new/54", "limits", "54_", of="Limone", limit_mg_Nm3="7")
    assert "Limone" in page.error_of("stacks-limits-54_-of")
    save(draft, "new/54", "limits", "54_", of="dip", limit_mg_Nm3="7")
    own = stack(("D/III", 8, "Limonene"), category="54")
    assert outcomes(own, edition=under(draft)) == [(7, False)]
    assert draft.edition.fingerprint != BASE.fingerprint
    assert "Category 54: Limonene" in draft.visit("changes/").text()
    assert draft.publish().url.endswith("/published/camini-2027/")


def test_a_form_sent_untouched_changes_nothing(draft):
    for row in ("limits/row/33_11", "categories/row/9", "substances/row/hcl", "duties/row/outlet"):
        assert draft.visit(f"stacks/{row}/").send().was_saved
    assert (Change.objects.count(), draft.edition.tables) == (1, BASE.tables)


def test_clearing_the_mark_of_a_limit_with_no_value_must_be_confirmed(draft):
    save(draft, "row/1.3_4", "limits", "1.3_4", checked="on")
    assert draft.edition.categories["1.3"].limits[3].to_check is None
    assert draft.edition.fingerprint != BASE.fingerprint
    assert [each.code for each in checks.doubts(draft.edition, BASE)] == ["no_limit"]


def test_a_deleted_limit_is_one_difference():
    (only,) = shown_differences(BASE, with_cells(BASE, {("stacks", *ASPHALT[:2]): None}), ENGLISH)
    assert (only.label, only.new) == ("Category 9: Polveri totali (Drum dryer or mixer)", "–")


@pytest.mark.parametrize(
    ("cell", "value", "code"),
    [
        (("classes", "dust", "limit_mg_Nm3"), 0, "out_of_bounds"),
        (("classes", "dust", "reference"), " ", "missing_reference"),
        (("values", "self_check.usual", "value"), 1.5, "whole_months"),
        (("categories", "9", "oxygen_pct"), 21, "out_of_bounds"),
        (("categories", "9", "to_check.it"), "Dubbio", "missing_value"),
        (("limits", "9_1", "equipment"), ["kiln"], "unknown_code"),
        (("limits", "1.1_3", "power_MW.min"), 30, "range_reversed"),
        (("substances", "benzene", "retired"), True, "names_retired"),
        (("substances", "butano", "aliases"), ["Pentano"], "shared_name"),
        (("substances", "butano", "class_code"), "dust", "one_entry"),
    ],
)
def test_the_checks_refuse(cell, value, code):
    edition = with_cells(BASE, {("stacks", *cell): value})
    assert {each.code for each in checks.refusals(edition)} == {code}


@pytest.mark.parametrize(("extension", "language"), [("xlsx", "it"), ("csv", "en"), ("json", "it")])
def test_they_go_out_and_come_back(extension, language):
    cells = {("limits", "9_6", c): v for c, v in (("of", ["boro"]), ("limit_mg_Nm3", 1))}
    edition = amended_rules(cells | {ASPHALT: 12.5})
    read = read_edition(edition_bytes(edition, extension, Writer(language)), BASE)
    assert (differences(edition, read), read.fingerprint) == ([], edition.fingerprint)


def test_a_wrong_cell_or_a_deleted_substance_is_named():
    text = edition_bytes(BASE, "csv", ENGLISH)
    text = text.replace(b"\nbutano,", b"\nbutane,").replace(b"\nC/IV,2000,", b"\nC/IV,many,")
    with pytest.raises(BadEdition) as refusal:
        read_edition(text, BASE)
    number, missing = refusal.value.messages(ENGLISH)
    assert number.startswith("B")
    assert "“butano” is missing. Keep it" in missing


def test_an_exported_file_restores_the_plans_rules(draft):
    original = draft.admin.client.get(draft.url + "files/json/").content
    draft.edit("stacks", {"stacks-classes-dust-limit_mg_Nm3": "5"})
    assert outcomes(FILTER, edition=under(draft))[0] == (5, False)
    upload = SimpleUploadedFile("edizione", original)
    draft.admin.post(draft.url + "files/", file=upload).send(reason="Come prima")
    assert draft.edition.fingerprint == BASE.fingerprint


def test_the_preview_notices_stacks(draft, filing, store):
    stacks = [stack(("dust", 10), flow=25000), DRYER]
    Filing(store(ready_dossier() | {"stacks": stacks}), None, None).submit()
    filing.submit()  # It has no stack.
    assert "computed: 1. Affected: 0." in draft.previewed().text("impact")
    save(draft, "row/9", "categories", "9", retired="on")
    draft.edit("stacks", {"stacks-classes-dust-limit_mg_Nm3": "5"})
    page = draft.previewed()
    assert "With another outcome at the stacks: 1." in page.text("impact")
    assert "[E1] Limit of Total dust: 10 mg/Nm³ → 5 mg/Nm³, not met" in page.text()
    assert "[E2] Category: 9 → –" in page.text()


@pytest.fixture
def retiring(db, owner):
    """Category 9 and butane are retired, and quartz changes class."""
    cells = {
        ("categories", "9", "retired"): True,
        ("substances", "butano", "retired"): True,
        ("substances", BASE.substance_named("Quarzo"), "class_code"): "B/II",
    }
    return publish(amended_rules(cells), owner)


@pytest.mark.parametrize(
    ("category", "substance", "expected"),
    [("-", "-", (None, "Butano", "D/V")), ("2", "ammoniaca", ("2", "Ammoniaca", "C/III"))],
)
def test_a_move_asks_what_replaces_a_retired_category_or_substance_and_follows_a_class(
    retiring, store, category, substance, expected
):
    dryer = stack(("D/V", 18, "Butano"), id="E2", category="9", equipment="other")
    opened = store(ready_dossier() | {"stacks": [FILTER, dryer]})
    page = opened.visit("edition/?to=camini-2027")
    assert "no longer lists the substance “Butano”" in page.text("move")
    names = [each.get("name") for each in page.by_id("move").iter("select")]
    assert sent(page).by_id("outcome") is None
    chosen = dict(zip(names, (category, substance), strict=True))
    page = sent(page, **chosen)
    assert "1 mg/Nm³, not met" in page.text("outcome")
    sent(page, **chosen)
    first, second = opened.file()["stacks"]
    (pollutant,) = second["pollutants"]
    assert first["pollutants"][1]["class"] == "B/II"
    assert (second.get("category"), pollutant["substance"], pollutant["class"]) == expected


def test_what_is_retired_is_offered_nowhere(retiring, store):
    def offered(rules):
        edition = EDITION.replacing(rules)
        document = ready_dossier() | {"stacks": [FILTER], "supplements": {"stacks": rules.id}}
        page = store(document).visit("stacks/new/")
        slip = page.send({"pollutants-0-substance": "Butanoo"}).error_of("pollutants-0-substance")
        lists = zipfile.ZipFile(io.BytesIO(workbook_bytes(document, edition, "en")))
        return [
            "9" in [each.get("value") for each in page.by_id("id_category")],
            'value="Butano"' in page.html,
            "Butano" in slip.partition("Similar names: ")[2].rstrip(".").split("; "),
            ">9 – " in lists.read("xl/sharedStrings.xml").decode(),
        ]

    assert offered(BASE) == [True] * 4
    assert offered(retiring) == [False] * 4


def test_each_draft_has_only_the_pages_of_its_kind(draft):
    edition = Drafting(draft.admin)
    for own, other, path in [
        (draft, edition, "stacks/substances/"),
        (draft, edition, "tables/stacks/"),
        (edition, draft, "tables/factors/"),
        (edition, draft, "factor/"),
        (edition, draft, "band/"),
    ]:
        assert [each.visit(path).status for each in (own, other)] == [200, 404]


@pytest.mark.parametrize("extension", ["json", "csv"])
def test_a_file_of_the_other_kind_is_refused_as_such(extension):
    for own, other in [(BASE, EDITION), (EDITION, BASE)]:
        with pytest.raises(BadEdition, match="other_kind"):
            read_edition(edition_bytes(other, extension, ENGLISH), own)


def test_publishing_them_leaves_the_default_edition_and_the_last_cannot_be_withdrawn(draft):
    def withdrawing():
        url = "/administration/editions/published/prqa-2018-stacks/"
        return draft.admin.post(url, reason="Superate.").text()

    assert "only edition in force" in withdrawing()
    draft.edit("stacks", {"stacks-classes-dust-limit_mg_Nm3": "5"})
    draft.publish()
    default = default_edition()
    assert (default.id, default.fingerprint) == (EDITION.id, EDITION.fingerprint)
    assert default.stack_rules.classes["dust"].limit_mg_Nm3 == 5
    assert "only edition in force" not in withdrawing()
