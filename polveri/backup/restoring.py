"""Restoring a backup into an installation that has no account."""

import os
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from polveri import environment
from polveri.accounts.models import User
from polveri.backup import archive, tables
from polveri.backup.archive import Manifest, Unusable


def restore(source: Path) -> Manifest:
    """The rows come last, in one transaction. So a restore that is cut short can be run again."""
    try:
        zipped = ZipFile(source)
    except BadZipFile:
        raise Unusable("It is not a Polveri backup, or it is cut short.") from None
    with zipped:
        _refuse_if_in_use()
        manifest = archive.checked_manifest(zipped)
        every = tables.tables_after(manifest.migrations)
        if lacking := {tables.member_name(table) for table in every} - manifest.sha256.keys():
            raise Unusable(f"It is damaged, at {min(lacking)}.")
        _adopt_key(zipped.read(archive.KEY).decode())
        for name in manifest.files:
            default_storage.delete(name)
            default_storage.save(name, ContentFile(zipped.read(archive.FILES + name)))
        _make_tables(manifest.migrations)
        _fill(every, zipped)
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    return manifest


def _refuse_if_in_use() -> None:
    if User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise Unusable(
            "This installation has accounts, and a restore never replaces data. "
            "Set POLVERI_DATA_DIR, and DATABASE_URL if you use it, to empty ones."
        )


def _adopt_key(key: str) -> None:
    if not (given := os.environ.get(environment.KEY_VARIABLE)):
        environment.replace_secret_key(settings.DATA_DIR, key)
        settings.SECRET_KEY = key
    elif given != key:
        raise Unusable(
            f"{environment.KEY_VARIABLE} is not the key of this backup. "
            f"`unzip -p FILE {archive.KEY}` prints the right one."
        )


def _make_tables(migrations: list[tables.Migration]) -> None:
    """As they were when the backup was made. Those of a first start, which are newer, go."""
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    there = {*ours, "django_migrations"} & set(connection.introspection.table_names())
    with connection.schema_editor() as editor:
        for name in there:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(name)})
    executor = MigrationExecutor(connection)
    wanted = set(migrations)
    in_order = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    executor.migrate(None, [s for s in in_order if (s[0].app_label, s[0].name) in wanted])


def _fill(every: list[tables.Table], zipped: ZipFile) -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        for table in every:
            with zipped.open(tables.member_name(table)) as lines:
                try:
                    tables.load(table, lines)
                except DatabaseError as error:
                    raise Unusable(
                        f"The database refused {table._meta.db_table}: {error}"
                    ) from None
        for statement in connection.ops.sequence_reset_sql(no_style(), every):
            cursor.execute(statement)
