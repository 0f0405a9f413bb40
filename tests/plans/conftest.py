from tests.commands.conftest import run, write  # noqa: F401
from tests.web.conftest import client, example, owner, store  # noqa: F401
