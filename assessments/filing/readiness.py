"""What still stands between a draft and its submission."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from assessments.documents.edits import citations
from assessments.models import BackgroundRequest
from assessments.wizard.edition.offer import must_move
from assessments.wizard.notices import notices_of
from assessments.wizard.progress import progress_of
from assessments.wizard.remarks import open_remarks
from assessments.wizard.workspace import Workspace


def obstacles_of(workspace: Workspace) -> Iterator[tuple[str, str]]:
    """Each with the address at which to see to it."""
    if must_move(workspace):
        text = _("The dossier’s edition of the method is withdrawn: move to another.")
        yield text, workspace.url("dossier_edition")
    notices = notices_of(workspace)
    for step in progress_of(workspace, notices):
        if step.state == "todo":
            text = _("Step {number} is still to do: {title}.")
            yield text.format(number=step.number, title=step.title), step.url
    for notice in notices:
        what = " · ".join(filter(None, [notice.title, notice.subject]))
        if notice.level == "error":
            yield f"{notice.level_name}: {what}", notice.url
        elif notice.is_open_warning:
            yield _("Warning with no answer: {what}").format(what=what), workspace.url("report")
    stored = workspace.dossier.attachments.exclude(file="").values_list("name", flat=True)
    named = [each["name"] for each in workspace.document["attachments"]]
    named += [holder[key] for holder, key in citations(workspace.document)]
    for name in sorted(set(named) - set(stored)):
        text = _("The file “{name}” is cited, but not attached.")
        yield text.format(name=name), workspace.url("attachments")
    fetching = BackgroundRequest.objects.filter(dossier=workspace.dossier).select_related("job")
    if any(each.job.is_under_way for each in fetching):
        yield _("The map’s background is still being fetched."), workspace.url("backgrounds")
    for each in open_remarks(workspace):
        if not each.remark.answer:
            text = _("Remark {number} has no answer: {what}")
            yield text.format(number=each.remark.number, what=each.label), each.url
