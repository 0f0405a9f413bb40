"""Telling an outage, which passes, from a fault of the program or of its data, which does not."""

from django.db import InterfaceError, OperationalError


def is_outage(error: BaseException | None) -> bool:
    """A bucket fails in the same terms as a disk."""
    if isinstance(error, OperationalError | InterfaceError | ConnectionError | TimeoutError):
        return True
    # Readers of pictures raise OSError too, but with no number from the system.
    is_from_system = isinstance(error, OSError) and error.errno is not None
    return is_from_system and not isinstance(error, FileNotFoundError)
