"""Making a backup while the product runs."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import FileField
from django.utils import timezone

from polveri import __version__
from polveri.backup import archive, tables
from polveri.backup.archive import Manifest, Unusable, write_member


def back_up(target: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if target.exists():
        raise Unusable("That file exists, and a backup never replaces one.")
    handle, name = tempfile.mkstemp(".part", f"{target.name}.", target.parent)
    try:
        with os.fdopen(handle, "wb") as partial:
            with ZipFile(partial, "w") as zipped:
                manifest = _write(zipped)
                text = manifest.model_dump_json(indent=1)
                write_member(zipped, archive.MANIFEST, [text.encode()])
            partial.flush()
            os.fsync(handle)
        Path(name).rename(target)
    finally:
        Path(name).unlink(missing_ok=True)
    return manifest


def _write(zipped: ZipFile) -> Manifest:
    """A file is stored before its row, never changes, and is deleted after it.

    So the only danger is a file deleted since the snapshot began. Then a new snapshot is taken,
    which needs only the files stored meanwhile. A file that two snapshots lack is really lost.
    """
    digests: dict[str, str] = {}
    suspected: set[str] = set()
    while True:
        with tables.snapshot():
            made_at = timezone.now()
            migrations = sorted(MigrationRecorder(connection).applied_migrations())
            if not migrations:
                raise Unusable(f"There is no installation in {settings.DATA_DIR} or its database.")
            every = tables.tables_after(migrations)
            needed = {name for table in every for name in _files_of(table)}
            for name in sorted({*needed, *_stored_files()}):
                _copy(name, zipped, digests)
            missing = {name for name in needed if archive.FILES + name not in digests}
            if missing <= suspected:
                for table in every:
                    member = tables.member_name(table)
                    digests[member] = write_member(zipped, member, tables.dump(table))
                break
        suspected |= missing
    digests[archive.KEY] = write_member(zipped, archive.KEY, [settings.SECRET_KEY.encode()])
    return Manifest(
        format="polveri-backup",
        version=archive.VERSION,
        release=__version__,
        made_at=made_at,
        migrations=migrations,
        sha256=digests,
        missing=sorted(missing),
    )


def _files_of(table: tables.Table) -> Iterator[str]:
    for field in table._meta.fields:
        if isinstance(field, FileField):
            yield from filter(None, table._base_manager.values_list(field.name, flat=True))


def _stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, names = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in names)
    for each in folders:
        yield from _stored_files(f"{folder}{each}/")


def _copy(name: str, zipped: ZipFile, digests: dict[str, str]) -> None:
    if (member := archive.FILES + name) in digests:
        return
    try:
        with default_storage.open(name) as file:
            content = file.read()
    except FileNotFoundError:
        return
    digests[member] = write_member(zipped, member, [content])
