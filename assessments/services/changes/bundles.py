"""The differences between two dossiers, in the bundles that are recomputed one at a time.

The schema says which fields move no figure. This module adds which differences cannot stand alone:
with only one of them made, the dossier would be refused, or would mean what neither version does.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from assessments.services.changes.versions import Versions
from assessments.services.keys import Key, owner_key
from assessments.services.schema.declarations import moves_figures, partners_of

Bundle = list[Key]  # The first key is the one that the others go with.
Links = Iterator[tuple[Key, Key]]  # In each pair, the second goes with the first.


def bundles_of(keys: list[Key], versions: Versions) -> tuple[list[Bundle], list[Key]]:
    """The steps to recompute, and the differences that touch no figure of diffuse dust."""
    computed = {key for key in keys if _is_computed_with(key, versions)}
    links = chain(
        _within_owners(keys, computed, versions),
        _of_flows(keys, versions),
        _of_groups(keys, computed),
        _of_distances(keys, versions),
        _of_shapes(keys, versions),
    )
    bundles = _joined(keys, links)
    return (
        [bundle for bundle in bundles if not computed.isdisjoint(bundle)],
        [key for bundle in bundles if computed.isdisjoint(bundle) for key in bundle],
    )


def _joined(keys: list[Key], links: Iterable[tuple[Key, Key]]) -> list[Bundle]:
    """A link counts only if the versions differ at both its ends."""
    bundle_of = {key: [key] for key in keys}
    for leader, follower in links:
        if leader in bundle_of and follower in bundle_of:
            first, second = bundle_of[leader], bundle_of[follower]
            if first is not second:
                first += second
                bundle_of.update(dict.fromkeys(second, first))
    return [bundle_of[key] for key in keys if bundle_of[key][0] == key]


def _is_computed_with(key: Key, versions: Versions) -> bool:
    if key[0] == "stacks" or not moves_figures(key):  # A stack's figures are compared apart.
        return False
    return key[0] != "flows" or _takes_flows(_either(key[:2], versions).to, versions)


def _either(key: Key, versions: Versions) -> Any:
    old, new = versions.at(key)
    return new or old


def _takes_flows(source_id: str | None, versions: Versions) -> bool:
    sources = versions.at(("sources", source_id or ""))
    return any(each and not each.rate and each.kind != "negligible" for each in sources)


def _within_owners(keys: list[Key], computed: set[Key], versions: Versions) -> Links:
    """The fields of one item, or of one part of the dossier, that change together."""
    by_owner: dict[Key, list[Key]] = defaultdict(list)
    for key in keys:
        by_owner[owner_key(key)].append(key)
    for owner, own in by_owner.items():
        for key in (key for key in own if key[:-1] == owner):
            if key[-1] in ("kind", "factor") and key in computed:  # It gives the rest its meaning.
                yield from ((key, other) for other in own if other in computed)
            yield from ((key, (*owner, name)) for name in partners_of(key))
            if key[-1] == "rate" and len(set(versions.at((*key, "unit")))) > 1:
                yield key, (*owner, "density_Mg_m3")  # Another unit may need one.


def _of_flows(keys: list[Key], versions: Versions) -> Links:
    """A flow that comes or goes does so with its source, and with those that it replaces."""
    first_into: dict[str, Key] = {}
    for key in (key for key in keys if key[0] == "flows" and len(key) == 2):
        flow = _either(key, versions)
        ends = [("sources", end) for end in (flow.to, flow.from_) if end]
        yield from [(end, key) for end in ends if versions.comes_or_goes(end)][:1]
        if _takes_flows(flow.to, versions):
            yield first_into.setdefault(flow.to, key), key
            if versions.comes_or_goes(rate := ("sources", flow.to, "rate")):
                yield rate, key


def _of_groups(keys: list[Key], computed: set[Key]) -> Links:
    """The groups change all at once, since together they must hold every area."""
    groups = [key for key in keys if key[0] == "groups" and key in computed]
    yield from ((groups[0], key) for key in groups)


def _of_distances(keys: list[Key], versions: Versions) -> Links:
    """A distance comes or goes with its area, or with the shape that takes its place."""
    for key in keys:
        match key:
            case ("receptors", receptor, "distances_m", area) if versions.comes_or_goes(key):
                yield ("areas", area), key
                shapes = ("areas", area, "geometry"), ("receptors", receptor, "geometry")
                yield from ((shape, key) for shape in shapes if versions.comes_or_goes(shape))


def _of_shapes(keys: list[Key], versions: Versions) -> Links:
    """Shapes change with their coordinate system."""
    for key in keys:
        is_shape = key[0] in ("areas", "receptors") and key[2:] in ((), ("geometry",))
        if is_shape and any(versions.at((*key[:2], "geometry"))):
            yield ("site", "crs"), key
