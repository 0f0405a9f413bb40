"""Tables as lines of JSON, the same for SQLite and PostgreSQL: the columns, then each row.

The models are those that the migrations describe, not today's. A release can therefore back up a
database that it has not yet upgraded, and read the tables of any earlier one.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model

from polveri.backup.archive import NEWER, TABLES, Unusable

Table = type[Model]
Migration = tuple[str, str]
_BATCH_BYTES = 4 << 20
# People sign in again, and the cache and the metrics start afresh.
_LEFT_EMPTY = ("django_session", "operations_cached", "operations_tally")


def tables_after(migrations: list[Migration]) -> list[Table]:
    loader = MigrationLoader(None)
    if not set(migrations) <= loader.graph.nodes.keys():
        raise Unusable(NEWER)
    state = loader.graph.make_state(migrations)
    every = state.apps.get_models(include_auto_created=True)
    return [model for model in every if not model._meta.proxy]


def member_name(table: Table) -> str:
    return f"{TABLES}{table._meta.db_table}.jsonl"


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read within sees one moment, and no writer waits for it."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")  # `atomic` would take the writers' lock.
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def dump(table: Table) -> Iterator[bytes]:
    fields = _fields(table)
    yield _line(list(fields))
    if table._meta.db_table not in _LEFT_EMPTY:
        rows = table._base_manager.order_by("pk").values_list(*(f.attname for f in fields.values()))
        yield from map(_line, rows.iterator(chunk_size=50))


def load(table: Table, lines: Iterable[bytes]) -> None:
    """In SQL, because saving a model would stamp it with today's date."""
    rows, quoted = iter(lines), connection.ops.quote_name
    columns = json.loads(next(rows))
    fields = [_fields(table)[column] for column in columns]
    insert = (
        f"INSERT INTO {quoted(table._meta.db_table)} ({', '.join(map(quoted, columns))}) "  # noqa: S608
        f"VALUES ({', '.join(['%s'] * len(columns))})"
    )
    with connection.cursor() as cursor:
        # What the migrations themselves put there.
        cursor.execute(f"DELETE FROM {quoted(table._meta.db_table)}")  # noqa: S608
        for batch in _batches(rows):
            cursor.executemany(insert, [list(map(_stored, fields, row)) for row in batch])


def _fields(table: Table) -> "dict[str, Field[Any, Any]]":
    return {str(field.column): field for field in table._meta.local_concrete_fields}


def _line(values: object) -> bytes:
    return json.dumps(values, default=_text, separators=(",", ":")).encode() + b"\n"


def _text(value: object) -> str:
    match value:
        case bytes() | memoryview():
            return b64encode(value).decode()
        case date():
            return value.isoformat()
        case UUID():
            return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def _stored(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)


def _batches(lines: Iterator[bytes]) -> Iterator[list[Any]]:
    batch, size = [], 0
    for line in lines:
        batch.append(json.loads(line))
        if (size := size + len(line)) > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
