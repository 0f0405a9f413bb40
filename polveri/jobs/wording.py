"""Why a job was stopped, in the page's language."""

from django.utils.translation import gettext_lazy as _

from polveri.jobs.models import Job

_REASONS = {
    Job.CANCELLED: _("The request was cancelled."),
    Job.OUT_OF_TIME: _(
        "The work was stopped, since it takes longer than this server allows. "
        "The administrator can raise the limit."
    ),
    Job.OUT_OF_MEMORY: _(
        "The work was stopped, since it needs more memory than this server allows. "
        "The administrator can raise the limit."
    ),
    Job.LOST: _("The work was cut short several times, by a restart or a fault of the server."),
}


def reason_of(job: Job) -> str:
    """Empty for an error of the job's own."""
    return str(_REASONS.get(job.failure, ""))
