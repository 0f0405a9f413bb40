"""Writing a message, and delivering it by mail once its transaction is committed."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.utils import timezone, translation

from polveri.accounts.models import User
from polveri.inbox.models import Message
from polveri.jobs import queue
from polveri.jobs.models import Job
from polveri.jobs.running import Postponed, insist
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

JOB_KIND = "mail"
_FIRST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(hours=2)


def tell(to: User | str, write: Callable[[], tuple[str, str]], path: str) -> Message:
    """`write` gives the subject and the body in the active language. `to` may be an address."""
    subjects, bodies = {}, {}
    for language in LANGUAGES:
        with translation.override(language):
            subject, bodies[language] = write()
        subjects[language] = " ".join(subject.split())
    return Message.objects.create(
        recipient=to if isinstance(to, User) else None,
        address=to.email if isinstance(to, User) else to,
        subjects=subjects,
        bodies=bodies,
        path=path,
        job=queue.enqueue(JOB_KIND, queue=Job.Queue.MAIL),
    )


def public_url(path: str) -> str:
    return f"{settings.PUBLIC_URL.rstrip('/')}{path}"


def deliver(job: Job, progress: Callable[[int], None]) -> None:
    if not (message := Message.objects.filter(job=job, sent_at=None).first()):
        return
    mail = EmailMessage(
        f"[Polveri] {message.subjects[DEFAULT_LANGUAGE]}",
        f"{message.bodies[DEFAULT_LANGUAGE]}\n\n{public_url(message.path)}\n",
        to=[message.address],
        # The same id at every attempt lets a mail client drop a second copy.
        headers={"Message-ID": f"<{job.pk}@polveri>", "Auto-Submitted": "auto-generated"},
    )
    server = get_connection()
    try:
        server.open()
        server.send_messages([mail])
    except OSError as error:  # The errors of SMTP are among these.
        raise Postponed(_FIRST_WAIT, _LONGEST_WAIT) from error
    else:
        insist(lambda: _record_as_sent(message))  # Before the goodbye, which may hang.
    finally:
        with suppress(OSError):
            server.close()


def _record_as_sent(message: Message) -> None:
    row = Message.objects.filter(pk=message.pk)
    if message.recipient_id:
        row.update(sent_at=timezone.now())
    else:
        row.delete()  # Nobody can read it here, and its link may be a secret.
