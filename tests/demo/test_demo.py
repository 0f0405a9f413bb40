import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from assessments.inventory.models import Tally
from assessments.management.commands import demo
from assessments.models import Dossier
from assessments.review import letters
from assessments.review.models import Case, State
from polveri.accounts.models import User
from polveri.audit.models import Entry
from polveri.inbox.models import Message
from polveri.jobs.models import Job

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    monkeypatch.setattr(letters, "pdf_of", lambda act, kind, _: f"{kind} {act.code}".encode())
    monkeypatch.setattr(demo, "call_command", lambda *args, **options: None)  # It is migrated.


def test_it_gives_every_state_and_a_sign_in_for_every_role():
    call_command("demo", stdout=(printed := StringIO()))
    assert {case.state for case in Case.objects.all()} == set(State.values) - {"draft"}
    assert Dossier.objects.filter(cases=None).exists()
    assert {"no_action", "monitoring", "incompatible"} <= {c.verdict for c in Case.objects.all()}
    assert Tally.objects.filter(is_exceeded=True).exists()
    assert set(Tally.objects.values_list("algorithm", flat=True)) >= set(range(1, 7))
    assert not Job.objects.exclude(state="done").exists()
    times = list(Entry.objects.order_by("pk").values_list("at", flat=True))
    assert times == sorted(times)
    assert set(Message.objects.values_list("created_at", flat=True)) <= set(times)
    sign_ins = re.findall(r"(\w+) +(\S+@\S+) +(\S+)", printed.getvalue())
    assert {role for role, _, _ in sign_ins} == set(User.Role.values)
    for role, email, password in sign_ins:
        page = Client().post(
            "/accounts/login/", {"login": email, "password": password}, follow=True
        )
        lands_on = {"applicant": "/dossiers/", "admin": "/administration/"}.get(role, "/review/")
        assert page.request["PATH_INFO"] == lands_on


def test_it_refuses_where_there_are_data(example):
    with pytest.raises(CommandError, match="already has accounts"):
        call_command("demo")
    assert (User.objects.count(), Dossier.objects.count()) == (1, 1)
