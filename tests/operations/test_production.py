"""What POLVERI_PRODUCTION asks for, and Django's opinion of the result."""

import io
import secrets
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from polveri.environment import mail, production
from polveri.inbox.sending import tell
from tests.support.review import Person, run_jobs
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


def test_with_no_server_mail_waits_and_is_never_printed(db, settings, monkeypatch, capsys):
    monkeypatch.delenv("POLVERI_SMTP_URL", raising=False)
    settings.EMAIL_BACKEND = mail(production=True)["EMAIL_BACKEND"]
    message = tell("a@example.org", lambda: ("Subject", "Secret"), "/")
    run_jobs("mail")
    message.refresh_from_db()
    assert (message.sent_at, message.job.state, message.job.attempts) == (None, "queued", 1)
    assert "Secret" not in "".join(capsys.readouterr())


def test_setup_prints_a_working_link_until_there_is_an_admin(db, client):
    call_command("setup", stdout=(printed := io.StringIO()))
    assert client.get(printed.getvalue().split()[-1]).status_code == 200
    Person("admin", "admin")
    with pytest.raises(CommandError, match="already has an admin"):
        call_command("setup")
