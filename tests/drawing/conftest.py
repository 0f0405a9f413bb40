import pytest

from tests.support.dossiers import case


@pytest.fixture
def site(db, store):
    return store(case("drawn-site"))
