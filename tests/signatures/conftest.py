import pytest

from tests.support.signed_pdfs import tiny_report
from tests.support.signing import Authority


@pytest.fixture(scope="session")
def report():
    return tiny_report()


@pytest.fixture(scope="session")
def first():
    return Authority().signer()


@pytest.fixture(scope="session")
def second(first):
    return first.authority.signer("Secondo firmatario di prova", use_rsa=True)


@pytest.fixture(scope="session")
def signed(first, report):
    return first.pades(report, box=(300, 40, 540, 100))
