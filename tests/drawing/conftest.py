import pytest

from tests.support.dossiers import case
from tests.web.conftest import blank, client, owner, store  # noqa: F401


@pytest.fixture
def site(db, store):  # noqa: F811
    return store(case("drawn-site"))
