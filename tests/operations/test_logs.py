"""Production's log: what each line says, and what none may."""

import json
import logging
import smtplib
import threading
import uuid
import warnings

import pytest
from django.db import IntegrityError, transaction

from polveri.accounts.models import User
from polveri.operations.logs import JsonFormatter, capture_stray_output

PERSONAL = "maria.rossi@example.org"
ours, theirs = logging.getLogger("polveri.some"), logging.getLogger("library.some")
A_CONSTANT = "Retrying in %d seconds: %s"


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.INFO, "polveri")
    formatter = caplog.handler.formatter
    caplog.handler.setFormatter(JsonFormatter())

    def lines():
        assert "rossi" not in caplog.text.lower()
        return [json.loads(line) for line in caplog.text.splitlines()]

    yield lines
    caplog.handler.setFormatter(formatter)


@pytest.mark.parametrize(
    ("path", "route"),
    [
        ("/setup/Rossi/?email=Rossi", "/setup/<str:token>/"),
        ("/organisations/invitations/Rossi/", "/organisations/invitations/<str:token>/"),
        ("/Rossi", "unmatched"),
        ("/static/Rossi.css", "static"),
    ],
)
def test_a_request_is_logged_by_its_pattern(db, client, lines, path, route):
    headers = dict.fromkeys(("User-Agent", "Referer", "X-Forwarded-For", "X-Request-ID"), "Rossi")
    response = client.get(path, headers=headers)
    [line] = (each for each in lines() if "route" in each)
    assert (line["method"], line["route"], line["status"]) == ("GET", route, response.status_code)
    assert line["request_id"] == response["X-Request-ID"]
    assert "127.0.0.1" not in str(line)


def test_the_proxy_s_id_is_kept_and_an_invented_method_is_not(db, client, lines):
    given = uuid.uuid4().hex
    client.generic("ROSSI", "/", headers={"X-Request-ID": given})
    assert {line["request_id"] for line in lines()} == {given}
    assert lines()[-1]["method"] == "other"


def test_a_crash_shows_where_and_in_which_request_but_not_what(db, client, lines, monkeypatch):
    monkeypatch.setattr("polveri.views.render", lambda request, *_: int(request.GET["q"]))
    client.raise_request_exception = False
    response = client.get("/", {"q": PERSONAL})
    crash, request = lines()
    assert crash["request_id"] == request["request_id"] == response["X-Request-ID"]
    assert (crash["level"], request["status"]) == ("ERROR", 500)
    [error] = crash["errors"]
    assert error["type"] == "builtins.ValueError"
    assert any("polveri/views.py" in frame and frame.endswith(" home") for frame in error["stack"])


def test_a_refused_host_is_not_quoted(db, client, lines):
    assert client.get("/", headers={"Host": "rossi.example.org"}).status_code == 400
    assert lines()[0]["logger"] == "django.security.DisallowedHost"


def test_errors_give_their_codes_and_causes(db, lines):
    User.objects.create(email=PERSONAL)
    try:
        with transaction.atomic():
            User.objects.create(email=PERSONAL)
    except IntegrityError:
        ours.exception("Not saved.")
    ours.error("Not sent.", exc_info=smtplib.SMTPSenderRefused(553, b"no", PERSONAL))
    ours.error("Not read.", exc_info=PermissionError(13, "Denied", PERSONAL))
    saved, sent, read = ([each["code"] for each in line["errors"]] for line in lines())
    assert saved in ([None, "SQLITE_CONSTRAINT_UNIQUE"], [None, "23505"])
    assert (sent, read) == (["553"], ["EACCES"])


def test_warnings_and_dying_threads_are_lines_too(lines, monkeypatch):
    monkeypatch.setattr(threading, "excepthook", None)
    with warnings.catch_warnings(action="always"):
        capture_stray_output()
        warnings.warn(PERSONAL, UserWarning, stacklevel=1)
    (thread := threading.Thread(target=int, args=[PERSONAL])).start()
    thread.join()
    warning, death = lines()
    assert warning["message"] == "A warning of the kind UserWarning."
    assert "test_logs.py:" in warning["source"]
    assert death["errors"][0]["type"] == "builtins.ValueError"


def test_only_constant_words_and_harmless_values_are_written(lines):
    theirs.warning(f"No such user: {PERSONAL}")
    theirs.warning(ValueError(PERSONAL))
    theirs.warning(A_CONSTANT, 3, OSError(PERSONAL))
    theirs.warning("From %(who)s, %(count)d times", {"who": PERSONAL, "count": 2})
    ours.warning("%s wrote %r", User(pk=7, email=PERSONAL), "Rossi")
    ours.warning("File %s: %s", "ab" * 32, "SMTPRecipientsRefused")
    assert [line["message"] for line in lines()] == [
        "[withheld]",
        "[withheld]",
        "Retrying in 3 seconds: OSError",
        "From [withheld], 2 times",
        "7 wrote '[withheld]'",
        f"File {'ab' * 32}: SMTPRecipientsRefused",
    ]
    assert "test_logs.py:" in lines()[0]["source"]
