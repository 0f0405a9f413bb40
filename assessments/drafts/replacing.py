"""Putting a whole new document in the place of a stored one."""

import json

from assessments.drafts.entry import Document, Entry
from assessments.exchange.dossier_file import document_bytes
from assessments.services.keys import LISTS, names_of


def in_place_of(stored: Document, checked: Document) -> Document:
    """Items that were there keep their rows, and so their files and the remarks pinned to them."""
    document: Document = json.loads(document_bytes(checked))
    for name in LISTS.keys() & document.keys():
        before = stored.get(name, [])
        earlier = dict(zip(names_of(name, before), before, strict=True))
        items = zip(names_of(name, document[name]), document[name], strict=True)
        document[name] = [_on_row_of(earlier.get(key), item, name) for key, item in items]
    return document


def _on_row_of(earlier: Document | None, item: Document, name: str) -> Document:
    if not isinstance(earlier, Entry):
        return item
    entry = Entry(item)
    if name == "attachments":
        if item.get("sha256") not in (None, earlier.get("sha256")):
            return item  # The record of another file, which has yet to be attached.
        entry.update({key: earlier[key] for key in ("sha256", "size_bytes") if key in earlier})
    entry.pk = earlier.pk
    return entry
