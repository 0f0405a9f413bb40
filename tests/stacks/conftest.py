import pytest

from assessments.review import letters
from tests.support.review import Filing, Person
from tests.support.signed_pdfs import tiny_report


@pytest.fixture
def owner(db):
    return Person("owner").user


@pytest.fixture
def file_case(db, monkeypatch):
    monkeypatch.setattr(letters, "pdf_of", lambda act, kind, _: tiny_report(f"{kind} {act.code}"))
    office = Person("officer", "officer"), Person("technician", "technician")
    return lambda opened: Filing(opened, *office)
