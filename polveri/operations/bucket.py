"""Stored files in an S3 bucket, which fails in the same terms as a disk."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage

from polveri.outages.disk import UNFINISHED

_ERRNO_OF_STATUS = {401: errno.EACCES, 403: errno.EACCES, 404: errno.ENOENT}


class BucketStorage(S3Storage):  # type: ignore[misc]
    def get_default_settings(self) -> dict[str, Any]:
        client = Config(
            s3={"addressing_style": "path"},
            signature_version="s3v4",
            defaults_mode="standard",  # "auto" would ask the machine's metadata service.
            connect_timeout=5,
            read_timeout=30,
            retries={"mode": "standard", "total_max_attempts": 3},
            # Not every compatible store knows the newer checksums.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        ours = {
            "client_config": client,
            "transfer_config": TransferConfig(multipart_threshold=1 << 30, use_threads=False),
            "max_memory_size": 4 << 20,
            "security_token": None,
            "session_profile": None,
        }
        return {**super().get_default_settings(), **ours}

    def _open(self, name: str, mode: str = "rb") -> Any:
        with self._as_a_disk():
            try:
                file = super()._open(name, mode)
            except FileNotFoundError:
                # An absent bucket answers the same, and must not pass for a lost file.
                self.bucket.meta.client.list_objects(
                    Bucket=self.bucket_name, Prefix=self._normalize_name(name), MaxKeys=1
                )
                raise
            return file.open()  # Fetched now, so that it cannot fail halfway through an answer.

    def _save(self, name: str, content: Any) -> Any:
        with self._as_a_disk():
            return super()._save(name, content)

    def delete(self, name: str) -> None:
        with self._as_a_disk():
            super().delete(name)

    def exists(self, name: str) -> Any:
        with self._as_a_disk():
            return super().exists(name)

    def listdir(self, name: str) -> Any:
        with self._as_a_disk():
            folders, names = super().listdir(name)
        return [each for each in folders if each != UNFINISHED], names

    @contextmanager
    def _as_a_disk(self) -> Iterator[None]:
        where = f"{self.endpoint_url}/{self.bucket_name}"
        try:
            yield
        except ClientError as error:
            code = error.response.get("Error", {}).get("Code")
            status = error.response["ResponseMetadata"]["HTTPStatusCode"]
            number = errno.ENXIO if code == "NoSuchBucket" else _ERRNO_OF_STATUS.get(status)
            raise OSError(number or errno.EIO, f"The store answered {code}", where) from error
        except (BotoCoreError, Boto3Error) as error:
            raise OSError(errno.EIO, f"The store failed ({type(error).__name__})", where) from error
