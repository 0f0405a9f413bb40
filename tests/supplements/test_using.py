"""Dossiers, versions, reports, commands and the API, under an admin's rules for stacks."""

import io
import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from pypdf import PdfReader

import polveri
from assessments.drafts.memory import Memory
from assessments.exchange.editions import edition_bytes
from assessments.exchange.workbook.out import assessed_workbook
from assessments.presentation.writer import Writer
from assessments.reports import report_pdf
from assessments.review import versions
from assessments.review.models import Version
from assessments.review.package import package_of
from assessments.review.verifying import verify_all
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput
from factors import edition as edition_module
from factors.shipped import shipped_edition
from tests.support.drafts import sent
from tests.support.editions import amended, amended_rules, publish, withdraw
from tests.support.haul import ready_dossier
from tests.support.review import Filing
from tests.support.stacks import stack

pytestmark = pytest.mark.django_db
EDITION = shipped_edition("prqa-2018")
# Allegato 1 allows 10 mg/Nm³ of dust. The admin's rules allow 5, and this stack emits 8.
DUST_LIMIT = ("classes", "dust", "limit_mg_Nm3")
STRICTER = amended_rules({DUST_LIMIT: 5})
STACKED = ready_dossier() | {"stacks": [stack(("dust", 8), flow=25000)]}
NAMED = STACKED | {"supplements": {"stacks": STRICTER.id}}
ANSWER = {"code": "stack_limit_exceeded", "subject": "E1", "text": "Filtro da sostituire."}


@pytest.fixture
def rules(owner):
    return publish(STRICTER, owner)


def limit_in(result):
    return result["stacks"][0]["pollutants"][0]["limit_mg_Nm3"]


def limit_of(opened, api):
    return limit_in(api.call("get", f"dossiers/{opened.row.pk}/result").json())


def test_a_dossier_takes_the_default_rules_with_its_first_stack_and_not_before(store, owner, api):
    opened = store(ready_dossier())
    publish(STRICTER, owner)
    assert opened.visit("steps/1/").send(title="Cava").by_id("edition-notice") is None
    assert "supplements" not in opened.file()
    typed = {"name": "Filtro", "height_m": "15", "flow_Nm3_h": "25000", "hours_per_year": "900"}
    emits = {"pollutants-0-class": "dust", "pollutants-0-concentration_mg_Nm3": "8"}
    assert opened.visit("stacks/new/").send(typed | emits).was_saved
    assert (opened.file()["supplements"], limit_of(opened, api)) == ({"stacks": STRICTER.id}, 5)
    opened.post(opened.path_of("stacks", "E1") + "delete/")
    assert "supplements" not in opened.file()


def test_a_draft_keeps_its_rules_until_its_owner_moves_it(store, owner, api):
    opened = store(STACKED)
    publish(STRICTER, owner)
    page = opened.visit("steps/1/").send(title="Cava")
    assert "has a newer edition: Rules camini-2027" in page.text("edition-notice")
    assert limit_of(opened, api) == 10
    page = opened.visit(f"edition/?to={STRICTER.id}")
    assert "5 mg/Nm³, not met" in page.text("outcome")
    assert "verdict would not change" not in page.text("outcome")
    sent(page)
    assert (opened.file()["edition"], limit_of(opened, api)) == ("prqa-2018", 5)


def test_moving_to_another_edition_leaves_the_rules(rules, store, owner, api):
    publish(amended(), owner)
    opened = store(NAMED)
    opened.visit("steps/1/").send(edition="dgp-2009")
    assert (opened.file()["edition"], limit_of(opened, api)) == ("dgp-2009", 5)
    sent(opened.visit("edition/?to=prqa-2025"))
    assert (opened.file()["edition"], limit_of(opened, api)) == ("prqa-2025", 5)


def test_a_replacing_file_moves_to_other_rules_only_by_naming_them(rules, store, api):
    opened = store(ready_dossier())

    def limit_after(document):
        address = f"dossiers/{opened.row.pk}"
        revision = api.call("get", address).json()["revision"]
        assert api.call("put", address, document, revision=revision).status_code == 200
        return limit_of(opened, api)

    earlier = STACKED | {"supplements": {"stacks": "prqa-2018-stacks"}}
    assert [limit_after(each) for each in (STACKED, STACKED, earlier, STACKED)] == [5, 5, 10, 10]


