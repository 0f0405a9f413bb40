"""Messages in the product, and the mail that follows them."""

import smtplib

import pytest
from django.core.mail.backends.locmem import EmailBackend

from polveri.inbox.models import Message
from polveri.jobs import queue
from polveri.jobs.models import Job
from polveri.organisations.members import found
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db


def test_each_change_of_state_is_mailed_once_to_those_who_can_edit(filing, mailoutbox):
    for name in ("edit", "read"):
        filing.opened.post("access/", code=found(Person(name).user, name).code, right=name)
    filing.requested().answer()
    filing.act("approved", reasons="Va bene.")
    assert mailoutbox == []
    run_jobs("mail")
    Job.objects.update(state="queued")
    run_jobs("mail")

    def received(name):
        mails = (mail for mail in mailoutbox if mail.to == [f"{name}@example.org"])
        return [mail.subject.split(":")[0].removeprefix("[Polveri] ") for mail in mails]

    assert (
        received("owner")
        == received("edit")
        == [
            "Istanza presentata",
            "Istruttoria avviata",
            "Integrazioni richieste",
            "Integrazioni presentate",
            "Istanza accolta",
        ]
    )
    assert (received("read"), received("officer")) == ([], ["Integrazioni presentate"])
    assert filing.case.acts.first().code in mailoutbox[0].body
    assert f"http://127.0.0.1:8000{filing.opened.url}filing/" in mailoutbox[0].body


def test_nothing_reaches_the_broker_before_the_commit(
    filing, monkeypatch, django_capture_on_commit_callbacks
):
    sent = []
    monkeypatch.setattr(queue, "send", sent.append)
    with django_capture_on_commit_callbacks(execute=True):
        filing.submit()
        assert sent == []
    assert Message.objects.get().job in sent


def test_a_title_cannot_add_a_header(filing, mailoutbox):
    filing.opened.visit("steps/1/").send(title="Cava\nBcc: x@example.org")
    filing.submit()
    run_jobs("mail")
    assert mailoutbox[0].recipients() == ["owner@example.org"]
    assert mailoutbox[0].message()["Subject"].endswith("Cava Bcc: x@example.org")


def test_refused_mail_is_tried_again_later_and_shows_meanwhile(
    filing, monkeypatch, mailoutbox, wait
):
    def refuse(server, mails):
        raise smtplib.SMTPServerDisconnected

    filing.submit()
    with monkeypatch.context() as broken:
        broken.setattr(EmailBackend, "send_messages", refuse)
        run_jobs("mail")
    assert "Version 1 was received" in filing.opened.client.get("/messages/").text
    run_jobs("mail")
    assert mailoutbox == []
    wait(2 / (24 * 60))
    run_jobs("mail")
    assert len(mailoutbox) == 1
    assert Message.objects.get().sent_at


def test_the_header_counts_unread_messages(filing):
    filing.in_review()
    assert '<span class="count">2</span>' in filing.opened.visit("filing/").html
    filing.opened.client.get("/messages/")
    assert 'class="count"' not in filing.opened.visit("filing/").html
