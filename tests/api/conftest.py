import pytest

from tests.review.conftest import filing, wait  # noqa: F401
from tests.support.api import Caller
from tests.web.conftest import _database, client, owner, store  # noqa: F401


@pytest.fixture
def visitor():
    return Caller()


@pytest.fixture
def api(owner):  # noqa: F811
    return Caller(owner)


@pytest.fixture
def path(filing):  # noqa: F811
    """Of the owner's dossier, which is ready to be submitted."""
    return f"dossiers/{filing.dossier.pk}"