def test_the_officer_is_told_when_other_rules_are_in_force(filing, store, owner):
    filed = Filing(store(STACKED), filing.officer, filing.technician).in_review()

    def shown():
        return filed.officer.visit(f"/review/{filed.case.pk}/").text()

    assert "now in force" not in shown()
    publish(STRICTER, owner)
    assert "while “Rules camini-2027” is now in force" in shown()


def test_a_substances_names_count_in_the_fingerprint():
    # Without its alias, a pollutant named “CO” would escape that substance's limits.
    renamed = amended_rules({("substances", "monossido_di_carbonio", "aliases"): []})
    assert renamed.substance_named("CO") != "monossido_di_carbonio"
    assert renamed.fingerprint != amended_rules({}).fingerprint == EDITION.stack_rules.fingerprint


def test_verify_sees_rules_that_are_not_the_first_releases(filing, store, monkeypatch):
    """As if a release with other shipped rules had made the upgrade."""
    create, dossier = Version.objects.create, store(STACKED).row
    unfrozen = {"supplements_file": "", "supplements_sha256": ""}
    monkeypatch.setattr(Version.objects, "create", lambda **row: create(**row | unfrozen))
    versions.freeze(dossier.cases.create(), dossier.created_by, dossier.updated_at)
    assert [each.faults for each in verify_all()] == [[]]

    other = amended_rules({("values", "change.hours", "value"): 1440}, id="prqa-2018-stacks")
    monkeypatch.setattr(versions, "_supplements_of", lambda *_: [other])
    for name in ("_memory", "_editions"):
        monkeypatch.setattr(versions, name, Memory())
    assert "not those that it was submitted under" in next(verify_all()).faults[0]


def test_withdrawn_rules_stop_only_a_dossier_with_stacks(rules, store, owner, api):
    withdraw("prqa-2018-stacks", owner)

    def obstacles(document):
        answer = api.call("get", f"dossiers/{store(document).row.pk}/submission").json()
        return [each["code"] for each in answer["obstacles"]]

    assert obstacles(STACKED) == ["supplement_withdrawn"]
    assert obstacles(ready_dossier()) == []


def test_a_version_holds_its_rules_whatever_a_later_release_ships(filing, store, monkeypatch):
    filed = Filing(store(STACKED), filing.officer, filing.technician).in_review()
    corrected = amended_rules({DUST_LIMIT: 5}, id="prqa-2018-stacks")
    monkeypatch.setattr(edition_module, "first_supplement", lambda kind: corrected)
    for name in ("_memory", "_editions"):
        monkeypatch.setattr(versions, name, Memory())
    assert assess(parse(STACKED), EDITION).ducted.stacks[0].checks[0].limit.value == 5
    frozen = versions.assessment_of(filed.case.version)
    assert frozen.ducted.stacks[0].checks[0].limit.value == 10
    call_command("verify", stdout=io.StringIO())


def test_the_package_recomputes_on_a_machine_without_the_rules(rules, filing, store, tmp_path):
    document = NAMED | {"answers": [*NAMED["answers"], ANSWER]}
    filed = Filing(store(document), filing.officer, filing.technician).in_review()
    assert "Rules camini-2027" in filed.officer.visit(filed.desk).text()
    zipfile.ZipFile(io.BytesIO(package_of(filed.case.acts.first()))).extractall(tmp_path)
    data = tmp_path / "dati"
    again = polveri.assess(data / "dossier.json", supplements=[data / "supplement-stacks.json"])
    frozen = json.loads((data / "result.json").read_text())
    assert (limit_in(again), limit_in(frozen)) == (5, 5)
    assert [(each["origin"], each["fingerprint"]) for each in frozen["supplements"]] == [
        ("published", again["supplements"][0]["fingerprint"])
    ]


def test_named_rules_are_never_replaced_by_others_in_silence():
    with pytest.raises(InvalidInput) as refusal:
        assess(parse(NAMED), EDITION)
    assert refusal.value.problems[0].path == ("supplements", "stacks")


