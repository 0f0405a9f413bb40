"""The Regione's open remarks, each with the page and the field that it is about."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.presentation.labels import Labels
from assessments.review.models import Remark, State
from assessments.services.keys import owner_key, path_of
from assessments.services.problems import Path
from assessments.services.schema.declarations import has_item_pages
from assessments.workspace.dossier import Workspace
from assessments.workspace.links import entry_url, page_url


@dataclass
class Asked:
    """`path` is empty for a general remark, and for one whose item has been deleted."""

    remark: Remark
    path: Path
    label: str
    page: str
    is_elsewhere: bool

    @property
    def url(self) -> str:
        return f"{self.page}#remark-{self.remark.pk}"

    @property
    def name(self) -> str:
        return f"remark-{self.remark.pk}"


def open_remarks(workspace: Workspace) -> list[Asked]:
    if not (case := workspace.case) or case.state != State.INFO_REQUESTED:
        return []
    labels, found = Labels(workspace.draft.assessment, workspace.writer), []
    for remark in case.remarks.filter(is_open=True):
        path, pin = _path_now(remark, workspace), tuple(remark.pin)
        is_known = path and owner_key(pin) in labels.owners
        label = labels.whole(pin) if is_known else remark.label or _("General remark")
        page = _page_of(path, workspace)
        found.append(Asked(remark, path, label, page or workspace.url("filing"), bool(page)))
    return found


def _path_now(remark: Remark, workspace: Workspace) -> Path:
    if not remark.entry:
        return path_of(workspace.document, tuple(remark.pin)) or ()
    name, _code, *rest = remark.pin
    places = (i for i, item in enumerate(workspace.document[name]) if item.pk == remark.entry)
    return next(((name, index, *rest) for index in places), ())


def _page_of(path: Path, workspace: Workspace) -> str:
    match path:
        case (str(name), int(index), *_rest) if has_item_pages(name):
            return entry_url(workspace, name, workspace.document[name][index])
    return page_url(workspace, path)
