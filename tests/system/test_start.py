"""`polveri start`, as real processes."""

import re
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial
from pathlib import Path

from tests.support.server import ROOT, environment, started, until


def test_it_serves_keeps_its_key_and_stops_all_that_it_started(tmp_path, applicant_at):
    data = tmp_path / "data"
    with started(data) as server:
        visitor = applicant_at(server.address)
        assert server.address.startswith("http://127.0.0.1:")
        assert visitor.session.get(f"{server.address}healthz").status_code == 200
        link = re.search(r"http\S+/setup/\S+", server.printed)[0]
        passwords = dict.fromkeys(("password1", "password2"), "ghiaia-e-sabbia-42")
        assert "Amministrazione" in visitor.post(link, email="a@example.org", **passwords).text
        children = server.children()
    assert server.process.returncode == 0
    assert len(children) == 2
    assert not any(Path(f"/proc/{pid}").exists() for pid in children)
    assert [path.name for path in tmp_path.iterdir()] == ["data"]
    assert (data / "secret-key").stat().st_mode & 0o077 == 0

    with closing(sqlite3.connect(data / "polveri.sqlite3")) as database, database:
        database.execute("INSERT INTO django_session VALUES ('expired', '', '2020-01-01')")
    with started(data) as again, closing(sqlite3.connect(data / "polveri.sqlite3")) as database:
        expired = "SELECT 1 FROM django_session WHERE session_key = 'expired'"
        until(lambda: not database.execute(expired).fetchall())
        assert "/setup/" not in again.printed
        # The earlier sign-in holds, so the key and the database are the same.
        assert "Le mie pratiche" in visitor.session.get(f"{again.address}dossiers/").text


def test_a_port_in_use_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        variables = environment(tmp_path, PORT=str(taken.getsockname()[1]))
        command = [sys.executable, ROOT / "manage.py", "start"]
        ended = subprocess.run(command, env=variables, capture_output=True, text=True, timeout=60)
    assert ended.returncode == 1
    assert "Set PORT to another" in ended.stderr
    assert "Traceback" not in ended.stderr


def test_it_comes_up_and_says_what_is_wrong(tmp_path, applicant_at):
    (data := tmp_path / "data").mkdir()
    (data / "files").touch()
    with started(data) as server:
        assert "  stored files: cannot be written" in server.printed.splitlines()
        ask = partial(applicant_at(server.address).session.get, f"{server.address}healthz")
        assert (ask().status_code, ask().text) == (503, "stored files: cannot be written\n")
        (data / "files").unlink()
        assert (ask().status_code, ask().text) == (200, "ok\n")
