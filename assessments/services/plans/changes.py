"""What a plan can change. Like findings, changes leave as a code with parameters."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

Document = dict[str, Any]

MEASURES = ("watering", "suppressant", "controlled", "enclosure")
TRADES = ("throughput", "days", "shorter_road", "paving", "distance")
# What can be ruled out for one source, as `enclosure:15`, and not only everywhere.
OF_A_SOURCE = (*MEASURES, "shorter_road", "paving")


@dataclass(frozen=True)
class Change:
    """`subject` is a source's id, or an area's for a distance, or None for several areas."""

    kind: str
    subject: str | None
    values: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class RuledOut:
    """Each name is a measure or a trade, alone or with a source's id after a colon."""

    names: Collection[str] = ()

    def allows(self, kind: str, source: str | None = None) -> bool:
        return kind not in self.names and (source is None or f"{kind}:{source}" not in self.names)


def with_items(document: Document, name: str, changed: Mapping[str, Document]) -> Document:
    """A copy in which some items of a list, by id, are replaced. It shares all the rest."""
    return document | {name: [changed.get(item["id"], item) for item in document[name]]}


def without(item: Document, *keys: str) -> Document:
    return {key: value for key, value in item.items() if key not in keys}


def is_water(measure: Document) -> bool:
    return bool(measure["kind"] == "watering" or measure["measure"] == "wetting")
