import pytest

from tests.system.applicant import Applicant
from tests.system.services import Redis, new_database


@pytest.fixture
def applicant_at():
    return Applicant


@pytest.fixture
def database_url():
    with new_database() as url:
        yield url


@pytest.fixture
def redis_url(tmp_path):
    with Redis(tmp_path) as server:
        yield server.url
