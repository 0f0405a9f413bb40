from tests.web.conftest import blank, client, owner, store  # noqa: F401
