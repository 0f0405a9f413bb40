"""The editions in the database."""

from typing import Any

from factors.edition import Edition
from factors.models import StoredEdition
from factors.shipped import DEFAULT_ID, shipped_editions


def load_shipped_editions(using: str = "default", **signal: Any) -> None:
    """A release may reword a shipped edition. A test keeps its numbers from ever changing."""
    for edition in shipped_editions().values():
        content = {"content": edition.model_dump_json()}
        StoredEdition.objects.using(using).update_or_create(id=edition.id, defaults=content)


def available_editions() -> dict[str, Edition]:
    """The default comes first."""
    stored = sorted(StoredEdition.objects.all(), key=lambda row: (row.id != DEFAULT_ID, row.id))
    return {row.id: row.edition for row in stored}
