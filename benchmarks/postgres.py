"""A database for one run, on the PostgreSQL at `TEST_POSTGRES_URL`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from uuid import uuid4

import psycopg


@contextmanager
def own_database() -> Iterator[None]:
    server = os.environ.get("TEST_POSTGRES_URL", "postgresql://postgres@127.0.0.1:5432")
    name = f"polveri_{uuid4().hex}"
    with TemporaryDirectory() as folder, psycopg.connect(server, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        os.environ.update(DATABASE_URL=f"{server}/{name}", POLVERI_DATA_DIR=folder)
        os.environ["DJANGO_SETTINGS_MODULE"] = "polveri.settings"
        try:
            yield
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")
