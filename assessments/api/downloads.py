"""An answer that is a file."""

from io import BytesIO
from typing import IO

from django.conf import settings
from django.http import FileResponse, HttpRequest
from django.utils.translation import gettext as _

from assessments.api.access import too_many
from assessments.api.errors import Failure, server_error
from assessments.downloads import ordering
from polveri.accounts.views import signed_in
from polveri.jobs.models import Job
from polveri.jobs.waiting import wait_for
from polveri.jobs.wording import reason_of
from polveri.outages.page import RETRY_AFTER
from polveri.throttling import pages
from polveri.web.downloads import has_hung_up

_IN_ITS_SLOT_S, _ASK_AGAIN_S = 2, 10


def download(name: str, content: bytes | IO[bytes], kind: str) -> FileResponse:
    stream = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(filter(str.isprintable, name))
    return FileResponse(stream, as_attachment=True, filename=name, content_type=kind)


def made(request: HttpRequest, order: ordering.Order, kind: str) -> FileResponse:
    """The request waits for the file's job, for as long as a job may last, if it can rest."""

    def goes_on(waited_s: float) -> bool:
        is_resting, is_long = pages.slots().rest(), waited_s >= _IN_ITS_SLOT_S
        if is_long and not is_resting:
            text = _("The file is being made. Ask for it again in {seconds} s.")
            raise too_many(text, _ASK_AGAIN_S)
        longest_s = settings.JOB_SECONDS + settings.SHORT_JOB_SECONDS
        return waited_s < longest_s and not (is_long and has_hung_up(request))

    row = ordering.ask(signed_in(request), order, stops_earlier=False)
    job = wait_for(row.job, goes_on, or_run=True)
    if job and job.state == Job.State.FAILED:
        raise Failure(409, "file_failed", why) if (why := reason_of(job)) else server_error()
    if job and job.state == Job.State.DONE and (content := ordering.opened(row)):
        return download(row.name, content, kind)
    text = _("The file is not ready yet. Ask for it again.")
    raise Failure(503, "unavailable", text, headers=RETRY_AFTER)
