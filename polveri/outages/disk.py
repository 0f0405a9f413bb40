"""Files on a disk that behave as objects do on S3: each appears whole, or not at all."""

import os
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage

UNFINISHED = ".unfinished"  # No storage lists this folder, so no backup holds it.
_ABANDONED_AFTER_S = 24 * 3600


class DiskStorage(FileSystemStorage):
    """A file is on the disk by the time `save` returns, and replaces any other of its name."""

    def __init__(self, **options: Any) -> None:
        options["allow_overwrite"] = True
        super().__init__(**options)

    def listdir(self, path: Any) -> tuple[list[str], list[str]]:
        folders, names = super().listdir(path)
        return [each for each in folders if each != UNFINISHED], names

    def _save(self, name: str, content: "File[Any]") -> str:
        root, target = Path(self.location), Path(self.path(name))
        for folder in (root / UNFINISHED, target.parent):
            folder.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(root / UNFINISHED)
        descriptor, unfinished = tempfile.mkstemp(dir=root / UNFINISHED)
        try:
            with os.fdopen(descriptor, "wb") as file:
                for chunk in content.chunks():
                    file.write(chunk.encode() if isinstance(chunk, str) else chunk)
                file.flush()
                os.fchmod(descriptor, self.file_permissions_mode or 0o600)
                os.fsync(descriptor)
            Path(unfinished).replace(target)
        finally:
            Path(unfinished).unlink(missing_ok=True)
        for folder in target.relative_to(root).parents:
            _sync(root / folder)
        return name


def _clear_abandoned(folder: Path) -> None:
    """What a process left when it was killed."""
    for path in folder.iterdir():
        with suppress(FileNotFoundError):
            # Either way, and no less: a shared disk has its own clock, and a write may be going on.
            if abs(time.time() - path.stat().st_mtime) > _ABANDONED_AFTER_S:
                path.unlink()


def _sync(folder: Path) -> None:
    """A name outlasts a power cut only once its folder is written out too."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
