import pytest

from tests.system.applicant import Applicant
from tests.system.services import new_database


@pytest.fixture
def applicant_at():
    return Applicant


@pytest.fixture
def database_url():
    with new_database() as url:
        yield url
