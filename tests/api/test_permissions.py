"""Every operation as every kind of caller. An operation with no rule fails."""

import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.utils import timezone

from assessments.drafts import reporting
from polveri.accounts.models import User
from polveri.organisations import members
from tests.support.api import Caller, operations
from tests.support.haul import ready_dossier
from tests.support.review import run_jobs

pytestmark = pytest.mark.django_db

PUBLIC = {"assess_dossier", "list_editions", "get_edition", "get_dossier_schema"}
PUBLIC |= {"list_supplements", "get_supplement"}
OWN = {"get_account", "list_dossiers", "list_cases", "create_dossier"}
READ = {"get_dossier", "get_result", "get_attachment", "get_report", "get_report_pdf"}
READ |= {"check_submission", "get_report_docx", "get_workbook"}
WRITE = {"replace_dossier", "attach_file", "request_report", "submit_dossier", "answer_remark"}
CASE = {"get_case", "get_paper", "get_version", "get_package", "get_version_docx"}
CASE |= {"get_version_workbook"}
MAKERS = ["downloads.files.report_docx", "exchange.workbook.out.workbook_bytes"]

ROLES = ["applicant", "officer", "technician", "admin"]
EDITORS = ["manager", "member", "editor", "officer who edits"]
INSIDERS = [*EDITORS, "reader", "read-only token"]
NO_TOKEN = ["nobody", "signed in by cookie"]
DEAD_TOKEN = ["suspended"]
CALLERS = [*NO_TOKEN, *DEAD_TOKEN, *ROLES, "former member", "former partner", *INSIDERS]


def expected(name, who):
    """What stops the caller, or None if nothing does."""
    assert name in PUBLIC | OWN | READ | WRITE | CASE
    if who in DEAD_TOKEN or (who in NO_TOKEN and name not in PUBLIC):
        return 401
    if who == "read-only token" and name in WRITE | {"create_dossier"}:
        return 403
    if name in CASE:
        return None if who in [*INSIDERS, "officer", "technician"] else 404
    if name in READ | WRITE and who not in INSIDERS:
        return 404
    return 403 if name in WRITE and who not in EDITORS else None


def caller_of(who, dossier, owner):
    if who in NO_TOKEN:
        caller = Caller()
        if who != "nobody":
            caller.client.force_login(owner)
        return caller
    if who in ("manager", "read-only token", "suspended"):
        caller = Caller(owner, can_write=who != "read-only token")
        User.objects.filter(pk=owner.pk).update(is_active=who != "suspended")
        return caller
    role = who.split()[0]
    user = User.objects.create(email="v@example.org", role=role if role in ROLES else "applicant")
    ends_at = timezone.now() if who.startswith("former") else None
    if who.endswith("member"):
        dossier.organisation.memberships.create(user=user, ends_at=ends_at)
    elif who not in ROLES:
        own = members.found(user, "Un’altra impresa")
        dossier.shares.create(organisation=own, can_edit=who != "reader", ends_at=ends_at)
    return Caller(user)


@pytest.fixture
def attempt(api, path, filing, monkeypatch):
    """On a case whose request is answered, every operation succeeds for who has the right."""
    monkeypatch.setattr(reporting, "report_pdf", lambda *_: b"%PDF")
    for maker in MAKERS:
        monkeypatch.setattr(f"assessments.{maker}", lambda *_, **__: b"PK")
    api.attach(path)
    filing.requested()
    api.call("put", f"{path}/remarks/1", {"answer": "Misurato."})
    api.call("post", f"{path}/report")
    run_jobs(reporting.JOB_KIND)
    values = {"dossier": filing.dossier.pk, "case": filing.case.pk, "edition": "prqa-2018"}
    values |= {"paper": filing.paper("report").pk, "number": 1, "version": 1}
    values["supplement"] = "prqa-2018-stacks"
    values["sha256"] = hashlib.sha256(b"scheda").hexdigest()
    revision = api.get(path)["revision"]

    def attempt(caller, name):
        method, template = operations()[name]
        body = {"answer": "Sì."} if name == "answer_remark" else ready_dossier()
        form = {"file": SimpleUploadedFile("a.txt", b"a")} if name == "attach_file" else None
        with transaction.atomic():
            response = caller.call(
                method, template.format(**values), body, form=form, revision=revision
            )
            transaction.set_rollback(True)
        return response

    return attempt


def test_each_caller_reaches_what_they_may_and_no_more(attempt, filing, owner):
    wrong = {}
    for who in CALLERS:
        with transaction.atomic():
            caller = caller_of(who, filing.dossier, owner)
            for name in operations():
                response = attempt(caller, name)
                seen = response.status_code if response.status_code >= 300 else None
                if seen != expected(name, who):
                    wrong[who, name] = seen, expected(name, who)
                elif not seen and name in ("list_dossiers", "list_cases"):
                    may_open = not expected(name.replace("list", "get")[:-1], who)
                    assert response.json()["count"] == may_open, (who, name)
            transaction.set_rollback(True)
    assert wrong == {}


def test_an_officer_who_edits_the_dossier_reads_its_case_as_an_applicant(filing, owner):
    filing.in_review().act("noted", text="Sentire il Comune.")
    case = caller_of("officer who edits", filing.dossier, owner).get(f"cases/{filing.case.pk}")
    assert [act["kind"] for act in case["acts"]] == ["submitted", "opened"]
