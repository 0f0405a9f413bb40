"""From the form to a dossier file. What the form has no field for stays as its origin had it."""

from copy import deepcopy
from typing import Any

from assessments.drafts.entry import Document
from assessments.drafts.paths import set_value, value_at
from assessments.pages.paper_check.form import CheckForm
from assessments.pages.paper_check.rows import FieldRow
from assessments.pages.paper_check.source_rows import SourceRow
from assessments.pages.paper_check.typed import groups_of
from assessments.services.problems import Path
from assessments.services.schema.dossier import FORMAT, VERSION

Entry = dict[str, Any]


class Written:
    """`places` has the row and the field behind each path of `document`."""

    def __init__(self, form: CheckForm) -> None:
        self.form, self.places = form, dict[Path, tuple[FieldRow, str]]()
        self.document: Document = {"format": FORMAT, "version": VERSION} | deepcopy(form.origin)
        self._general()
        areas = [self._named(row, ("areas", at)) for at, row in enumerate(form.areas)]
        self._area_ids = {row.number: a["id"] for row, a in zip(form.areas, areas, strict=True)}
        self.document |= {
            "areas": areas,
            "sources": [self._source(row, ("sources", at)) for at, row in enumerate(form.sources)],
            "receptors": [self._receptor(row, at) for at, row in enumerate(form.receptors)],
            "groups": self._groups(),
        }
        self.document["flows"] = self._flows()

    def _write(self, row: FieldRow, entry: Entry, at: Path) -> Entry:
        """A default that was left unsaid stays so."""
        for name, path in row.paths.items():
            value, self.places[at + path] = self.form.values.get(name), (row, name)
            if value != self.form.fields[name].initial or value_at(entry, path) is not None:
                set_value(entry, path, value)
        return entry

    def _general(self) -> None:
        form, document = self.form, self.document
        kind = form.conditions.value("wind-kind")
        if value_at(document, ("wind", "kind")) != kind:
            document.pop("wind", None)
        self._write(form.conditions, self._write(form.report, document, ()), ())
        if kind == "distribution":
            self.places["wind", "classes"] = form.conditions, "wind-kind"
            classes = enumerate(form.classes)
            rows = [self._write(row, {}, ("wind", "classes", at)) for at, row in classes]
            document["wind"]["classes"] = rows

    def _named(self, row: FieldRow, at: Path, origin: Entry | None = None, name: str = "") -> Entry:
        entry = self._write(row, deepcopy(row.origin if origin is None else origin), at)
        entry.setdefault("id", f"#{row.number}")
        entry.setdefault("name", name or entry["id"])
        return entry

    def _source(self, row: SourceRow, at: Path) -> Entry:
        activity, origin = row.activity, row.origin
        if not activity or activity.key != (origin.get("factor") or origin.get("kind")):
            origin = {}
        entry = self._named(row, at, origin, activity.name if activity else "")
        set_value(entry, ("area",), self._area_ids.get(row.value("area")))
        if activity:
            entry["kind"] = activity.kind
            set_value(entry, ("factor",), activity.factor_id)
            if activity.borrows:
                entry["stands_for"] = activity.name
        if "value" not in entry.get("rate", {}):
            entry.pop("rate", None)
        if entry.get("silt_pct") != origin.get("silt_pct"):
            entry.pop("sieve_analysis", None)
        entry["mitigations"] = [
            self._write(measure, deepcopy(measure.origin), (*at, "mitigations", index))
            for index, measure in enumerate(row.measures)
        ]
        return entry

    def _receptor(self, row: FieldRow, index: int) -> Entry:
        entry = self._named(row, ("receptors", index))
        entry["distances_m"] = {}
        for number, area_id in self._area_ids.items():
            key = f"distances_m-{number}"
            self.places["receptors", index, "distances_m", area_id] = row, row.name_of(key)
            set_value(entry["distances_m"], (area_id,), row.value(key))
        return entry

    def _groups(self) -> list[Entry]:
        """Areas that bear the same name form a group. A semicolon parts several names."""
        origin = self.form.origin
        groups = {group["id"]: group | {"areas": []} for group in origin.get("groups", ())}
        for row in self.form.areas:
            text, names = row.value("groups") or "", groups_of(origin, row.origin.get("id", ""))
            if text != "; ".join(names):
                names = list(dict.fromkeys(filter(None, map(str.strip, text.split(";")))))
            for name in names:
                group = groups.setdefault(name, {"id": name, "areas": []})
                group["areas"].append(self._area_ids[row.number])
            if row.name_of("groups") in row.names and not (names and ("groups",) in self.places):
                self.places["groups",] = row, row.name_of("groups")
        return [group for group in groups.values() if group["areas"]]

    def _flows(self) -> list[Entry]:
        """They follow a source's new code. Where a source is gone, they cross the site's edge."""
        pairs = zip(self.form.sources, self.document["sources"], strict=True)
        codes = {row.origin["id"]: entry["id"] for row, entry in pairs if row.origin}
        flows = [
            flow | {end: codes.get(flow[end]) for end in ("from", "to")}
            for flow in self.form.origin.get("flows", ())
        ]
        return [flow for flow in flows if flow["from"] or flow["to"]]

    def place_of(self, path: Path) -> tuple[FieldRow, str]:
        """The field at a path, or else the first under it, or else the nearest above."""
        for length in range(len(path), -1, -1):
            under = (place for own, place in self.places.items() if own[:length] == path[:length])
            if place := self.places.get(path[:length]) or next(under, None):
                return place
        raise AssertionError("Every field lies under the empty path.")
