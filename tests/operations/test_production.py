"""What POLVERI_PRODUCTION asks for, and Django's opinion of the result."""

import secrets
import subprocess
import sys

import pytest

from polveri.environment import production
from tests.support.server import ROOT, environment

COMPLETE = {
    "POLVERI_PRODUCTION": "1",
    "POLVERI_URL": "https://polveri.example.org",
    "POLVERI_SECRET_KEY": secrets.token_hex(32),
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("POLVERI_PRODUCTION", "yes"),
        ("POLVERI_URL", ""),
        ("POLVERI_URL", "http://polveri.example.org"),
        ("POLVERI_SECRET_KEY", ""),
    ],
)
def test_it_refuses_to_start_and_names_the_variable(monkeypatch, name, value):
    for each in (COMPLETE | {name: value}).items():
        monkeypatch.setenv(*each)
    with pytest.raises(SystemExit, match=f"^{name}: "):
        production()


def test_the_deployment_check_is_clean(tmp_path):
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level=WARNING"]
    done = subprocess.run(
        command, env=environment(tmp_path, **COMPLETE), capture_output=True, text=True
    )
    assert done.stdout == "System check identified no issues (0 silenced).\n", done.stderr
