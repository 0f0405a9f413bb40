"""What makes the PDF quick changes none of its bytes."""

import sys

import pytest
from weasyprint.layout import background, percent
from weasyprint.text import line_break

from assessments.reports import report_pdf
from assessments.reports.chapters import describe
from assessments.reports.pdf import formulas, shortcuts
from tests.support.dossiers import assessment, case
from tests.support.statements import with_statements

WEASYPRINTS = {
    "resolve_percentages": percent.resolve_percentages,
    "strut": line_break.strut,
    "split_first_line": line_break.split_first_line,
    "get_next_linebox": shortcuts.get_next_linebox,
    "layout_backgrounds": background.layout_backgrounds,
}


def test_weasyprints_own_layout_gives_the_same_file(monkeypatch):
    assessed = assessment(with_statements())
    quick = report_pdf(assessed)
    for module, name, shortcut in shortcuts.SHORTCUTS:
        assert getattr(module, name) is shortcut
        monkeypatch.setattr(module, name, WEASYPRINTS[name])
    assert report_pdf(assessed) == quick


@pytest.fixture(scope="module")
def outlines():
    first, second, *_ = set(formulas.formulas_in(describe(assessment(case("drawn-site"))).body))
    return {mathml: list(formulas.typeset_here(mathml)) for mathml in (first, second)}


def test_the_child_typesets_the_formulas(outlines, monkeypatch):
    monkeypatch.setattr(formulas, "typeset_here", None)
    with formulas.typeset_meanwhile(outlines) as typeset:
        assert {mathml: typeset(mathml) for mathml in outlines} == outlines


@pytest.mark.parametrize("python", ["false", "/nowhere/python"])
def test_they_are_typeset_here_if_the_child_fails(outlines, python, monkeypatch):
    monkeypatch.setattr(sys, "executable", python)
    with formulas.typeset_meanwhile(outlines) as typeset:
        assert {mathml: list(typeset(mathml)) for mathml in outlines} == outlines
