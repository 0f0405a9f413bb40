"""A change to a draft as a list of edits, which can be taken back after other changes.

An edit names its item by the row, so that renaming, adding and removing items do not move it.
"""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any, Literal, TypedDict

from assessments.drafts.entry import Document
from assessments.drafts.paths import set_value, value_at

_LISTS = ("areas", "sources", "flows", "receptors")
_KEY_BY_KEY = ("schedule", "distances_m", "origins")  # Any other field changes as a whole.
Field = tuple[list[str], Any, Any]  # Its path, what it was, and what it becomes.
State = Literal["applied", "edited", "gone"]


class Edit(TypedDict):
    """All that changes in one item of a list. With no `part`, in the dossier's own schedule."""

    part: str
    row: int
    fields: list[Field]


def edits_between(before: Document, after: Document, stored: Document) -> list[Edit]:
    """The three have the same items in the same order. `stored` knows their rows."""
    own = [{"schedule": each["schedule"]} for each in (before, after)]
    edits = [Edit(part="", row=0, fields=list(_fields(own[0], own[1], [])))]
    for part in _LISTS:
        for old, new, entry in zip(
            before.get(part, ()), after.get(part, ()), stored[part], strict=True
        ):
            edits.append(Edit(part=part, row=entry.pk, fields=list(_fields(old, new, []))))
    return [edit for edit in edits if edit["fields"]]


def _fields(old: Document, new: Document, under: list[str]) -> Iterator[Field]:
    for key in old | new:
        if key in _KEY_BY_KEY and not under:
            yield from _fields(old.get(key) or {}, new.get(key) or {}, [key])
        elif old.get(key) != new.get(key):
            yield [*under, key], old.get(key), new.get(key)


class Patch:
    """Edits beside the document that they belong to."""

    def __init__(self, edits: list[Edit], document: Document) -> None:
        items = {(part, entry.pk): entry for part in _LISTS for entry in document[part]}
        items["", 0] = document
        self.edits = [(edit, items.get((edit["part"], edit["row"]))) for edit in edits]

    def apply(self) -> None:
        for edit, item in self.edits:
            assert item is not None
            for path, _, new in edit["fields"]:
                set_value(item, tuple(path), deepcopy(new))

    def items(self, state: State) -> list[tuple[str, Document]]:
        """Each with the name of its list."""
        return [(e["part"], item) for e, item in self.edits if item and _state(e, item) == state]

    def undo(self, *, edited_too: bool) -> None:
        """An item in which one of the edit's fields has changed again is left whole."""
        for edit, item in self.edits:
            if item and (edited_too or _state(edit, item) == "applied"):
                for path, old, _ in edit["fields"]:
                    set_value(item, tuple(path), deepcopy(old))


def _state(edit: Edit, item: Document) -> State:
    now = [_plain(value_at(item, tuple(path))) for path, _, _ in edit["fields"]]
    if now == [_plain(new) for _, _, new in edit["fields"]]:
        return "applied"
    return "gone" if now == [_plain(old) for _, old, _ in edit["fields"]] else "edited"


def _plain(value: Any) -> Any:
    """A form that is saved untouched may add or drop an empty value. That is no edit."""
    if isinstance(value, dict):
        value = {key: plain for key, each in value.items() if (plain := _plain(each)) is not None}
    elif isinstance(value, list):
        value = [_plain(each) for each in value]
    return None if value is False or value in ("", [], {}) else value
