"""Writing a message, and delivering it by mail once its transaction is committed."""

import logging
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils import timezone, translation

from polveri.accounts.models import User
from polveri.inbox.models import Message
from polveri.jobs import queue
from polveri.jobs.models import Job
from polveri.jobs.running import Postponed
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

JOB_KIND = "mail"
_FIRST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(hours=2)
_GIVEN_UP_AFTER = timedelta(days=5)

logger = logging.getLogger(__name__)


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
        job=queue.enqueue(JOB_KIND),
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
    try:
        mail.send()
    except OSError as error:  # The errors of SMTP are among these.
        if timezone.now() - message.created_at > _GIVEN_UP_AFTER:
            raise
        logger.warning("Message %s was not sent: %s", message.pk, type(error).__name__)
        raise Postponed(min(_FIRST_WAIT * 2 ** min(job.attempts - 1, 10), _LONGEST_WAIT)) from None
    if message.recipient_id:
        Message.objects.filter(pk=message.pk).update(sent_at=timezone.now())
    else:
        message.delete()  # Nobody can read it here, and its link may be a secret.
