"""The editions and the supplements that a draft can move to, and whether it should."""

from django.utils.translation import gettext as _

from assessments.exchange.dossier_file import edition_in
from assessments.presentation.provenance import KIND_NAMES
from assessments.review.models import State
from assessments.services.supplements import Fields, names_in, needed_kinds
from assessments.workspace.dossier import Workspace
from factors.edition import Edition
from factors.number_set import EDITION
from factors.store import Standing
from factors.supplements import KINDS


def in_use(workspace: Workspace) -> list[Standing]:
    """Its edition, and then each supplement that it needs."""
    edition = workspace.edition
    used = [edition, *map(edition.supplement, needed_kinds(workspace.document))]
    return [workspace.standings[each.id] for each in used]


def not_withdrawn(workspace: Workspace) -> list[Standing]:
    """Those in force come first, the default of each kind at their head."""
    usable = (each for each in workspace.standings.values() if not each.withdrawal)
    return sorted(usable, key=lambda each: not each.is_in_force)


def edition_to_replace(workspace: Workspace, document: Fields) -> Edition:
    """For a file that is to take the draft's place. Only by naming a supplement does it move."""
    offered = [*in_use(workspace), *not_withdrawn(workspace)]
    edition = edition_in(document, {each.id: each.numbers for each in offered})
    named = dict(names_in(document))
    if edition.stacks and edition.id != workspace.edition.id:
        return edition  # To name an edition that holds rules of its own is to name them.
    return edition.replacing(*(workspace.edition.supplement(k) for k in KINDS if k not in named))


def others_of(workspace: Workspace) -> dict[str, Standing]:
    """Of the kinds that it uses, in their order."""
    offered = not_withdrawn(workspace)
    return {
        each.id: each
        for own in in_use(workspace)
        for each in offered
        if each.kind == own.kind and each is not own
    }


def choices_of(workspace: Workspace) -> list[tuple[str, str]]:
    return [
        (each.id, workspace.writer.pick(each.numbers.title))
        for each in workspace.standings.of(EDITION)
        if each.id == workspace.edition.id or not each.withdrawal
    ]


def to_leave(workspace: Workspace) -> list[Standing]:
    """What is withdrawn. A case that is under way may keep it."""
    is_under_way = workspace.case and workspace.case.state != State.DRAFT
    return [] if is_under_way else [each for each in in_use(workspace) if each.withdrawal]


def move_url(workspace: Workspace, own: Standing) -> str:
    return f"{workspace.url('dossier_edition')}?to={workspace.standings.default(own.kind).id}"


def withdrawn_text(own: Standing) -> str:
    if own.kind == EDITION:
        return _("This dossier’s edition of the method is withdrawn: move it before submitting.")
    text = _("“{name}”: this dossier’s edition is withdrawn. Move to another before submitting.")
    return text.format(name=_(KIND_NAMES[own.kind]))


def edition_notices(workspace: Workspace) -> list[dict[str, str]]:
    if workspace.is_read_only:
        return []
    notices, withdrawn = [], to_leave(workspace)
    for own in in_use(workspace):
        default, url = workspace.standings.default(own.kind), move_url(workspace, own)
        if own in withdrawn:
            notices.append({"level": "warning", "text": withdrawn_text(own), "url": url})
        elif default.rank > own.rank:
            text = (
                _("There is a newer edition of the method: {title}.")
                if own.kind == EDITION
                else _("“{name}” has a newer edition: {title}.")
            )
            title = workspace.writer.pick(default.numbers.title)
            text = text.format(name=_(KIND_NAMES[own.kind]), title=title)
            notices.append({"level": "info", "text": text, "url": url})
    return notices
