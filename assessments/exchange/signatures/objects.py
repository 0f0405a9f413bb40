"""Reading and comparing a PDF's objects, each as it stands in its own revision."""

import math
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject, NullObject, StreamObject

_MAX_NODES = 20_000
_ENCODING = {"/Length", "/Filter", "/DecodeParms"}
# Tools round the coordinates of the objects that they write again.
_ROUNDING = 1e-4


def resolved(value: Any) -> Any:
    value = value.get_object() if hasattr(value, "get_object") else value
    return None if isinstance(value, NullObject) else value


def raw(dictionary: Any, key: str) -> Any:
    """An entry, with its reference not followed."""
    return dictionary.raw_get(key) if dictionary and key in dictionary else None


def entry(dictionary: Any, key: str) -> Any:
    return resolved(raw(dictionary, key))


def items(value: Any) -> list[Any]:
    """An array's items, with their references not followed. A lone value is an array of one."""
    target = resolved(value)
    if isinstance(target, list):
        return list(list.__iter__(target))
    return [] if target is None else [value]


def inherited(node: Any, key: str) -> Any:
    for _ in range(32):
        if node is None or key in node:
            break
        node = entry(node, "/Parent")
    return entry(node, key)


def tree(roots: Any) -> Iterator[Any]:
    """The references to the nodes of a tree of pages, fields or numbers, in order."""
    pending = items(roots)[::-1]
    for _ in range(_MAX_NODES):
        if not pending:
            return
        node = pending.pop()
        yield node
        pending += items(raw(resolved(node), "/Kids"))[::-1]
    raise ValueError("The tree is too large, or has a cycle.")


def pages(revision: Any) -> list[Any]:
    return [node for node in tree(raw(revision.root, "/Pages")) if "/Kids" not in resolved(node)]


class Comparison:
    """Unless `deep`, two references to one object are equal: that object is compared by itself."""

    def __init__(self, *, deep: bool = False) -> None:
        self._deep = deep
        self._met: set[tuple[int, int]] = set()

    def same(self, old: Any, new: Any) -> bool:
        if isinstance(old, IndirectObject) and isinstance(new, IndirectObject):
            one_object = (old.idnum, old.generation) == (new.idnum, new.generation)
            if (one_object and not self._deep) or (old.idnum, new.idnum) in self._met:
                return True
            self._met.add((old.idnum, new.idnum))
        old, new = resolved(old), resolved(new)
        if isinstance(old, StreamObject) or isinstance(new, StreamObject):
            return self._same_stream(old, new)
        if isinstance(old, dict) and isinstance(new, dict):
            return self.same_but(old, new, ())
        if isinstance(old, list) and isinstance(new, list):
            return len(old) == len(new) and all(map(self.same, items(old), items(new)))
        if isinstance(old, Decimal) and isinstance(new, Decimal | int):
            return math.isclose(old, new, rel_tol=_ROUNDING)
        return bool(old == new)

    def same_but(self, old: Any, new: Any, free: Collection[str]) -> bool:
        keys = {*old, *new}.difference(free)
        return all(self.same(raw(old, key), raw(new, key)) for key in keys)

    def _same_stream(self, old: Any, new: Any) -> bool:
        if not (isinstance(old, StreamObject) and isinstance(new, StreamObject)):
            return False
        if old.encoded_data == new.encoded_data:
            return self.same_but(old, new, {"/Length"})
        return self.same_but(old, new, _ENCODING) and bool(old.data == new.data)
