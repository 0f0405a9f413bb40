"""The input sheets in one language: their titles, their headings and the words of each choice."""

from collections import Counter
from dataclasses import dataclass, replace
from textwrap import shorten
from typing import Any

from assessments.exchange.workbook import topics
from assessments.exchange.workbook.columns import OWNER, Column, InputTable, tables
from assessments.presentation.findings import WORDINGS
from assessments.presentation.labels import field_label
from assessments.presentation.stacks.names import category_name, class_name
from assessments.presentation.values import WINDS
from assessments.presentation.writer import Writer
from assessments.services.sources import KINDS
from assessments.services.sources.base import RATE_UNITS
from assessments.services.text import gettext_noop as _
from factors.edition import Edition
from factors.stacks.rules import UNCLASSED

ITEM, VALUE, UNIT, NOTES = _("Item"), _("Value"), _("Unit"), _("Notes")  # A form's headings.
_OPENING_LENGTH = 60
_NO_COLUMN = ("dossier.format", "dossier.version", "sources.factor")
_CHOICES = {
    "wind.wind.kind": WINDS,
    "sources.mitigations.kind": (
        ("watering", _("Road watering")),
        ("declared", _("Measure with a declared efficiency")),
    ),
}


@dataclass(frozen=True)
class Field:
    """A column as it is shown. `offered` leaves out the choices that are only recognised."""

    column: Column
    label: str
    unit: str
    choices: dict[Any, str]
    offered: list[str]
    refers: str

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Sheet:
    key: str
    title: str
    topic: topics.Topic
    table: InputTable
    fields: dict[str, Field]

    @property
    def is_form(self) -> bool:
        return bool(self.topic.parts)

    @property
    def computed_with(self) -> list[Column]:
        """The columns that may enter a figure."""
        return [f.column for f in self.fields.values() if self.table.moves_figures(f.column)]


def sheets_of(edition: Edition, writer: Writer) -> dict[str, Sheet]:
    own, *lists = tables()
    by_key = {table.key: table for table in lists}
    forms = {part: key for key, topic in topics.TOPICS.items() for part in topic.parts}
    for key in dict.fromkeys(forms.values()):
        columns = [c for c in own.columns if forms.get(c.path[0], topics.MAIN) == key]
        by_key[key] = replace(own, columns=columns)
    keys = dict.fromkeys(key for key in (*topics.TOPICS, *by_key) if key in by_key)
    return {key: _sheet(key, by_key[key], edition, writer) for key in keys}


def _sheet(key: str, table: InputTable, edition: Edition, writer: Writer) -> Sheet:
    topic = topics.TOPICS.get(key) or topics.Topic(key[-31:])

    def rank(column: Column) -> tuple[int, int]:
        """Figures come before words, so that a long text does not push them out of sight."""
        if column.key in topic.first:
            return 0, topic.first.index(column.key)
        if topic.parts:
            return 1, (*topic.parts, column.path[0]).index(column.path[0])
        is_aside = column.type == "text" or not (column.required or table.moves_figures(column))
        return 1, bool(topic.first) and is_aside

    columns = sorted((c for c in table.columns if f"{key}.{c.key}" not in _NO_COLUMN), key=rank)
    fields = [_field(f"{key}.{c.key}", c, table, edition, writer) for c in columns]
    for distinguish in (_with_parent, _with_key):
        counts = Counter(each.label for each in fields)
        fields = [
            replace(each, label=distinguish(each, writer)) if counts[each.label] > 1 else each
            for each in fields
        ]
    title = writer.gettext(topic.title)
    return Sheet(key, title, topic, table, {each.column.key: each for each in fields})


def _with_parent(field: Field, writer: Writer) -> str:
    parents = field.column.path[-2:-1]
    return ": ".join([*(writer.gettext(field_label(name)) for name in parents), field.label])


def _with_key(field: Field, writer: Writer) -> str:
    return f"{field.label} [{field.column.key}]"


def _field(name: str, column: Column, table: InputTable, edition: Edition, writer: Writer) -> Field:
    label, unit = topics.LABELS.get(name, (column.param.label, column.param.unit))
    refers = topics.REFERS.get(name, "")
    if column.key == OWNER:
        label, refers = topics.ITEMS.get(table.owner, _("Code")), table.owner
    choices = _choices(name, column, edition, writer)
    if choices and column.type == "text":
        column = replace(column, type="choice")
    hidden = _not_offered(name, edition)
    offered = [words for value, words in choices.items() if value not in hidden]
    label = writer.gettext(label or field_label((column.path or table.path)[-1]))
    return Field(column, label, writer.unit(unit), choices, offered, refers)


def _opening(text: str) -> str:
    """The first words of a requirement, with nothing that parts or quotes the items of a list."""
    plain = text.replace(";", ",").replace('"', "”").removesuffix(".")
    return shorten(plain, _OPENING_LENGTH, placeholder="…")


def _not_offered(name: str, edition: Edition) -> set[str]:
    """These are still read, so that the error can say why they will not do."""
    if name == "sources.kind":
        return {*edition.unrated, *(key for key, each in edition.factors.items() if each.retired)}
    if name == "stacks.category":
        return {key for key, each in edition.stack_rules.categories.items() if each.retired}
    return set()


def _choices(name: str, column: Column, edition: Edition, writer: Writer) -> dict[Any, str]:
    """Words that two values share are told apart by the value."""
    gettext, labels = writer.gettext, dict(_CHOICES.get(name, column.param.choices))
    words = {value: gettext(labels.get(value, "")) or str(value) for value in column.values}
    if column.type == "flag":
        words = {True: gettext("yes"), False: gettext("no")}
    elif name == "sources.kind":
        words = {key: gettext(kind.title) for key, kind in KINDS.items() if key != "factor"}
        listed = {**edition.factors, **edition.unrated}
        words |= {key: writer.pick(row.name) for key, row in listed.items()}
        words = dict(sorted(words.items(), key=lambda pair: pair[1]))
    elif name == "sources.rate.unit":
        words = {unit: writer.unit(unit) for unit in RATE_UNITS}
    elif name == "sources.origins.@key":
        known = (field for kind in KINDS.values() for field in kind.values_with_origin())
        words = {field: gettext(field_label(field)) for field in known}
    elif name == "stacks.pollutants.class":
        words = {
            code: class_name(code, writer) for code in (*edition.stack_rules.classes, UNCLASSED)
        }
    elif name == "stacks.category":
        rules = edition.stack_rules
        words = {number: category_name(number, rules, writer) for number in rules.categories}
    elif name == "stacks.confirmed":
        rules = edition.stack_rules
        texts = rules.conditions | {key: duty.text for key, duty in rules.duties.items()}
        words = {key: _opening(writer.pick(text)) for key, text in texts.items()}
    elif name == "answers.code":
        words = {code: gettext(wording.title) for code, wording in WORDINGS.items()}
    counts = Counter(text.casefold() for text in words.values())
    return {v: f"{t} [{v}]" if counts[t.casefold()] > 1 else t for v, t in words.items()}
