"""Two versions of a dossier: the keys at which they differ, and the dossiers between them."""

from collections.abc import Iterable, Iterator
from typing import Any

from assessments.services.figures import Figures
from assessments.services.keys import LISTS, Key, owner_key, owners_of
from assessments.services.schema.dossier import Area, Dossier, Group
from assessments.services.schema.fields import Model
from assessments.services.schema.schedule import AreaSchedule
from assessments.services.schema.statements import Practices

Owners = dict[Key, Any]
_SETS = ("areas", "months", "adopted", "skipped_steps")  # Their order means nothing.
_COMPARED_WITHIN = ("schedule", "distances_m", "origins", "mitigations")


class Versions:
    def __init__(self, before: Figures, after: Figures) -> None:
        self.old, self.new = _owners(before), _owners(after)

    def at(self, key: Key) -> tuple[Any, Any]:
        """The value in each version. None where it has none."""
        owner = owner_key(key)
        old, new = self.old.get(owner), self.new.get(owner)
        for part in key[len(owner) :]:
            old, new = _child(old, part), _child(new, part)
        return old, new

    def comes_or_goes(self, key: Key) -> bool:
        old, new = self.at(key)
        return (old is None) != (new is None)

    def differences(self) -> Iterator[Key]:
        """An item that only one version has is one difference."""
        for key in self.new | self.old:
            yield from _differences(key, *self.at(key), is_open=True)

    def moved_on(self, owners: Owners, keys: Iterable[Key]) -> Owners:
        """These owners, with the later version's value at each of the keys."""
        owners = dict(owners)
        for key in keys:
            owner = owner_key(key)
            if owner in self.new:
                owners[owner] = _taken(owners.get(owner), self.new[owner], key[len(owner) :])
            else:
                del owners[owner]
        return owners

    def dossier(self, owners: Owners) -> Dossier:
        fields: dict[str, Any] = {name: [] for name in LISTS}
        for (name, *item), value in owners.items():
            if item:
                fields[str(name)].append(value)
            else:
                fields[str(name)] = value
        fields["groups"] = self._regrouped(fields["groups"], fields["areas"])
        return Dossier.model_construct(**fields)

    def _regrouped(self, groups: list[Group], areas: list[Area]) -> list[Group]:
        """Until the groups change, a new area is in those that it will be in, or else in all."""
        members = {group.id: set(group.areas) for group in groups}
        for area in {area.id for area in areas}.difference(*members.values()):
            later = (self.new.get(("groups", name)) for name in members)
            for name in [each.id for each in later if each and area in each.areas] or members:
                members[name].add(area)
        kept = {name: [a.id for a in areas if a.id in ids] for name, ids in members.items()}
        return [
            each.model_copy(update={"areas": kept[each.id]}) for each in groups if kept[each.id]
        ]


def _owners(figures: Figures) -> Owners:
    """An absent object is as good as one with nothing in it."""
    owners = owners_of(figures.dossier, figures.edition)
    owners["practices",] = figures.dossier.practices or Practices()
    owners["edition",] = figures.edition.id
    for area in figures.dossier.areas:
        owners["areas", area.id] = area.model_copy(
            update={"schedule": area.schedule or AreaSchedule()}
        )
    return owners


def _child(holder: Any, part: str | int) -> Any:
    if isinstance(holder, list):
        return holder[int(part)] if int(part) < len(holder) else None
    return holder.get(part) if isinstance(holder, dict) else getattr(holder, str(part), None)


def _differences(key: Key, old: Any, new: Any, *, is_open: bool) -> Iterator[Key]:
    """`is_open` says whether the parts of a value count one by one."""
    if old == new or (old in (None, "", []) and new in (None, "", [])):
        return
    parts: Iterable[str | int] = ()
    if isinstance(old, list) and isinstance(new, list):
        if key[-1] in _SETS and set(old) == set(new):
            return
        if is_open and key[-1] == "mitigations" and _line_up(old, new):
            parts = range(max(len(old), len(new)))
    elif is_open and isinstance(old, Model | dict) and isinstance(new, Model | dict):
        # As in its form, what lowers an emission comes after what makes it.
        parts = sorted(dict(new) | dict(old), key=lambda part: part == "mitigations")
    if not parts:
        yield key
    for part in parts:
        opens = isinstance(part, int) or (part in _COMPARED_WITHIN and key == owner_key(key))
        yield from _differences((*key, part), _child(old, part), _child(new, part), is_open=opens)


def _line_up(old: list[Any], new: list[Any]) -> bool:
    """Whether two lists have the same measures in the same places, but for one at the end."""
    first, second = ([getattr(m, "measure", m.kind) for m in each] for each in (old, new))
    return abs(len(old) - len(new)) <= 1 and first[: len(new)] == second[: len(old)]


def _taken(old: Any, new: Any, path: Key) -> Any:
    """What has become of another kind is taken whole."""
    if not path or type(old) is not type(new):
        return new
    part = path[0]
    value = _taken(_child(old, part), _child(new, part), path[1:])
    if isinstance(old, list):
        return [*old[: int(part)], *filter(None, [value]), *old[int(part) + 1 :]]
    if isinstance(old, dict):
        return {name: each for name, each in (old | {part: value}).items() if each is not None}
    return old.model_copy(update={part: value}) if part in type(old).model_fields else old
