"""Items that have another id, and are otherwise the same."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from assessments.services.findings import CHECKS
from assessments.services.keys import LISTS, Key
from assessments.services.schema.dossier import Dossier

Document = dict[str, Any]
# An item is told by what it names, so what can be named comes first.
_RENAMABLE = ("attachments", "areas", "sources", "receptors", "groups", "stacks")


def follow_renames(before: Dossier, after: Dossier) -> tuple[Dossier, dict[Key, str]]:
    """The first dossier with the ids of the second, and the former id of each renamed item."""
    old, new = before.model_dump(by_alias=True), after.model_dump(by_alias=True)
    former: dict[Key, str] = {}
    for name in _RENAMABLE:
        renames = _renames(_contents(old, name), _contents(new, name))
        former |= {(name, now): was for was, now in renames.items()}
        for holder, field in _mentions(old, name) if renames else ():
            holder[field] = renames.get(holder[field], holder[field])
        for receptor in old["receptors"] if name == "areas" else ():
            distances = receptor["distances_m"].items()
            receptor["distances_m"] = {renames.get(area, area): m for area, m in distances}
    return Dossier.model_validate(old) if former else before, former


def _contents(document: Document, name: str) -> dict[str, str]:
    """What each item is, apart from its id. An attachment is its file."""
    (field,) = LISTS[name]
    if name == "attachments":
        return {each[field]: each["sha256"] or each[field] for each in document[name]}
    return {each[field]: repr(_ordered(each | {field: ""})) for each in document[name]}


def _ordered(value: Any) -> Any:
    if isinstance(value, dict):
        return sorted((name, _ordered(each)) for name, each in value.items())
    return float(value) if isinstance(value, int) else value


def _renames(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    """A whole list may be renumbered, so a new id can well be one that another item had."""
    waiting: dict[str, list[str]] = defaultdict(list)
    for name, content in new.items():
        if old.get(name) != content:
            waiting[content].append(name)
    renames = {
        name: waiting[content].pop(0)
        for name, content in old.items()
        if new.get(name) != content and waiting[content]
    }
    while taken := [was for was, now in renames.items() if now in old and now not in renames]:
        for was in taken:
            del renames[was]
    return renames


def _mentions(document: Document, name: str) -> Iterator[tuple[Any, str | int]]:
    """Each place that holds the id of an item of this list, the item's own included."""
    sources = document["sources"]
    yield from ((item, LISTS[name][0]) for item in document[name])
    for answer in document["answers"]:
        if answer["code"] in CHECKS and f"{CHECKS[answer['code']].about}s" == name:
            yield answer, "subject"
    if name == "sources":
        yield from ((flow, end) for flow in document["flows"] for end in LISTS["flows"])
    elif name == "areas":
        yield from ((source, "area") for source in sources)
        for group in document["groups"]:
            yield from ((group["areas"], index) for index in range(len(group["areas"])))
    elif name == "attachments":
        for holder in (document, *sources):
            yield from ((origin, "attachment") for origin in holder["origins"].values())
        measures = (measure for source in sources for measure in source["mitigations"])
        yield from ((measure, "data_sheet") for measure in measures if "data_sheet" in measure)
