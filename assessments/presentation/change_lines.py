"""Changed inputs in words: each with its old and its new value."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from assessments.presentation.inputs import Input, Inputs
from assessments.presentation.writer import Writer
from assessments.services.changes import Difference
from assessments.services.keys import LISTS, Key

_SAID_BY_THE_NAME = (("id",), ("name",))
_HASH_SHOWN = 12


class Line(NamedTuple):
    """A value is empty where that version has none. Both are, if words cannot tell them apart."""

    label: str
    old: str
    new: str


class Item(NamedTuple):
    """`state` is `added`, `removed` or `changed`."""

    key: Key
    name: str
    state: str
    lines: list[Line]


class ChangeLines:
    def __init__(self, comparison: Difference, writer: Writer) -> None:
        self.old, self.new = Inputs(comparison.before, writer), Inputs(comparison.after, writer)
        self._renamed = comparison.renamed

    def renames(self) -> list[Item]:
        labels, items = self.new.labels, []
        for key, former in self._renamed.items():
            line = Line(labels.field((*key, *LISTS[str(key[0])])), former, str(key[1]))
            items.append(Item(key, labels.owner(key), "changed", [line]))
        return items

    def items(self, owners: dict[Key, list[Key]]) -> list[Item]:
        return [self._item(owner, keys) for owner, keys in owners.items()]

    def _item(self, owner: Key, keys: list[Key]) -> Item:
        old, new = self.old.of(owner), self.new.of(owner)
        if owner not in self.new.labels.owners:
            return Item(owner, self.old.labels.owner(owner), "removed", _whole(old, []))
        name = self.new.labels.owner(owner)
        if owner not in self.old.labels.owners:
            return Item(owner, name, "added", _whole([], new))
        lines: list[Line] = []
        for key in keys:
            # The line of the activity covers the kind and the factor.
            shown = (*owner, "kind") if key == (*owner, "factor") else key
            was, now = _under(shown, old), _under(shown, new)
            if key == ("wind", "classes"):
                lines.append(Line(self.new.labels.field(key), _classes(was), _classes(now)))
            elif differing := _lines(was, now):
                lines += differing
            elif (was and now) or len(keys) == 1:
                lines.append(Line(self.new.labels.field(key), "", ""))
            if key[-1] == "geometry":
                lines += self._distances[owner]
        return Item(owner, name, "changed", list(dict.fromkeys(lines)))

    @cached_property
    def _distances(self) -> dict[Key, list[Line]]:
        """A shape is not written out, so its change is told by the distances that it moves."""
        found: dict[Key, list[Line]] = defaultdict(list)
        for receptor in (key for key in self.new.labels.owners if key[0] == "receptors"):
            old = {each.key: each for each in self.old.of(receptor)}
            for new in _under((*receptor, "distances_m"), self.new.of(receptor)):
                if new.key in old and old[new.key].value != new.value:
                    values = old[new.key].value, new.value
                    found[receptor].append(Line(new.label, *values))
                    found["areas", new.key[-1]].append(Line(new.owner, *values))
        return found


def _under(key: Key, inputs: list[Input]) -> list[Input]:
    return [each for each in inputs if each.key[: len(key)] == key]


def _classes(inputs: list[Input]) -> str:
    pairs = zip(inputs[::2], inputs[1::2], strict=True)
    return "; ".join(f"{speed.value} ({share.value})" for speed, share in pairs)


def _whole(old: list[Input], new: list[Input]) -> list[Line]:
    """All that there is to say of an item that only one version has."""
    old, new = ([i for i in each if i.key[2:] not in _SAID_BY_THE_NAME] for each in (old, new))
    return _lines(old, new)


def _lines(old: list[Input], new: list[Input]) -> list[Line]:
    was, now = dict(_values(old)), dict(_values(new))
    lines = (Line(label, was.get(label, ""), now.get(label, "")) for label in was | now)
    return [line for line in lines if line.old != line.new]


def _values(inputs: list[Input]) -> Iterator[tuple[str, str]]:
    for each in inputs:
        if each.key[-1] == "sha256":
            yield each.label, f"{each.value[:_HASH_SHOWN]}…"
        elif each.key[2::2] != ("mitigations", "measure"):  # Its other lines name the measure.
            yield each.label, each.value
