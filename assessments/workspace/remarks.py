"""The Regione's open remarks, each with the page and the field that it is about."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.presentation.labels import Labels
from assessments.review.models import Remark, State
from assessments.services.keys import owner_key, path_of
from assessments.services.problems import Path
from assessments.workspace.dossier import Workspace

_OWN_PAGE = ("areas", "sources", "flows", "receptors", "stacks")
# Where each other part is edited: a step, or a page's name. A field's own place comes first.
_PLACES: dict[Path, int | str] = {
    **{(name,): 1 for name in ("title", "edition", "applicant", "site")},
    **{(part, "rain_days"): 9 for part in ("site", "origins")},
    ("site", "terrain"): 11,
    ("site", "sensitivity_in_report"): "sensitivity",
    ("site", "background_pm10_ug_m3"): 11,
    ("origins", "flows"): 4,
    ("origins",): 11,
    ("schedule",): 2,
    ("wind",): 7,
    ("groups",): 12,
    ("stacks",): "stacks",
    ("practices",): "practices",
    ("attachments",): "attachments",
    ("answers",): "report",
}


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
        case (str(name), int(index), *_rest) if name in _OWN_PAGE:
            return workspace.url(f"{name}_edit", workspace.document[name][index].pk)
    place = _PLACES.get(path[:2]) or _PLACES.get(path[:1])
    return (
        workspace.url("step", place)
        if isinstance(place, int)
        else workspace.url(place)
        if place
        else ""
    )
