"""The types of a document."""

from typing import Any

Document = dict[str, Any]


class Entry(dict[str, Any]):
    """An item of a document's list that remembers its row. A plain dict is a new item."""

    pk: int | None = None


def entry_with(document: Document, name: str, pk: int) -> Entry | None:
    return next((item for item in document[name] if getattr(item, "pk", None) == pk), None)
