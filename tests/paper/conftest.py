from tests.web.conftest import client, owner  # noqa: F401
