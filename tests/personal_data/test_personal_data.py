"""Downloading one's data, and closing one's account."""

import json
import time
from io import BytesIO
from zipfile import ZipFile

import pytest
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from allauth.mfa.totp.internal.auth import TOTP
from allauth.socialaccount.models import SocialAccount
from django.contrib.sessions.models import Session
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db.models import CASCADE, ForeignObjectRel
from django.test import Client

from assessments.drafts import sharing
from assessments.drafts.dossiers import empty_document
from assessments.models import Dossier
from assessments.pages.paper_check.keeping import start_blank
from assessments.paper_check.models import Check
from assessments.personal_data.consequences import consequences_for
from assessments.review import vault
from polveri.accounts.models import User
from polveri.inbox.models import Message
from polveri.organisations import members
from polveri.tokens.issuing import issue
from tests.support.pages import Page, visit
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db

EXPORT, CLOSE, PASSWORD = "/accounts/export/", "/accounts/close/", "ghiaia-e-sabbia-42"


def signed_in(user):
    user.set_password(PASSWORD)
    user.save()
    client = Client()
    client.cookies["django_language"] = "en"
    client.force_login(user)
    return client


def exported(user):
    with ZipFile(BytesIO(signed_in(user).post(EXPORT).getvalue())) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def one(files, ending):
    (content,) = (content for name, content in files.items() if name.endswith(ending))
    return content


def close(user):
    """Whether it was closed. It sends the form even where the page offers none."""
    shown = consequences_for(user).digest
    signed_in(user).post(CLOSE, {"address": user.email, "shown": shown})
    user.refresh_from_db()
    return not user.is_active


def secure(user):
    EmailAddress.objects.get_or_create(user=user, email=user.email)
    SocialAccount.objects.create(user=user, provider="gateway", uid="person-1")
    return TOTP.activate(user, "JBSWY3DPEHPK3PXP").instance.data["secret"]


def attach(opened, name="scheda.pdf"):
    opened.post("attachments/", file=SimpleUploadedFile(name, b"%PDF scheda"), kind="other")


def test_the_export_holds_the_users_own_and_nothing_closed_to_them(filing, owner):
    attach(filing.opened, "a:b.pdf")
    draft = filing.opened.file()
    filing.requested().act("noted", text="Nota riservata")
    secret, factor = issue(owner, "Gestionale", 30, True), secure(owner)
    start_blank(owner)
    stranger = Person("stranger")
    stranger.post("/dossiers/example/")

    files = exported(owner)
    account = json.loads(files["account.json"])
    assert (account["email"], account["tokens"][0]["name"]) == (owner.email, "Gestionale")
    assert (account["identities"][0]["uid"], len(account["second_factors"])) == ("person-1", 1)
    assert [each["manages"] for each in account["memberships"]] == [True]
    assert json.loads(one(files, f"{filing.dossier.pk}/dossier.json")) == draft
    assert one(files, "versions/1/attachments/01-a_b.pdf") == b"%PDF scheda"
    assert one(files, "versions/1/result.json").decode() == filing.case.version.result_file
    assert vault.read(filing.paper("request").sha256) in files.values()
    assert len(json.loads(files["messages.json"])) == 3
    assert [each["verb"] for each in json.loads(files["acts.json"])["acts"]] == ["submitted"]
    assert sum(name.startswith("checks/") for name in files) == 1
    assert len({name.split("/")[1] for name in files if name.startswith("dossiers/")}) == 1
    everything = b"".join(files.values())
    assert b"Documentare il limo." in everything
    for hidden in ("Nota riservata", "stranger@", secret, factor, owner.password):
        assert hidden.encode() not in everything


def test_an_officer_takes_their_own_words_only_while_they_may_read_the_case(filing):
    filing.in_review().act("noted", text="Nota riservata")
    files = exported(officer := filing.officer.user)
    assert b"Nota riservata" in files["acts.json"]
    assert not any(name.startswith("dossiers/") for name in files)

    officer.role = "applicant"
    acts = json.loads(exported(officer)["acts.json"])["acts"]
    assert [sorted(each) for each in acts] == [["at", "case", "verb"]] * 2


def test_a_lost_file_is_named_and_the_rest_still_comes(blank, owner):
    attach(blank)
    assert one(exported(owner), "attachments/01-scheda.pdf") == b"%PDF scheda"
    default_storage.delete(blank.row.attachments.get().file.name)
    files = exported(owner)
    assert b"attachments/01-scheda.pdf" in files["README.txt"]
    assert one(files, "dossier.json")


def test_exports_are_limited(owner):
    client = signed_in(owner)
    assert [client.post(EXPORT).status_code for _ in range(6)] == [200] * 5 + [429]


def test_both_need_a_recent_proof_of_identity(owner, monkeypatch):
    client, now = signed_in(owner), time.time
    form = visit(client, CLOSE)
    monkeypatch.setattr(time, "time", lambda: now() + 3600)
    for page in (Page(client, client.post(EXPORT, follow=True)), form.send(address=owner.email)):
        assert page.url.startswith("/accounts/reauthenticate/")
    client.post(page.url, {"password": "a wrong one"})
    assert User.objects.get().is_active
    client.post(page.url, {"password": PASSWORD})
    assert not User.objects.get().is_active


