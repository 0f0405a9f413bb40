import json
from pathlib import Path
from typing import NamedTuple

import pytest

from polveri.cli import run_file_command


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Save a dossier, or raw bytes, in an empty working folder, and give the file's name."""
    monkeypatch.chdir(tmp_path)

    def write(content, name="cava.json"):
        Path(name).write_bytes(
            content if isinstance(content, bytes) else json.dumps(content).encode()
        )
        return name

    return write


@pytest.fixture
def run(capsys):
    def run(command, *arguments):
        status = run_file_command(command, [*arguments, "--lang", "en"])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def refusal(write, run):
    """What `assess` says of a file that it must refuse, without the file's name."""

    def refusal(content):
        status, out, err = run("assess", write(content), "--json")
        assert (status, out) == (2, "")
        assert all(line.startswith("cava.json: ") for line in err.splitlines())
        return err.replace("cava.json: ", "").strip()

    return refusal
