"""Progress over many files, on a terminal and nowhere else."""

import json
import os
import pty
import re
import sys

import pytest

from polveri.cli import run_file_command
from tests.support.haul import ready_dossier


@pytest.fixture
def files(write):
    return [
        write(ready_dossier(), "a.json"),
        write(b"", "b.json"),
        write(ready_dossier(), "c.json"),
    ]


@pytest.fixture
def on_terminal(monkeypatch):
    def on_terminal(streams, *command):
        """All that the terminal was sent, and the lines that it is left showing."""
        monkeypatch.setenv("TERM", "xterm")
        master, slave = pty.openpty()
        with os.fdopen(slave, "w", buffering=1) as terminal, monkeypatch.context() as patched:
            for name in streams:
                patched.setattr(sys, name, terminal)
            run_file_command(command[0], [*command[1:], "--lang", "en"])
            print("END", file=terminal)
            sent = ""
            while "END" not in sent:
                sent += os.read(master, 65536).decode()
        os.close(master)
        return sent, re.sub(r"[^\n]*\r\x1b\[K", "", sent).splitlines()

    return on_terminal


def test_it_counts_the_files_and_leaves_json_alone(files, on_terminal, capsys):
    sent, left = on_terminal(["stderr"], "assess", "--json", *files)
    assert re.findall(r"\d/3 \w.json", sent) == ["1/3 a.json", "2/3 b.json", "3/3 c.json"]
    assert left == ["b.json: The file is empty.", "END"]
    lines = capsys.readouterr().out.splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["no_action"] * 2


@pytest.mark.parametrize("command", ["assess", "advise", "inventory"])
def test_it_leaves_no_trace_among_the_output(files, on_terminal, run, command):
    sent, left = on_terminal(["stdout", "stderr"], command, files[1], files[0])
    _status, out, err = run(command, files[1], files[0])
    assert "2/2 a.json" in sent
    assert left == [*err.splitlines(), *out.splitlines(), "END"]
    assert err == "b.json: The file is empty.\n"


def test_one_file_needs_none(files, on_terminal):
    assert on_terminal(["stderr"], "assess", files[0])[0].strip() == "END"
