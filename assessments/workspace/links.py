"""From the key of an input to its field in the wizard."""

from assessments.drafts.entry import Entry
from assessments.services.keys import Key, path_of
from assessments.services.sources.pile_handling import PileHandlingSource
from assessments.workspace.dossier import Workspace

_OWN_PAGE = ("areas", "sources", "flows", "receptors", "stacks")


def entry_url(workspace: Workspace, name: str, entry: Entry) -> str:
    """Empty for an item that is not stored: it is being typed, on this very page."""
    return "" if entry.pk is None else workspace.url(f"{name}_edit", entry.pk)


def input_url(workspace: Workspace, key: Key, step: int) -> str:
    """`step` holds the field, unless it belongs to an item of a list or to the wind."""
    name = str(key[0])
    if name not in _OWN_PAGE or len(key) == 1:
        page = workspace.url("step", PileHandlingSource.home_step if name == "wind" else step)
        return f"{page}#id_{'-'.join(map(str, key))}"
    match key[2:]:
        case ("geometry",):
            field = "coordinates"
        case ("distances_m", area):
            field = f"distance-{_entry(workspace, ('areas', area)).pk}"
        case rest:
            field = "-".join(map(str, rest))
    return f"{entry_url(workspace, name, _entry(workspace, key))}#id_{field}"


def _entry(workspace: Workspace, key: Key) -> Entry:
    path = path_of(workspace.document, key[:2])
    assert path, "the key comes from this document"
    entry: Entry = workspace.document[str(path[0])][path[1]]
    return entry
