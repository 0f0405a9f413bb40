"""Which differences can move a figure, and which of them cannot stand alone."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from assessments.services.changes.versions import Versions
from assessments.services.keys import Key, owner_key
from assessments.services.schema.fields import Model, declared

Bundle = list[Key]  # The first key is the one that the others go with.
Links = Iterator[tuple[Key, Key]]

_TIMES = ("hours_per_day", "days_per_year", "period")
_COMPUTED_WITH = {
    "site": ("crs", "rain_days"),
    "schedule": _TIMES,
    "wind": ("kind", "speed_m_s", "classes"),
    "areas": ("geometry", "split", *_TIMES),
    "receptors": ("geometry", "view_angle_deg"),
    "groups": ("areas",),
    "sources": ("area", "kind", "factor", "rate", "mitigations"),
}
_ONLY_CHECKED = ("depth_m", "declared_pm10_g_h")
_COMPANIONS = {
    "factor_unit": ("factor_value", "rate", "density_Mg_m3"),
    "pollutant": ("factor_value", "pm10_share_pct"),
    "diameter_m": ("volume_m3",),
    "disturbed_m2": ("disturbed_pct",),
    "silt_pct": ("sieve_analysis",),
}


def bundles_of(keys: list[Key], versions: Versions) -> tuple[list[Bundle], list[Key]]:
    """The steps to recompute, and the differences that touch no figure."""
    computed = {key for key in keys if _is_computed_with(key, versions)}
    by_owner: dict[Key, list[Key]] = defaultdict(list)
    for key in keys:
        by_owner[owner_key(key)].append(key)
    bundle_of = {key: [key] for key in keys}
    links = [
        *(link for own in by_owner.values() for link in _within(own, computed, versions)),
        *_of_flows(keys, versions),
        *_of_places(keys, versions),
    ]
    for leader, follower in links:
        if leader in bundle_of and follower in bundle_of:
            first, second = bundle_of[leader], bundle_of[follower]
            if first is not second:
                first += second
                bundle_of.update(dict.fromkeys(second, first))
    bundles = [bundle_of[key] for key in keys if bundle_of[key][0] == key]
    return (
        [bundle for bundle in bundles if not computed.isdisjoint(bundle)],
        [key for bundle in bundles if computed.isdisjoint(bundle) for key in bundle],
    )


def _is_computed_with(key: Key, versions: Versions) -> bool:
    match key:
        case ("edition",) | ("areas" | "sources" | "receptors" | "groups", _):
            return True
        case ("receptors", _, "distances_m", _) | ("sources", _, "mitigations", _):
            return True
        case ("flows", _) | ("flows", _, "mass_Mg_h"):
            return _takes_flows(_either(key[:2], versions).to, versions)
        case ("origins", _) | ("sources", _, "origins", _):
            return False
        case ("sources", *_, str(name)) if name not in _COMPUTED_WITH["sources"]:
            holders: list[Model] = list(filter(None, versions.at(key[:-1])))
            fields = (declared(type(holder)).get(name) for holder in holders)
            return name not in _ONLY_CHECKED and any(
                field.type in (float, bool) or field.param.choices for field in fields if field
            )
    return key[-1] in _COMPUTED_WITH.get(str(key[0]), ())


def _either(key: Key, versions: Versions) -> Any:
    old, new = versions.at(key)
    return new or old


def _takes_flows(source_id: str | None, versions: Versions) -> bool:
    sources = versions.at(("sources", source_id or ""))
    return any(each and not each.rate and each.kind != "negligible" for each in sources)


def _within(keys: list[Key], computed: set[Key], versions: Versions) -> Links:
    """The fields of one owner that change together."""
    for key in keys:
        owner, name = key[:-1], key[-1]
        if owner != owner_key(key):
            continue
        if name in ("kind", "factor") and key in computed:
            yield from ((key, other) for other in keys if other in computed)
        yield from ((key, (*owner, other)) for other in _COMPANIONS.get(str(name), ()))
        if name == "rate" and len(set(versions.at((*key, "unit")))) > 1:
            yield key, (*owner, "density_Mg_m3")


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


def _of_places(keys: list[Key], versions: Versions) -> Links:
    """Distances go with their area or the shape that they replace, shapes with their system."""
    groups = [key for key in keys if key[0] == "groups" and key[2:] != ("justification",)]
    yield from ((groups[0], key) for key in groups)
    for key in keys:
        match key:
            case ("receptors", receptor, "distances_m", area) if versions.comes_or_goes(key):
                yield ("areas", area), key
                shapes = ("areas", area, "geometry"), ("receptors", receptor, "geometry")
                yield from ((shape, key) for shape in shapes if versions.comes_or_goes(shape))
    for key in keys:
        is_shape = key[0] in ("areas", "receptors") and key[2:] in ((), ("geometry",))
        if is_shape and any(versions.at((*key[:2], "geometry"))):
            yield ("site", "crs"), key
