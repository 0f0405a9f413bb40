"""The product on PostgreSQL and Redis. Skipped on a machine that has neither."""

import os
import shutil
import socket
import subprocess
import uuid

import psycopg
import pytest
import redis

from tests.support.pdfs import page_texts
from tests.support.server import started

POSTGRES = os.environ.get("TEST_POSTGRES_URL", "postgresql://postgres@127.0.0.1:5432")


@pytest.fixture
def database_url():
    try:
        admin = psycopg.connect(f"{POSTGRES}/postgres", autocommit=True, connect_timeout=3)
    except psycopg.OperationalError:
        pytest.skip("No PostgreSQL at TEST_POSTGRES_URL.")
    name = f"polveri_{uuid.uuid4().hex}"
    with admin:
        admin.execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        yield f"{POSTGRES}/{name}"
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis_url(tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("No redis-server.")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        assert any("Ready to accept" in line for line in process.stdout)
        yield f"redis://127.0.0.1:{port}/0"
        process.terminate()


def test_a_report_is_made_through_both(tmp_path, database_url, redis_url, applicant_at):
    data = tmp_path / "data"
    with started(data, DATABASE_URL=database_url, REDIS_URL=redis_url) as server:
        applicant = applicant_at(server.address)
        applicant.ask_for_a_report()
        assert "21,5 g/h" in page_texts(applicant.wait_for("pdf/", "%PDF"), pages=2)[1]
    with psycopg.connect(database_url) as database:
        assert database.execute("SELECT count(*) FROM assessments_source").fetchone() == (3,)
    assert redis.from_url(redis_url).info("commandstats")["cmdstat_lpush"]["calls"] >= 1
    assert not {"polveri.sqlite3", "queue"} & {path.name for path in data.iterdir()}