def test_closing_needs_the_address_and_deletes_only_what_the_page_said(owner, store, blank):
    page = visit(signed_in(owner), CLOSE)
    assert "not the address" in page.send(address="other@example.org").error_of("address")
    store(empty_document("Cava") | {"title": "Nuova"})
    again = page.send(address=owner.email)
    assert "something has changed" in again.text()
    assert "Nuova" in again.text("goes")
    assert "Your account is closed." in again.send(address=owner.email.upper()).text()


def test_closing_erases_the_person_and_keeps_the_records(
    filing, blank, owner, mailoutbox, django_capture_on_commit_callbacks, monkeypatch
):
    attach(filing.opened)
    attach(blank)
    stored = blank.row.attachments.get().file.name
    filing.approved().opened.post("filing/reopen/", kind="change")
    attach(filing.opened, "mai presentato.pdf")
    secret, address = issue(owner, "Gestionale", 30, True), owner.email
    start_blank(owner)
    members.invite(owner, filing.dossier.organisation, "new@example.org", True, None)
    secure(owner)
    elsewhere = signed_in(owner)
    page = visit(elsewhere, CLOSE)
    assert filing.dossier.title in page.text("stays")
    assert "Untitled dossier" in page.text("goes")

    monkeypatch.setattr("polveri.jobs.queue.send", lambda job: None)
    with django_capture_on_commit_callbacks(execute=True):
        assert close(owner)

    assert list(Dossier.objects.all()) == [filing.dossier]
    assert not default_storage.exists(stored)
    assert [each.name for each in filing.dossier.attachments.all()] == ["scheda.pdf"]
    assert filing.case.state == "approved"
    firm = Dossier.objects.get().organisation
    assert (firm.name, firm.invitations.count()) == ("Account chiuso", 0)
    assert not (owner.memberships.current() or owner.inbox.all() or Check.objects.all())
    assert not any(each.objects.exists() for each in (EmailAddress, SocialAccount, Authenticator))
    assert not any(address in str(each.get_decoded()) for each in Session.objects.all())
    assert visit(elsewhere, "/dossiers/").url.startswith("/accounts/login/")
    assert Client().get("/api/v1/me", HTTP_AUTHORIZATION=f"Bearer {secret}").status_code == 401
    assert not owner.has_usable_password()
    assert address in filing.officer.visit(filing.desk + "history/").text()
    call_command("verify")

    run_jobs("mail")
    assert "[Polveri] Account chiuso" in [
        each.subject for each in mailoutbox if each.to == [address]
    ]
    assert not Message.objects.filter(address=address)
    assert "Account closed" in Person("admin", "admin").visit("/administration/").text()
    assert User.objects.create(email=address).pk != owner.pk


def test_an_open_case_needs_someone_left_to_answer(filing, owner):
    filing.requested()
    assert str(filing.case) in visit(signed_in(owner), CLOSE).text("obstacles")
    partner = Person("partner")
    studio = members.found(partner.user, "Studio")
    sharing.share(owner, filing.dossier, studio, False, None)
    assert not close(owner)
    sharing.share(owner, filing.dossier, studio, True, None)
    assert close(owner)
    assert partner.visit(filing.opened.url + "filing/").status == 200
    assert not close(partner.user)


def test_an_organisation_keeps_a_manager_and_its_drafts(blank, owner):
    colleague = Person("colleague")
    membership = blank.row.organisation.memberships.create(user=colleague.user)
    assert "no manager" in visit(signed_in(owner), CLOSE).text("obstacles")
    assert not close(owner)
    members.change(owner, membership, True, None)
    assert close(owner)
    assert colleague.visit(blank.url).status == 200


def test_an_officers_open_cases_return_to_the_queue(filing):
    filing.in_review().act("advised", filing.technician, outcome="favourable", text="Nulla osta.")
    officer, technician = filing.officer.user, filing.technician.user
    assert str(filing.case) in visit(signed_in(officer), CLOSE).text("stays")
    assert close(officer)
    assert (filing.case.officer, filing.case.technician) == (None, technician)
    technician.role = "applicant"
    assert close(technician)
    assert (filing.case.technician, filing.case.state) == (None, "in_review")
    assert Person("next", "officer").visit(filing.desk + "history/").status == 200


def test_the_last_admin_stays():
    first, second = (Person(name, "admin").user for name in ("first", "second"))
    assert (close(first), close(second)) == (True, False)


def test_whatever_outlasts_an_account_is_known():
    """A new table that points at a user goes with the account, or is in the page on privacy."""
    links = User._meta.get_fields(include_hidden=True)
    kept = {
        link.related_model.__name__
        for link in links
        if isinstance(link, ForeignObjectRel) and link.on_delete is not CASCADE
    }
    assert kept - {"Export", "Job"} == {
        *("Act", "Case", "Remark", "Version", "Declaration", "Dossier", "Entry"),
        *("Membership", "Closure", "Change", "Publication", "Withdrawal"),
    }
