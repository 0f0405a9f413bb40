from tests.web.conftest import client, example, owner, store  # noqa: F401
