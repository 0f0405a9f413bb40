"""The kinds of job. Each app lists its own when it is ready."""

from collections.abc import Callable
from typing import NamedTuple

from polveri.accounts.models import User
from polveri.jobs.models import Job

Progress = Callable[[int], None]
Handler = Callable[[Job, Progress], None]


def its_owner(user: User, job: Job) -> bool:
    return job.owner_id == user.pk


def nobody(user: User, job: Job) -> bool:
    return False


class Kind(NamedTuple):
    """The handler is pickled for the child that runs it, and may be killed at any point."""

    handler: Handler
    may_cancel: Callable[[User, Job], bool] = its_owner


KINDS: dict[str, Kind] = {}
