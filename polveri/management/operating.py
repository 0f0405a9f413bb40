"""What the operator's commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from polveri.backup.archive import Unusable

BAD_INPUT = 2


def refuse_if_not_migrated() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        text = "The database is empty, or of an earlier release. Run `polveri migrate`."
        raise CommandError(text, returncode=BAD_INPUT)


@contextmanager
def explained(file: Path | None = None) -> Iterator[None]:
    """Turns what an operator can mend into one line."""
    try:
        yield
    except Unusable as error:
        raise CommandError(f"{file}: {error}", returncode=BAD_INPUT) from None
    except OperationalError as error:
        raise CommandError(f"Cannot use the database: {error}") from None
    except OSError as error:
        where = error.filename or file
        raise CommandError(f"{where}: {error.strerror or error}", returncode=BAD_INPUT) from None
