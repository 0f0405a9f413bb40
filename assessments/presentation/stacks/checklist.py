"""What the PRQA requires of stacks, and cannot be computed."""

from typing import NamedTuple

from assessments.presentation.stacks.parts import Cell, Part, Title
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.schema.stacks import Stack


class Item(NamedTuple):
    """A duty that cannot be computed, with the stacks that it concerns."""

    key: str
    text: str
    reference: str
    stacks: list[Stack]

    @property
    def is_confirmed(self) -> bool:
        return all(self.key in each.confirmed for each in self.stacks)


def checklist(figures: Figures, writer: Writer) -> list[Item]:
    """The PRQA’s own duties, then the conditions of the categories."""
    rules, ducted = figures.edition.stack_rules, figures.ducted
    items = {k: Item(k, writer.pick(d.text), d.reference, []) for k, d in rules.duties.items()}
    for result in ducted.stacks:
        category = result.regime.category
        for key in result.regime.conditions:
            reference = category.reference if category else ""
            items.setdefault(key, Item(key, writer.pick(rules.conditions[key]), reference, []))
        for key in dict.fromkeys([*ducted.duties_of(result), *result.regime.conditions]):
            items[key].stacks.append(result.stack)
    return [each for each in items.values() if each.stacks]


def checklist_part(figures: Figures, writer: Writer) -> Part:
    _ = writer.gettext
    part = Part(_("Checklist"))
    part.titles = [Title(_("Requirement"), 70), Title(_("Stacks"), 13), Title(_("Applicant"), 17)]
    for each in checklist(figures, writer):
        said = Cell(_("confirms"), state="done")
        if not each.is_confirmed:
            some = ", ".join(stack.id for stack in each.stacks if each.key not in stack.confirmed)
            said = Cell(_("has not confirmed"), some * (len(each.stacks) > 1), "warning")
        codes = ", ".join(stack.id for stack in each.stacks)
        part.rows.append([Cell(each.text, each.reference), Cell(codes), said])
    return part
