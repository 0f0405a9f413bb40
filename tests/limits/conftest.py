from tests.api.conftest import api, visitor  # noqa: F401
from tests.web.conftest import client, owner  # noqa: F401
