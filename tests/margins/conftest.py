from tests.review.conftest import _database, client, example, filing, owner, store  # noqa: F401
