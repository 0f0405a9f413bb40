"""The editions that a draft can move to, and whether it should."""

from django.utils.translation import gettext as _

from assessments.review.models import State
from assessments.workspace.dossier import Workspace
from factors.store import Standing


def others_of(workspace: Workspace) -> dict[str, Standing]:
    """No withdrawn one. Those in force come first, the default at their head."""
    found = sorted(workspace.standings.items(), key=lambda pair: not pair[1].is_in_force)
    return {key: each for key, each in found if not each.withdrawal and key != workspace.edition.id}


def choices_of(workspace: Workspace) -> list[tuple[str, str]]:
    offered = {workspace.edition.id, *others_of(workspace)}
    return [
        (key, workspace.writer.pick(each.edition.title))
        for key, each in workspace.standings.items()
        if key in offered
    ]


def must_move(workspace: Workspace) -> bool:
    """A case that is under way may keep a withdrawn edition."""
    is_under_way = workspace.case and workspace.case.state != State.DRAFT
    return bool(workspace.standings[workspace.edition.id].withdrawal and not is_under_way)


def edition_notice(workspace: Workspace) -> dict[str, str] | None:
    if workspace.is_read_only:
        return None
    if must_move(workspace):
        text = _("This dossier’s edition of the method is withdrawn: move it before submitting.")
        return {"level": "warning", "text": text}
    own = workspace.standings[workspace.edition.id]
    default = next(each for each in workspace.standings.values() if each.is_in_force)
    if default.rank <= own.rank:
        return None
    text = _("There is a newer edition of the method: {title}.")
    return {
        "level": "info",
        "text": text.format(title=workspace.writer.pick(default.edition.title)),
    }
