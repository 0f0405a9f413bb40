"""Writing the chosen measures into a dossier. No justification or data sheet is made up."""

from collections.abc import Iterable

from assessments.services.plans.changes import Change, Document, is_water, with_items, without


def with_measures(document: Document, changes: Iterable[Change]) -> Document:
    sources = {source["id"]: source for source in document["sources"]}
    for change in changes:
        sources[change.subject] = _mitigated(sources[change.subject], change)
    return with_items(document, "sources", sources)


def with_mitigations(source: Document, measures: list[Document]) -> Document:
    return source | {"mitigations": measures} if measures else without(source, "mitigations")


def _mitigated(source: Document, change: Change) -> Document:
    measures, values = source.get("mitigations", []), change.values
    dry = [each for each in measures if not is_water(each)]
    if change.kind == "controlled":
        kept = with_mitigations(source, dry) if values["replaces"] else source
        return kept | {"controlled": True}
    if change.kind == "watering":
        old: Document = next((each for each in measures if each["kind"] == "watering"), {})
        if old.get("traffic_per_h") != values["traffic_per_h"]:
            old = without(old, "traffic_per_h")  # It was below the road's own passes.
        new = old | {"kind": "watering"} | {key: values[key] for key in ("litres_m2", "interval_h")}
        at = next((at for at, each in enumerate(measures) if is_water(each)), len(dry))
        return with_mitigations(source, [*dry[:at], new, *dry[at:]])
    new = {"kind": "declared", "measure": change.kind, "efficiency_pct": values["efficiency_pct"]}
    return with_mitigations(source, [*measures, new])
