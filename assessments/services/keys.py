"""Names for the parts of a dossier that outlast the adding, removing and moving of its items."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from assessments.services.problems import Path
from assessments.services.schema.declarations import place_of
from assessments.services.schema.dossier import Dossier
from factors.edition import Edition

# A path in the dossier file, in which an item of one of the `LISTS` is named, not counted:
# `("sources", "C", "mitigations", 0, "litres_m2")`. From JSON, `tuple` gives the key back.
Key = tuple[str | int, ...]

# The fields that identify an item of each list.
LISTS = {
    "areas": ("id",),
    "flows": ("from", "to"),
    "sources": ("id",),
    "receptors": ("id",),
    "groups": ("id",),
    "stacks": ("id",),
    "answers": ("code", "subject"),
    "attachments": ("name",),
}
_ENVELOPE = ("format", "version")
_AFTER_THE_STEPS = 13


def names_of(list_name: str, items: Iterable[Mapping[str, Any]]) -> list[str]:
    """What each item is called in a key. A flow is `A→B`, and one parallel to it `A→B#2`."""
    names: dict[str, None] = {}
    seen: Counter[str] = Counter()
    for item in items:
        name = first = "→".join(item.get(field) or "" for field in LISTS[list_name])
        while name in names:
            seen[first] += 1
            name = f"{first}#{seen[first] + 1}"
        names[name] = None
    return list(names)


def owner_key(key: Key) -> Key:
    """The item of a list, or else the part of the dossier, that a key lies in."""
    return key[:2] if key and key[0] in LISTS else key[:1]


def path_of(document: Mapping[str, Any], key: Key) -> Path | None:
    """The key with indexes. None if an item on its way is gone; a field may well be empty."""
    path = list(key)
    if len(key) > 1 and (name := str(key[0])) in LISTS:
        names = names_of(name, document.get(name) or ())
        if key[1] not in names:
            return None
        path[1] = names.index(str(key[1]))
    value: Any = document
    for part in path:
        if isinstance(part, str):
            value = value.get(part) if isinstance(value, Mapping) else None
        elif isinstance(value, list) and 0 <= part < len(value):
            value = value[part]
        else:
            return None
    return tuple(path)


def owners_of(dossier: Dossier, edition: Edition) -> dict[Key, Any]:
    """Each part of the dossier and each item of its lists, by key, in the wizard's order."""
    owners: dict[Key, Any] = {}
    for name in dict.fromkeys(["title", *Dossier.model_fields]):
        value = getattr(dossier, name)
        if name in LISTS:
            # Python cannot name a field `from`.
            fields = (vars(item) | {"from": getattr(item, "from_", None)} for item in value)
            keys = ((name, each) for each in names_of(name, fields))
            owners.update(zip(keys, value, strict=True))
        elif name not in _ENVELOPE:
            owners[name,] = value
    return dict(sorted(owners.items(), key=lambda pair: step_of(pair[0], pair[1], edition)))


def step_of(key: Key, owner: Any, edition: Edition) -> int:
    """Where an owner stands in the wizard's order."""
    if key[0] == "sources":
        return int(owner.wizard_step(edition))
    return _step_of_part(key[0])


@cache
def _step_of_part(name: str | int) -> int:
    place = place_of((name,))
    return place.page if place and isinstance(place.page, int) else _AFTER_THE_STEPS
