"""Each field of the schema is stored, travels, is asked for and is shown. None is listed here."""

import ast
from typing import Annotated

import pytest
from django.forms import ValidationError
from pydantic import Field

from assessments.drafts import rows
from assessments.presentation.changes import shown_changes
from assessments.presentation.form_fields import declared_field
from assessments.presentation.inputs import inputs_of
from assessments.presentation.writer import Writer
from assessments.reports.chapters import describe
from assessments.services.changes import compare
from assessments.services.schema.declarations import (
    ANY,
    every_field,
    has_item_pages,
    place_of,
    single_fields,
)
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import Model, Param, declared
from assessments.workspace.dossier import Workspace
from assessments.workspace.links import page_url
from factors.shipped import shipped_edition
from polveri.web.forms import name_of
from tests.fields.samples import PATHS, holders, reach, values_at, whole, with_one_speed
from tests.support.dossiers import assessment
from tests.support.pages import visit
from tests.support.server import ROOT
from tests.support.workbooks import read, tidy, written

ENGLISH = Writer("en")
SINGLE = {path: declared(model)[path[-1]] for model, path in single_fields()}
OPTIONAL = [path for path, field in SINGLE.items() if not field.required]
samples = pytest.mark.parametrize("sample", [whole, with_one_speed])


def without(*paths):
    document = whole()
    for path in paths:
        del reach(document, path[:-1])[path[-1]]
    return document


def test_the_samples_hold_every_field():
    """A new field that is no plain value needs one in `every_field` of `support/workbooks.py`."""
    documents = whole(), with_one_speed()
    assert [path for path in PATHS if not any(values_at(d, path) for d in documents)] == []


@samples
def test_every_field_is_stored(sample, store):
    assert store(sample()).file() == sample()


def test_every_field_is_replaced_and_given_back_by_the_api(api):
    path = api.create(without(*OPTIONAL))
    assert api.replace(path, whole()).status_code == 200
    assert api.get(path)["dossier"] == whole()
    assert api.replace(path, without(*OPTIONAL)).status_code == 200
    assert api.get(path)["dossier"] == tidy(without(*OPTIONAL))


def test_starting_over_leaves_nothing_of_the_draft(store, example):
    opened = store(whole())
    rows.start_over(opened.row, example.file())
    assert opened.file() == example.file()
    rows.start_over(opened.row, whole())
    assert opened.file() == whole()


@samples
def test_every_field_comes_back_from_the_workbook(sample):
    assert read(written(sample())) == sample()


def test_every_part_of_the_dossier_has_a_place():
    """But for what no page asks: the envelope, and the steps that a button skips."""
    unplaced = {name for name in Dossier.model_fields if not place_of((name,))}
    assert unplaced == {"format", "version", "skipped_steps"}


def test_every_single_field_is_asked_at_its_place_and_saved(store):
    full, bare = store(whole()), store(without(*OPTIONAL))
    for path in SINGLE:
        shown, empty = (
            visit(each.client, page_url(Workspace(each.row), path)) for each in (full, bare)
        )
        name = name_of(path)
        assert shown.by_id(f"id_{name}") is not None, f"{name}: no form calls `rest_at` for it"
        if path in OPTIONAL:
            assert empty.send({name: shown.values().get(name)}).was_saved, name
            assert values_at(bare.file(), path) == values_at(whole(), path)


def test_every_field_of_an_item_is_asked_on_its_page(store):
    opened, document = store(whole()), whole()
    for path, field in every_field():
        is_own = len(path) == 3 and path[1] == ANY and has_item_pages(path[0])
        if is_own and type(field.param) is Param:
            holding = (at for at in holders(document, path) if path[-1] in reach(document, at))
            stored = getattr(opened.row, path[0]).all()
            pages = (opened.visit(f"{name}/{stored[index].pk}/") for name, index in holding)
            assert any(f'id="id_{path[-1]}"' in page.html for page in pages), path


@pytest.mark.parametrize("path", OPTIONAL, ids=".".join)
def test_the_officer_sees_a_single_field_and_its_change(path):
    before, after = assessment(without(path)), assessment(whole())
    label = SINGLE[path].param.label
    assert {each.key: each.label for each in inputs_of(after, ENGLISH)}[path] == label
    if values_at(whole(), path) != [SINGLE[path].default]:
        shown = shown_changes(compare(before, after), ENGLISH)
        items = [*shown.harmless, *(item for step in shown.steps for item in step.items)]
        assert [line.label for item in items for line in item.lines] == [label]


def test_the_report_follows_every_field_of_the_site_and_of_the_dossier():
    def body(document):
        """Without the fingerprint of the file, which any change would move."""
        report = describe(assessment(document))
        return [block for block in map(repr, report.body) if "SHA-256" not in block]

    full = body(whole())
    own = [path for path in OPTIONAL if path[:-1] in ((), ("site",), ("applicant",))]
    assert [path for path in own if body(without(path)) == full] == []
    assert body(whole() | {"skipped_steps": [9, 10]}) == full


def test_only_the_checked_save_writes_a_draft():
    def callers(function):
        return {
            str(file.relative_to(ROOT / "assessments"))
            for file in (ROOT / "assessments").rglob("*.py")
            for node in ast.walk(ast.parse(file.read_text()))
            if isinstance(node, ast.Attribute) and ast.unparse(node) == function
        }

    assert callers("rows.store") == {"drafts/drafts.py"}
    assert callers("rows.start_over") == {"review/versions.py"}


def test_a_whole_number_gets_a_field_that_gives_one():
    class Sample(Model):
        count: Annotated[int, Field(ge=0, le=9), Param("Count")]

    field = declared_field(declared(Sample)["count"], ENGLISH, shipped_edition("prqa-2018"))
    assert Sample(count=field.clean("3")).count == 3
    for typed in ("1.5", "10"):
        with pytest.raises(ValidationError):
            field.clean(typed)
