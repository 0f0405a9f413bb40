"""What still stands between a draft and its submission."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from assessments.drafts.edits import citations
from assessments.models import BackgroundRequest
from assessments.services.findings import Finding
from assessments.services.problems import Path
from assessments.workspace.dossier import Workspace
from assessments.workspace.editions import move_url, to_leave, withdrawn_text
from assessments.workspace.notices import Notice, notices_of
from assessments.workspace.progress import progress_of
from assessments.workspace.remarks import open_remarks
from factors.number_set import EDITION

_SKIPPED = ("skipped_steps",)  # A step of sources is settled by a source, or by being listed here.
_STEP_PATHS = {
    1: ("title",),
    2: ("schedule",),
    3: ("sources",),
    4: ("flows",),
    11: ("receptors",),
    12: ("areas",),
}


class Obstacle(NamedTuple):
    """`url` is the page at which to see to it, and `path` its place in the dossier file."""

    text: str
    url: str
    code: str
    path: Path = ()
    finding: Finding | None = None


def obstacles_of(workspace: Workspace) -> Iterator[Obstacle]:
    for own in to_leave(workspace):
        code = "edition_withdrawn" if own.kind == EDITION else "supplement_withdrawn"
        path = (EDITION,) if own.kind == EDITION else ("supplements", own.kind)
        yield Obstacle(withdrawn_text(own), move_url(workspace, own), code, path)
    notices = notices_of(workspace)
    for step in progress_of(workspace, notices):
        if step.state == "todo":
            text = _("Step {number} is still to do: {title}.")
            text = text.format(number=step.number, title=step.title)
            yield Obstacle(text, step.url, "step_to_do", _STEP_PATHS.get(step.number, _SKIPPED))
    for notice in notices:
        what = " · ".join(filter(None, [notice.title, notice.subject]))
        if notice.level == "error":
            yield Obstacle(f"{notice.level_name}: {what}", notice.url, *_cause_of(notice))
        elif notice.is_open_warning:
            text, finding = _("Warning with no answer: {what}"), _cause_of(notice)[2]
            url = workspace.url("report")
            yield Obstacle(text.format(what=what), url, "unanswered_warning", ("answers",), finding)
    stored = workspace.dossier.attachments.exclude(file="").values_list("name", flat=True)
    named = [each["name"] for each in workspace.document["attachments"]]
    named += [holder[key] for holder, key in citations(workspace.document)]
    for name in sorted(set(named) - set(stored)):
        text = _("The file “{name}” is cited, but not attached.")
        url = workspace.url("attachments")
        yield Obstacle(text.format(name=name), url, "not_attached", ("attachments",))
    fetching = BackgroundRequest.objects.filter(dossier=workspace.dossier).select_related("job")
    if any(each.job.is_under_way for each in fetching):
        text = _("The map’s background is still being fetched.")
        yield Obstacle(text, workspace.url("backgrounds"), "fetching_background")
    for each in open_remarks(workspace):
        if not each.remark.answer:
            text = _("Remark {number} has no answer: {what}")
            text = text.format(number=each.remark.number, what=each.label)
            yield Obstacle(text, each.url, "unanswered_remark", each.path)


def _cause_of(notice: Notice) -> tuple[str, Path, Finding | None]:
    if not isinstance(cause := notice.cause, Finding):
        return cause.code, cause.path, None
    if not notice.entry:
        return cause.code, (), cause
    index = notice.workspace.document[notice.about].index(notice.entry)
    return cause.code, (notice.about, index), cause
