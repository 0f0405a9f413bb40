"""Mail in production, when no server is named."""

import errno
from collections.abc import Sequence

from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


class NoServer(BaseEmailBackend):
    """Like a server that is down. Printing would put addresses and secret links in the log."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        raise ConnectionRefusedError(errno.ECONNREFUSED, "POLVERI_SMTP_URL is not set")
