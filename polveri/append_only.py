"""Tables whose rows the database itself refuses to change or delete."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections, models

_REFUSAL = "rows of this table are never changed or deleted"
_POSTGRESQL_FUNCTION = f"""
CREATE OR REPLACE FUNCTION polveri_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ': {_REFUSAL}'; END $$
"""


class AppendOnly(models.Model):
    class Meta:
        abstract = True


def guard_tables(using: str = "default", **signal: Any) -> None:
    """Runs after every `migrate`, because SQLite drops the triggers of a table that it alters."""
    connection = connections[using]
    tables = connection.introspection.table_names()
    statements = _postgresql if connection.vendor == "postgresql" else _sqlite
    with connection.cursor() as cursor:
        for model in apps.get_models():
            if issubclass(model, AppendOnly) and model._meta.db_table in tables:
                for statement in statements(model):
                    cursor.execute(statement)


def _postgresql(model: type[AppendOnly]) -> Iterator[str]:
    table = model._meta.db_table
    yield _POSTGRESQL_FUNCTION
    for name, when, each in (("rows", "UPDATE OR DELETE", "ROW"), ("all", "TRUNCATE", "STATEMENT")):
        yield (
            f"CREATE OR REPLACE TRIGGER keep_{name} BEFORE {when} ON {table} "
            f"FOR EACH {each} EXECUTE FUNCTION polveri_refuse()"
        )


def _sqlite(model: type[AppendOnly]) -> Iterator[str]:
    table = model._meta.db_table
    # INSERT OR REPLACE deletes the row in its way without firing the trigger on deletion.
    taken = " OR ".join(
        f"EXISTS (SELECT 1 FROM {table} WHERE "  # noqa: S608
        + " AND ".join(f'"{column}" = NEW."{column}"' for column in columns)
        + ")"
        for columns in _unique_columns(model)
    )
    for action, condition in (("UPDATE", ""), ("DELETE", ""), ("INSERT", f"WHEN {taken}")):
        yield (
            f"CREATE TRIGGER IF NOT EXISTS {table}_{action.lower()} BEFORE {action} ON {table} "
            f"{condition} BEGIN SELECT RAISE(ABORT, '{table}: {_REFUSAL}'); END"
        )


def _unique_columns(model: type[AppendOnly]) -> list[list[str | None]]:
    columns = {field.name: field.column for field in model._meta.fields}
    alone = [[field.name] for field in model._meta.fields if field.unique]
    together = [list(each.fields) for each in model._meta.total_unique_constraints]
    return [[columns[name] for name in names] for names in alone + together]
