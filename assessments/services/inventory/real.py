"""A dossier restated with a year's real activity, for the same services to compute."""

from collections import deque
from math import fsum, isclose
from typing import Literal

from assessments.services.inventory.permitted import Declared, Permitted, measure_of
from assessments.services.schema.dossier import Dossier, Flow
from assessments.services.schema.schedule import AreaSchedule
from assessments.services.sources.base import Rate, Source

# Where a source's quantity comes from: it is declared, follows a declared one upstream, is the
# permitted one for the declared days, or is the permitted one.
Origin = Literal["declared", "flows", "days", "permitted"]
_MOST_UPDATES = 200_000  # Recirculation settles geometrically, and long before.


def restated(permitted: Permitted, declared: Declared) -> tuple[Dossier, dict[str, Origin]]:
    dossier = permitted.dossier
    days = {a: declared.days.get(a, whole * permitted.share) for a, whole in permitted.days.items()}
    ratios = {s.id: days[s.area] / permitted.days[s.area] for s in dossier.sources}
    origins: dict[str, Origin] = {
        s.id: "days" if s.area in declared.days else "permitted" for s in dossier.sources
    }
    for id, quantity in declared.quantities.items():
        origins[id] = "declared"
        if permitted.quantities[id]:
            ratios[id] = quantity / permitted.quantities[id]
    working = {s.id for s in dossier.sources if days[s.area] and _carries_material(s)}
    _follow_flows(dossier.flows, working - set(declared.quantities), ratios, origins)

    def rate(source: Source) -> Rate:
        quantity = permitted.quantities[source.id] * ratios[source.id]
        quantity = declared.quantities.get(source.id, quantity)
        if not days[source.area]:
            return Rate.model_construct(value=0, unit=f"{measure_of(source)}/h")
        return Rate.model_construct(value=quantity, unit=f"{measure_of(source)}/year")

    areas = []
    for area in dossier.areas:
        schedule = (area.schedule or AreaSchedule()).model_copy(
            update={"days_per_year": days[area.id]}
        )
        areas.append(area.model_copy(update={"schedule": schedule}))
    site = dossier.site
    if declared.rain_days is not None:
        site = site.model_copy(update={"rain_days": declared.rain_days})
    sources = [source.model_copy(update={"rate": rate(source)}) for source in dossier.sources]
    return dossier.model_copy(update={"site": site, "areas": areas, "sources": sources}), origins


def _carries_material(source: Source) -> bool:
    return source.is_road or source.kind == "negligible" or measure_of(source) in ("Mg", "m3")


def _follow_flows(
    flows: list[Flow], free: set[str], ratios: dict[str, float], origins: dict[str, Origin]
) -> None:
    """Each `free` source downstream of a declared one changes as the sum of its flows in does."""
    inflows: dict[str, list[Flow]] = {id: [] for id in free}
    onward: dict[str | None, list[str]] = {}
    for flow in flows:
        if flow.to in free and flow.mass_Mg_h:
            inflows[flow.to].append(flow)
            onward.setdefault(flow.from_, []).append(flow.to)
    by_days = dict(ratios)
    starts = (id for id, origin in origins.items() if origin == "declared")
    waiting = deque(dict.fromkeys(to for id in starts for to in onward.get(id, ())))
    queued = set(waiting)
    for _ in range(_MOST_UPDATES):
        if not waiting:
            break
        queued.remove(id := waiting.popleft())
        masses = (f.mass_Mg_h * (ratios[f.from_] if f.from_ else by_days[id]) for f in inflows[id])
        ratio = fsum(masses) / fsum(flow.mass_Mg_h for flow in inflows[id])
        if origins[id] != "flows" or not isclose(ratio, ratios[id], rel_tol=1e-12, abs_tol=1e-15):
            ratios[id], origins[id] = ratio, "flows"
            waiting += (
                more := [to for to in dict.fromkeys(onward.get(id, ())) if to not in queued]
            )
            queued.update(more)
