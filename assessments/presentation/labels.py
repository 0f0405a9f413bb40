"""What people call each part of a dossier, by its key."""

from functools import cache
from typing import Any

from assessments.presentation.findings import WORDINGS
from assessments.presentation.sources import measure_name
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.findings import CHECKS
from assessments.services.keys import Key, owner_key, owners_of
from assessments.services.schema.declarations import ANY, every_field
from assessments.services.schema.dossier import Area, Dossier, Flow, Receptor
from assessments.services.schema.fields import Model, declared, params
from assessments.services.schema.stacks import Stack
from assessments.services.schema.statements import Answer
from assessments.services.schema.wind import WindClass
from assessments.services.text import gettext_noop as _

SEPARATOR = " · "
# What a plain value of the dossier is listed under, if not under the dossier itself.
_HEADINGS = {"edition": _("Method"), "skipped_steps": _("Steps")}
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
# The name of the field that tells a source's kind, and the keys of `origins` that name no field.
_UNDECLARED = {"kind": _("Activity"), "flows": _("Mass flows"), "distances": _("Distance")}


class Labels:
    """A key may name what is empty or gone: it still gets a label."""

    def __init__(self, figures: Figures, writer: Writer) -> None:
        self.owners, self._writer = owners_of(figures.dossier, figures.edition), writer

    def whole(self, key: Key) -> str:
        return SEPARATOR.join(filter(None, [self.owner(key), self.field(key)]))

    def owner(self, key: Key) -> str:
        gettext, part = self._writer.gettext, str(key[0]) if key else "title"
        if len(key := owner_key(key)) < 2:
            heading = _HEADINGS.get(part, _("Dossier"))
            return gettext(heading) if _is_plain(part) else self.part(part)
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
                return self.part(str(key[0])) if key and _is_plain(str(key[0])) else ""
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
        param = params(type(model)).get(name) if isinstance(model, Model) else None
        return self._writer.gettext(param.label if param else field_label(name))

    def part(self, name: str) -> str:
        """The label of one of the dossier's own fields."""
        param = params(Dossier).get(name)
        return self._writer.gettext(param.label if param else field_label(name))


def field_label(name: str) -> str:
    """In English, for a field whose model is not at hand."""
    return _labels_by_name().get(name) or name.replace("_", " ").capitalize()


@cache
def _labels_by_name() -> dict[str, str]:
    """Of the fields that share a name, a source's comes first, and then the earliest declared."""
    labels = dict(_UNDECLARED)
    for path, field in sorted(every_field(), key=lambda pair: pair[0][:-1] != ("sources", ANY)):
        if field.param:
            labels.setdefault(path[-1], field.param.label)
    return labels


@cache
def _is_plain(part: str) -> bool:
    """Whether a field of the dossier is one value, with no fields or named items of its own."""
    paths = [path for path, _field in every_field() if path[0] == part]
    return len(paths) == 1
