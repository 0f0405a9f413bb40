"""Changes to a document that reach beyond one item, because other items name it."""

from collections.abc import Callable, Collection, Iterator
from copy import deepcopy
from itertools import count
from typing import Any

from assessments.drafts.entry import Document
from assessments.services.findings import CHECKS
from assessments.services.schema.fields import LINE_LENGTH

Item = dict[str, Any]
_PREFIXES = {"areas": "A", "sources": "S", "receptors": "R", "stacks": "E"}
_ABOUT = {"areas": "area", "sources": "source", "receptors": "receptor", "stacks": "stack"}


def free_ids(document: Document, name: str) -> Iterator[str]:
    taken = {item["id"] for item in document[name]}
    return (code for n in count(1) if (code := f"{_PREFIXES[name]}{n}") not in taken)


def rename(document: Document, name: str, old: str, new: str) -> None:
    """Follow an item's change of id in all that names it."""
    for answer in _answers_about(document, name, {old}):
        answer["subject"] = new
    if name == "sources":
        for flow in document["flows"]:
            flow.update({end: new for end in ("from", "to") if flow[end] == old})
    if name == "areas":
        for source in sources_in(document, old):
            source["area"] = new
        for receptor in document["receptors"]:
            if old in receptor.get("distances_m", {}):
                receptor["distances_m"][new] = receptor["distances_m"].pop(old)
        for group in document["groups"]:
            group["areas"] = [new if area == old else area for area in group["areas"]]


def sources_in(document: Document, area_id: str) -> list[Item]:
    return [source for source in document["sources"] if source["area"] == area_id]


def remove(document: Document, name: str, item: Item) -> None:
    """Remove an item, and all that cannot stand without it."""
    _drop(document, name, [item])
    if name == "sources":
        _forget_sources(document, {item["id"]})
    elif name == "areas":
        sources = sources_in(document, item["id"])
        _drop(document, "sources", sources)
        _forget_sources(document, {source["id"] for source in sources})
        for receptor in document["receptors"]:
            receptor.get("distances_m", {}).pop(item["id"], None)
        for group in document["groups"]:
            group["areas"] = [area for area in group["areas"] if area != item["id"]]
        document["groups"] = [group for group in document["groups"] if group["areas"]]
    elif name == "attachments":
        for holder, key in citations_of(document, item["name"]):
            del holder[key]
    if name in _ABOUT:
        _drop(document, "answers", _answers_about(document, name, {item["id"]}))


def citations_of(document: Document, attachment: str) -> list[tuple[Item, str]]:
    return [(holder, key) for holder, key in citations(document) if holder[key] == attachment]


def citations(document: Document) -> list[tuple[Item, str]]:
    """Each measure and origin that names an attachment, with the key that does."""
    origins = [o for h in (document, *document["sources"]) for o in h.get("origins", {}).values()]
    measures = [m for source in document["sources"] for m in source.get("mitigations", ())]
    holders = [(o, "attachment") for o in origins] + [(m, "data_sheet") for m in measures]
    return [(holder, key) for holder, key in holders if holder.get(key)]


def duplicate_source(
    document: Document, source: Item, mass_in: float | None, label: Callable[[str], str]
) -> Item:
    """The copy stands in no flow, so what entered the original becomes its own quantity."""
    copy = _copy(source, next(free_ids(document, "sources")), label)
    if "rate" not in copy and mass_in is not None:
        copy["rate"] = {"value": mass_in, "unit": "Mg/h"}
    document["sources"].insert(document["sources"].index(source) + 1, copy)
    return copy


def duplicate_area(document: Document, area: Item, label: Callable[[str], str]) -> Item:
    """The copy emits the same: a flow to or from another area now crosses the site's edge."""
    copy = _copy(area, next(free_ids(document, "areas")), label)
    document["areas"].append(copy)
    sources = sources_in(document, area["id"])
    ids = dict(zip((s["id"] for s in sources), free_ids(document, "sources"), strict=False))
    document["sources"] += [_copy(s, ids[s["id"]], str) | {"area": copy["id"]} for s in sources]
    document["flows"] += [
        deepcopy(dict(flow)) | {end: ids.get(flow[end]) for end in ("from", "to")}
        for flow in document["flows"]
        if flow["from"] in ids or flow["to"] in ids
    ]
    for receptor in document["receptors"]:
        if area["id"] in (distances := receptor.get("distances_m", {})):
            distances[copy["id"]] = distances[area["id"]]
    for group in document["groups"]:
        if area["id"] in group["areas"]:
            group["areas"].append(copy["id"])
    return copy


def duplicate_stack(document: Document, stack: Item, label: Callable[[str], str]) -> Item:
    """The copy stands nowhere yet, and nothing of its checklist is confirmed."""
    copy = _copy(stack, next(free_ids(document, "stacks")), label)
    copy = {key: value for key, value in copy.items() if key not in ("geometry", "confirmed")}
    document["stacks"].append(copy)
    return copy


def _copy(item: Item, new_id: str, label: Callable[[str], str]) -> Item:
    return deepcopy(dict(item)) | {"id": new_id, "name": label(item["name"])[:LINE_LENGTH]}


def _forget_sources(document: Document, ids: set[str]) -> None:
    _drop(document, "flows", [f for f in document["flows"] if f["from"] in ids or f["to"] in ids])
    _drop(document, "answers", _answers_about(document, "sources", ids))


def _answers_about(document: Document, name: str, ids: Collection[str]) -> list[Item]:
    codes = {code for code, check in CHECKS.items() if check.about == _ABOUT[name]}
    return [a for a in document["answers"] if a["code"] in codes and a.get("subject") in ids]


def _drop(document: Document, name: str, items: list[Item]) -> None:
    """By identity: two flows can be equal."""
    going = set(map(id, items))
    document[name] = [item for item in document[name] if id(item) not in going]
