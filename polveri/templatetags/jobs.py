"""A job as every page shows it: its progress and the button that cancels it, or why it failed."""

from typing import Any

from django import template

from polveri.jobs.kinds import KINDS
from polveri.jobs.models import Job
from polveri.jobs.wording import reason_of

register = template.Library()


@register.inclusion_tag("parts/job.html", takes_context=True)
def job_status(
    context: template.RequestContext,
    job: Job | None,
    running: str = "",
    failed: str = "",
    advice: str = "",
    id: str = "progress",
) -> dict[str, Any]:
    """`running` and `failed` name the work. The page fetches this part again while it is going."""
    if not job:
        return {}
    may_cancel = job.is_under_way and KINDS[job.kind].may_cancel(context["user"], job)
    words = {"running": running, "failed": failed, "reason": reason_of(job) or advice}
    return words | {"job": job, "id": id, "may_cancel": may_cancel}
