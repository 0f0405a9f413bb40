"""What the operator's commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import CommandError
from django.db import OperationalError

from polveri.backup.archive import Unusable

BAD_INPUT = 2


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
