from tests.commands.conftest import run, write  # noqa: F401
