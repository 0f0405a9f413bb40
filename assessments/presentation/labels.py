"""What people call each part of a dossier, by its key."""

from typing import Any

from assessments.presentation.findings import WORDINGS
from assessments.presentation.sources import measure_name
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.findings import CHECKS
from assessments.services.keys import Key, owner_key, owners_of
from assessments.services.schema.dossier import Area, Dossier, Flow, Receptor
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.mitigation import DeclaredMeasure, Watering
from assessments.services.schema.schedule import Schedule
from assessments.services.schema.site import Site
from assessments.services.schema.stacks import Stack
from assessments.services.schema.statements import Answer, Practices
from assessments.services.schema.wind import WindClass, WindSpeed
from assessments.services.sources import KINDS
from assessments.services.text import gettext_noop as _

SEPARATOR = " · "
_PARTS = {
    "title": _("Dossier"),
    "edition": _("Method"),
    "applicant": _("Applicant"),
    "site": _("Site"),
    "schedule": _("Hours and days"),
    "areas": _("Areas"),
    "flows": _("Flows"),
    "wind": _("Wind"),
    "sources": _("Sources"),
    "receptors": _("Receptors"),
    "groups": _("Areas together or apart"),
    "stacks": _("Stacks"),
    "origins": _("Where the values come from"),
    "practices": _("Good practice"),
    "skipped_steps": _("Steps"),
    "answers": _("Answers to the findings"),
    "attachments": _("Attachments"),
}
_ITEMS = {
    "areas": _("Area"),
    "flows": _("Flow"),
    "receptors": _("Receptor"),
    "groups": _("Group"),
    "stacks": _("Stack"),
    "answers": _("Answer"),
    "attachments": _("Attachment"),
}
_ROWS = {
    "pollutants": _("Pollutant {number}"),
    "buildings": _("Building {number}"),
    "openings": _("Opening {number}"),
}
# The fields that declare no `Param`.
_FIELDS = {
    "edition": _("Edition of the method"),
    "crs": _("Coordinate system"),
    "map_scale": _("Scale of the map"),
    "months": _("Months of work"),
    "schedule": _("Hours and days"),
    "geometry": _("Drawn shape"),
    "split": _("Split into parts"),
    "from": _("From"),
    "to": _("To"),
    "size_mm": _("Size of the material"),
    "period_from": _("First day of the data"),
    "period_to": _("Last day of the data"),
    "typical_year_days": _("Days of data in the typical year"),
    "classes": _("Classes of wind speed"),
    "area": _("Area"),
    "areas": _("Areas"),
    "kind": _("Activity"),
    "factor": _("Activity"),
    "step": _("Listed under"),
    "rate": _("Quantity"),
    "mitigations": _("Mitigation"),
    "origins": _("Where the values come from"),
    "flows": _("Mass flows"),
    "distances": _("Distance"),
    "distances_m": _("Distance"),
    "adopted": _("Good practice that the site follows"),
    "skipped_steps": _("Steps that do not apply"),
    "text": _("Answer"),
    "name": _("Name"),
    "size_bytes": _("Size"),
    "pollutants": _("Pollutants"),
    "buildings": _("Buildings and obstacles"),
    "openings": _("Openings of sensitive buildings"),
    "confirmed": _("Checklist"),
    "sieve_analysis": _("Sieve analysis"),
    "georeference": _("Georeferencing"),
    "sha256": "SHA-256",
}
# Where to look for a field's label when the dossier does not hold the model that declares it.
_MODELS: tuple[type[Model], ...] = (
    *KINDS.values(),
    *(Dossier, Site, Schedule, Flow, Receptor, Practices, WindSpeed, Watering, DeclaredMeasure),
)


class Labels:
    """A key may name what is empty or gone: it still gets a label."""

    def __init__(self, figures: Figures, writer: Writer) -> None:
        self.owners, self._writer = owners_of(figures.dossier, figures.edition), writer

    def whole(self, key: Key) -> str:
        return SEPARATOR.join(filter(None, [self.owner(key), self.field(key)]))

    def owner(self, key: Key) -> str:
        gettext, part = self._writer.gettext, str(key[0]) if key else "title"
        if len(key := owner_key(key)) < 2:
            return gettext(_PARTS[part]) if part in _PARTS else self.name(None, part)
        name = self.item(key)
        return f"{gettext(_ITEMS[part])}: {name}" if part in _ITEMS else name

    def item(self, key: Key) -> str:
        """An item's own name, which does not say what sort of thing it is."""
        match item := self.owners.get(key):
            case _ if key[0] == "sources":
                return f"[{key[1]}] {item.name}" if item else f"[{key[1]}]"
            case Area() | Receptor():
                return item.name
            case Stack():
                return f"[{item.id}] {item.name}"
            case Flow():
                outside = self._writer.gettext("Outside the site")
                ends = (self.item(("sources", e)) if e else outside for e in (item.from_, item.to))
                count = str(key[1]).removeprefix(f"{item.from_ or ''}→{item.to or ''}")
                return " → ".join(ends) + (f" ({count[1:]})" if count else "")
            case Answer() if item.code in WORDINGS:
                title = self._writer.gettext(WORDINGS[item.code].title)
                return ", ".join(filter(None, [title, self.subject(item.code, item.subject)]))
        return str(key[1])

    def subject(self, code: str, subject: str | None) -> str:
        """What a finding is about. Nothing, if that is the whole site."""
        return self.item((f"{CHECKS[code].about}s", subject)) if subject else ""

    def field(self, key: Key) -> str:
        """The label of a field within its owner. An owner itself has none."""
        gettext, owner = self._writer.gettext, self.owners.get(owner_key(key))
        match key[len(owner_key(key)) :]:
            case ():
                is_plain = key in (("title",), ("edition",), ("skipped_steps",))
                return self.name(None, key[0]) if is_plain else ""
            case ("kind",) if key[0] == "wind":
                return gettext("Wind data")
            case ("mitigations", int(index), *rest):
                measure = next(iter(getattr(owner, "mitigations", [])[index:]), None)
                title = gettext("Mitigation {number}", number=index + 1)
                title += f" ({measure_name(measure, self._writer)})" if measure else ""
                has_field = rest and rest[0] != "kind"
                return f"{title}: {self.name(measure, rest[0])}" if has_field else title
            case ("classes", int(index), name) if name in declared(WindClass):
                label = gettext(declared(WindClass)[str(name)].param.label).lower()
                return gettext("Class {number}: {field}", number=index + 1, field=label)
            case (str(rows), int(index), *_rest) if rows in _ROWS:
                return gettext(_ROWS[rows], number=index + 1)
            case ("distances_m", area):
                return gettext("Distance from {area}", area=self.item(("areas", area)))
            case ("origins", name, *_rest):
                return gettext("Origin: {field}", field=self.name(owner, name))
            case ("schedule", name, *_rest):
                return self.name(None, name)
            case rest:
                return self.name(owner, rest[0])

    def name(self, model: Any, field: str | int) -> str:
        """A field that nothing declares is called by its name in the file."""
        name = str(field)
        if isinstance(model, Model) and name in declared(type(model)):
            return self._writer.gettext(declared(type(model))[name].param.label)
        return self._writer.gettext(field_label(name))


def field_label(name: str) -> str:
    """In English, for a field whose model is not at hand."""
    others = (declared(each)[name].param.label for each in _MODELS if name in declared(each))
    return _FIELDS.get(name) or next(others, name.replace("_", " ").capitalize())
