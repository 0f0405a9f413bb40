from tests.review.conftest import _database, client, filing, owner, store  # noqa: F401
