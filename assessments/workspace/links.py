"""From the key of an input to its field in the wizard."""

from assessments.drafts.entry import Entry
from assessments.services.keys import Key, path_of
from assessments.services.schema.declarations import has_item_pages, place_of
from assessments.workspace.dossier import Workspace


def page_url(workspace: Workspace, key: Key) -> str:
    """The page that the schema names for a key or a path. Empty, if no page asks for it."""
    if not (place := place_of(key)):
        return ""
    page = place.page
    return workspace.url("step", page) if isinstance(page, int) else workspace.url(page)


def entry_url(workspace: Workspace, name: str, entry: Entry) -> str:
    """Empty for an item that is not stored: it is being typed, on this very page."""
    return "" if entry.pk is None else workspace.url(f"{name}_edit", entry.pk)


def input_url(workspace: Workspace, key: Key) -> str:
    if len(key) == 1 or not has_item_pages(key[0]):
        return f"{page_url(workspace, key)}#id_{'-'.join(map(str, key))}"
    match key[2:]:
        case ("geometry",):
            field = "coordinates"
        case ("distances_m", area):
            field = f"distance-{_entry(workspace, ('areas', area)).pk}"
        case rest:
            field = "-".join(map(str, rest))
    return f"{entry_url(workspace, str(key[0]), _entry(workspace, key))}#id_{field}"


def _entry(workspace: Workspace, key: Key) -> Entry:
    path = path_of(workspace.document, key[:2])
    assert path, "the key comes from this document"
    entry: Entry = workspace.document[str(path[0])][path[1]]
    return entry
