import pytest

from tests.review.conftest import filing, wait  # noqa: F401
from tests.support.drafts import Drafting
from tests.web.conftest import blank, client, example, owner, store  # noqa: F401


@pytest.fixture
def draft(db):
    """A named copy of the default edition, as its admin reaches it."""
    return Drafting()
