import pytest

from tests.support.drafts import Drafting


@pytest.fixture
def draft(db):
    """A named copy of the default edition, as its admin reaches it."""
    return Drafting()
