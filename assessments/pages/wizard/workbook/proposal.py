"""A document that would take a draft's place, and what that would change."""

import hashlib
import json
from typing import Any

from assessments.drafts.entry import Document
from assessments.drafts.replacing import in_place_of
from assessments.exchange.dossier_file import document_bytes
from assessments.pages.wizard.edition.effect import outcomes_of
from assessments.pages.wizard.workbook.telling import unread_message
from assessments.workspace.dossier import Workspace

_ROWS_SHOWN = 300


class Proposal:
    """`after` is the draft as it would be. Making one raises `InvalidInput` if it cannot be."""

    def __init__(self, workspace: Workspace, document: Document, unread: list[str]) -> None:
        self._before, self._unread, self.after = workspace, unread, workspace.as_stored()
        document = document | {"edition": workspace.edition.id}
        document["attachments"] = _with_files(workspace, document.get("attachments", []))
        self.after.document = in_place_of(self.after.document, document)
        self.after.reassess()

    @property
    def seal(self) -> str:
        """Of both sides: a draft changes only in the way that its owner has seen."""
        revision = self._before.dossier.updated_at.isoformat().encode()
        return hashlib.sha256(revision + document_bytes(self.after.document)).hexdigest()

    def context(self) -> dict[str, Any]:
        """As `wizard/workbook/differences.html` takes it."""
        from assessments.exchange.workbook.differences import differences

        before, after = self._before, self.after
        old, new = (json.loads(document_bytes(each.document)) for each in (before, after))
        sheets = differences(old, new, before.edition, before.writer)
        return outcomes_of(before, after) | {
            "sheets": [(s, s.rows[:_ROWS_SHOWN], len(s.rows[_ROWS_SHOWN:])) for s in sheets],
            "removed": sum(row.what == "removed" for sheet in sheets for row in sheet.rows),
            "gaps": len(after.draft.problems),
            "unread": self._unread and unread_message(self._unread),
            "seal": self.seal,
        }


def _with_files(workspace: Workspace, listed: list[Document]) -> list[Document]:
    """A workbook holds no files, so it can describe a stored one, but never remove it."""
    stored = set(workspace.dossier.attachments.exclude(file="").values_list("name", flat=True))
    kept = {e["name"]: dict(e) for e in workspace.document["attachments"] if e["name"] in stored}
    items = []
    for item in listed:
        own = kept.pop(item["name"], None)
        words = {key: item.get(key) for key in ("kind", "description")}
        items.append(own | words if own else item)
    return [*items, *kept.values()]
