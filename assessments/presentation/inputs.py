"""Every input of a dossier, as people read it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from assessments.presentation.activities import Activities
from assessments.presentation.labels import Labels
from assessments.presentation.stacks.inputs import CODED, ROWS, coded_text, row_text
from assessments.presentation.values import Values
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.figures import Figures
from assessments.services.influence import used_values
from assessments.services.keys import Key, owner_key
from assessments.services.schema.dossier import Area, Receptor
from assessments.services.schema.fields import Model, Param, declared
from assessments.services.schema.mitigation import DeclaredMeasure, Watering
from assessments.services.schema.stacks import Stack
from assessments.services.sources.base import Source
from assessments.services.supplements import needed_kinds
from assessments.services.text import gettext_noop as _

_AMOUNT = {"ge": 0, "le": limits.LARGEST}
# The owner's name, or another field's line, says these.
_SAID_ELSEWHERE = ("from_", "to", "code", "subject", "factor")


@dataclass(frozen=True)
class Input:
    """An input that can move a figure has a `number`, or a `switch` if it is a yes or no.

    `unit` and `bounds` are as `NumberField` takes them.
    """

    key: Key
    owner_key: Key
    owner: str
    label: str
    value: str
    number: float | None = None
    unit: str = ""
    bounds: dict[str, float] = field(default_factory=dict)
    switch: bool | None = None


def inputs_of(assessment: Figures, writer: Writer) -> list[Input]:
    """In the wizard's order. An empty field is left out, unless a default takes its place."""
    return list(Inputs(assessment, writer))


def label_of(key: Key, assessment: Figures, writer: Writer) -> str:
    """The owner, then the field. For many keys, keep one `Labels` and ask its `whole`."""
    return Labels(assessment, writer).whole(tuple(key))


class Inputs:
    def __init__(self, figures: Figures, writer: Writer) -> None:
        self._figures, self._writer = figures, writer
        self.labels = Labels(figures, writer)
        self._values = Values(self.labels, writer)
        self._activities = Activities(figures.edition, writer)
        self._used = used_values(figures)

    def __iter__(self) -> Iterator[Input]:
        return (each for key in self.labels.owners for each in self.of(key))

    def of(self, key: Key) -> list[Input]:
        """The inputs of one owner. None, if the dossier does not have it."""
        owner, found = self.labels.owners.get(key), iter(list[Input]())
        if key == ("edition",):
            return [self._line(key, self._writer.pick(self._figures.edition.title))]
        if key == ("supplements",):
            used = map(self._figures.edition.supplement, needed_kinds(vars(self._figures.dossier)))
            return [self._line((*key, each.kind), self._writer.pick(each.title)) for each in used]
        if isinstance(owner, Model):
            found = self._model(owner, key)
        elif owner is not None:
            found = self._field(self._figures.dossier, str(key[0]), key)
        return [each for each in found if each.value]

    def _model(self, model: Model, under: Key) -> Iterator[Input]:
        names = list(type(model).model_fields)
        if isinstance(model, Source):
            # As in its form, the kind's own parameters follow the quantity.
            common = [name for name in names if name in Source.model_fields]
            cut = common.index("density_Mg_m3") + 1
            own = [name for name in names if name not in common]
            names = [*common[:cut], *own, *common[cut:]]
        for name in names:
            if name not in _SAID_ELSEWHERE:
                yield from self._field(model, name, (*under, name))

    def _field(self, model: Model, name: str, key: Key) -> Iterator[Input]:
        value = getattr(model, name)
        match name, model:
            case "kind", Source() as source:
                yield self._line(key, self._activities.of(source).name)
            case "kind", Watering() | DeclaredMeasure():
                pass  # The label of each of its fields names the measure.
            case "rate", Source() as source:
                yield self._quantity(source, (*key, "value"))
            case "schedule", Area() if value:
                yield from self._model(value, key)
            case "mitigations" | "classes", _:
                for index, each in enumerate(value):
                    yield from self._model(each, (*key, index))
            case _, Stack() if name in ROWS:
                for index, row in enumerate(value):
                    yield self._line((*key, index), row_text(row, self._writer))
            case _, Stack() as stack if name in CODED:
                rules = self._figures.edition.stack_rules
                yield self._line(key, coded_text(stack, name, rules, self._writer))
            case "origins", _:
                for about, origin in value.items():
                    yield self._line((*key, about), self._values.written(origin, Param("")))
            case "distances_m", Receptor() as receptor:
                for area in self._figures.dossier.areas:
                    yield self._distance(receptor, area, (*key, area.id))
            case "controlled" | "split", _ if not value and key not in self._used:
                pass  # Here it is no choice.
            case _ if value is not None or key in self._used:
                yield self._plain(model, name, key)

    def _plain(self, model: Model, name: str, key: Key) -> Input:
        text, used = self._values.of(model, name), self._used.get(key)
        if used is None or isinstance(used, bool):
            return replace(self._line(key, text), switch=used)
        about = declared(type(model))[name]
        if not text:
            text = self._noted(_("{value} (default)"), self._writer.exact(used, about.param.unit))
        return self._line(key, text, about.param.unit, about.bounds)

    def _quantity(self, source: Source, key: Key) -> Input:
        if rate := source.rate:
            text = self._writer.exact(rate.value, rate.unit, self._activities.of(source).counted)
            return self._line(key, text, rate.unit)
        mass = self._writer.exact(self._used[key], "Mg/h") if key in self._used else ""
        return self._line(key, self._noted(_("{value} (sum of the flows in)"), mass), "Mg/h")

    def _distance(self, receptor: Receptor, area: Area, key: Key) -> Input:
        drawing, typed = self._figures.drawing, receptor.distances_m.get(area.id)
        text = "" if typed is None else self._writer.exact(typed, "m")
        # A tried distance is typed, and overrules the drawing.
        if drawing.has(receptor, area) and (drawn := drawing.distance(receptor, area)) != typed:
            note = _("{value} (from the drawing)")
            if text:
                note = _("{value} (from the drawing; stated: {stated})")
            text = self._writer.gettext(note, value=self._writer.amount(drawn, "m"), stated=text)
        return self._line(key, text, "m")

    def _noted(self, note: str, value: str) -> str:
        return value and self._writer.gettext(note, value=value)

    def _line(
        self, key: Key, text: str, unit: str = "", bounds: dict[str, Any] | None = None
    ) -> Input:
        line = Input(key, owner_key(key), self.labels.owner(key), self.labels.field(key), text)
        if (number := self._used.get(key)) is None or isinstance(number, bool):
            return line
        return replace(line, number=number, unit=unit, bounds=dict(bounds or _AMOUNT))