@pytest.fixture(scope="module")
def carriers():
    """A report and a workbook under the admin's rules."""
    published = STRICTER.model_copy(update={"origin": "published"})
    assessment = assess(parse(NAMED), EDITION.replacing(published))
    return {"pdf": report_pdf(assessment), "xlsx": assessed_workbook(assessment, "it")}


def test_a_report_names_and_embeds_rules_that_are_not_shipped(carriers):
    reader = PdfReader(io.BytesIO(carriers["pdf"]))
    assert sorted(reader.attachments) == ["dossier.json", "supplement-stacks.json"]
    text = " ".join(" ".join(page.extract_text() for page in reader.pages).split())
    assert "«Regole camini-2027», DCR 2/2027" in text
    assert text.count("con i valori dell’edizione «Regole camini-2027»") == 2  # Cover and chapter.
    assert STRICTER.fingerprint in text.replace(" ", "")


@pytest.mark.parametrize("kind", ["pdf", "xlsx"])
def test_the_commands_use_what_a_file_carries_and_say_so(carriers, kind, run, write):
    path = write(carriers[kind], f"cava.{kind}")
    result = json.loads(run("assess", path, "--json").out)
    assert (limit_in(result), result["supplements"][0]["id"]) == (5, "file:camini-2027")
    assert "“Rules for stacks” was read from a file" in " ".join(run("assess", path).out.split())
    assert limit_in(polveri.assess(path, supplements=["prqa-2018-stacks"])) == 10
    assert limit_in(polveri.assess(polveri.load(path) | {"supplements": None})) == 10


@pytest.mark.parametrize("kind", ["pdf", "xlsx"])
def test_the_site_never_adopts_them(carriers, kind, api, owner):
    def codes():
        answer = api.call("post", "assess", carriers[kind]).json()
        return [each["code"] for each in answer["problems"]]

    assert codes() == ["foreign_supplement"]
    publish(amended_rules({DUST_LIMIT: 6}), owner)
    assert codes() == ["supplement_differs"]


@pytest.mark.parametrize("kind", ["pdf", "xlsx"])
def test_it_opens_a_file_whose_rules_it_has(carriers, kind, rules, api):
    assert limit_in(api.call("post", "assess", carriers[kind]).json()) == 5


def test_a_workbook_does_not_move_a_draft_to_other_rules(carriers, rules, store, api):
    opened = store(STACKED | {"title": "Prima"})
    upload = SimpleUploadedFile("cava.xlsx", carriers["xlsx"])
    page = opened.post("workbook/", file=upload, preview="1")
    assert "The workbook names the edition camini-2027" in page.text()
    opened.client.post(page.url, {"apply": page.response.context["seal"]})
    assert (opened.file()["title"], limit_of(opened, api)) == (STACKED["title"], 10)


def test_a_dossier_file_needs_the_rules_that_it_names(rules, visitor, run, write):
    status, _out, err = run("assess", write(NAMED))
    assert (status, "add --supplement FILE" in err) == (2, True)
    listed = visitor.call("get", "supplements").json()["items"]
    assert [(each["kind"], each["id"], each["is_default"]) for each in listed] == [
        ("stacks", "camini-2027", True),
        ("stacks", "prqa-2018-stacks", False),
    ]
    file = write(visitor.call("get", "supplements/camini-2027").content, "regole.json")
    assert (
        limit_in(json.loads(run("assess", write(NAMED), "--supplement", file, "--json").out)) == 5
    )
    assert visitor.call("get", "editions/camini-2027").status_code == 404


@pytest.mark.parametrize("names", [{"stacks": "prqa-2018"}, {"stacks": 3}, {"other": "x"}, "x"])
def test_a_wrong_name_is_refused_at_its_field(names, run, write):
    status, _out, err = run("assess", write(STACKED | {"supplements": names}))
    assert (status, "cava.json: supplements" in err) == (2, True)


def test_an_edition_is_no_supplement(run, write):
    file = write(edition_bytes(EDITION, "json", Writer("it")), "edizione.json")
    status, _out, err = run("assess", write(STACKED), "--supplement", file)
    assert (status, "of another kind" in err) == (2, True)
