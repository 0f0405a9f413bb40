import pytest

from tests.support.services import new_database
from tests.system.applicant import Applicant


@pytest.fixture
def applicant_at():
    return Applicant


@pytest.fixture
def database_url():
    with new_database() as url:
        yield url
