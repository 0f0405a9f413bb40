"""What makes the PDF quick changes none of its bytes."""

import sys
from contextlib import nullcontext

import pytest
from weasyprint import HTML

from assessments.presentation.working import line_of
from assessments.presentation.writer import Writer
from assessments.reports import letter_pdf, report_pdf
from assessments.reports.blocks import Letter
from assessments.reports.chapters import describe
from assessments.reports.pdf import formulas, render
from tests.support import stacks
from tests.support.dossiers import assessment, case, random_dossier
from tests.support.statements import with_statements


def test_weasyprints_own_layout_gives_the_same_file(monkeypatch):
    assessed = assessment(with_statements())
    quick = report_pdf(assessed)
    monkeypatch.setattr(render, "shortcuts", nullcontext)
    assert report_pdf(assessed) == quick


def test_another_user_of_weasyprint_is_not_affected():
    letter_pdf(Letter("Ente", "Oggetto", [], "", ""))
    pdf = HTML(string='<u style="background: red">Own</u>').write_pdf(uncompressed_pdf=True)
    assert b"1 0 0 rg" in pdf


@pytest.fixture(scope="module")
def outlines():
    found = {
        line.mathml
        for document in map(random_dossier, range(40))
        for emission in assessment(document).emissions
        for line in (line_of(step, Writer("it")) for step in emission.trace)
        if line.mathml
    }
    for document in (case("drawn-site"), stacks.site(stacks.FILTER)):
        found.update(formulas.formulas_in(describe(assessment(document)).body))
    return {mathml: list(formulas.typeset_here(mathml)) for mathml in found}


def test_the_child_gives_every_formula_the_same_outlines(outlines, monkeypatch):
    monkeypatch.setattr(formulas, "typeset_here", None)
    with formulas.typeset_meanwhile(outlines) as typeset:
        assert {mathml: typeset(mathml) for mathml in outlines} == outlines


@pytest.mark.parametrize("python", ["false", "/nowhere/python"])
def test_they_are_typeset_here_if_the_child_fails(outlines, python, monkeypatch):
    monkeypatch.setattr(sys, "executable", python)
    with formulas.typeset_meanwhile(outlines) as typeset:
        assert {mathml: list(typeset(mathml)) for mathml in outlines} == outlines
