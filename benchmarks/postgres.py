"""Databases of the benchmarks' own, on the PostgreSQL at `TEST_POSTGRES_URL`.

The region is filled once. Each benchmark works on a copy, so none sees what another changed.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryDirectory
from uuid import uuid4

import django
import psycopg

PERMITS = 10_000
_SERVER = os.environ.get("TEST_POSTGRES_URL", "postgresql://postgres@127.0.0.1:5432")


def _execute(statement: str) -> int:
    with psycopg.connect(_SERVER, autocommit=True) as admin:
        return admin.execute(statement).rowcount


def _drop(name: str) -> None:
    _execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@contextmanager
def _database(template: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Its name, and the variables that point the product at it."""
    name = f"polveri_bench_{uuid4().hex}"
    _execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE {template}")
    try:
        with TemporaryDirectory() as folder:
            variables = {"DATABASE_URL": f"{_SERVER}/{name}", "POLVERI_DATA_DIR": folder}
            yield name, variables | {"DJANGO_SETTINGS_MODULE": "polveri.settings", "REDIS_URL": ""}
    finally:
        _drop(name)


@contextmanager
def filled_region(permits: int = PERMITS, *, keep: bool = False) -> Iterator[str]:
    """The name of its database. One that is kept gets that name only once it is whole."""
    kept = f"polveri_bench_region_{permits}"
    if keep and _execute(f"SELECT FROM pg_database WHERE datname = '{kept}'"):
        yield kept
        return
    with _database("template0") as (name, variables):
        filling = [sys.executable, "-m", "benchmarks.region", str(permits)]
        subprocess.check_call(filling, env=os.environ | variables)
        if keep:
            _execute(f"ALTER DATABASE {name} RENAME TO {kept}")
        yield kept if keep else name


@contextmanager
def in_the_region(parser: argparse.ArgumentParser | None = None) -> Iterator[argparse.Namespace]:
    """Read the command line, and set Django up on a copy of the region, with today's tables."""
    from django.core.management import call_command

    parser = parser or argparse.ArgumentParser()
    parser.add_argument("--region", metavar="DATABASE", help="a filled one, such as --keep leaves")
    options = parser.parse_args()
    with ExitStack() as stack:
        region = options.region or stack.enter_context(filled_region())
        os.environ.update(stack.enter_context(_database(region))[1])
        django.setup()
        call_command("migrate", verbosity=0)
        yield options
