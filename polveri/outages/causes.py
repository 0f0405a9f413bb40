"""Telling an outage, which passes, from a fault of the program or of its data, which does not."""

from django.db import InterfaceError, OperationalError

_S3_PACKAGES = ("boto3", "botocore", "s3transfer")  # Named, since they are slow to import.


def is_outage(error: BaseException | None) -> bool:
    if isinstance(error, OperationalError | InterfaceError | ConnectionError | TimeoutError):
        return True
    if isinstance(error, OSError):
        # Readers of pictures raise it too, but with no number from the system.
        return error.errno is not None and not isinstance(error, FileNotFoundError)
    return type(error).__module__.partition(".")[0] in _S3_PACKAGES
