"""What people call a class, a pollutant or a category, and how its figures are written."""

from assessments.presentation.writer import Writer
from assessments.services.schema.stacks import Stack, StackPollutant
from assessments.services.stacks.classes import Emitted, Pool
from assessments.services.stacks.compliance import LimitCheck
from assessments.services.stacks.duties import Trigger
from assessments.services.text import gettext_noop as _
from factors.stacks.categories import OTHER_EQUIPMENT, Category
from factors.stacks.rules import DUST, UNCLASSED, StackRules

# A dioxin’s figures are a millionth of the others’.
_SMALLER = {"mg/Nm3": "ng/Nm3", "g/h": "ug/h", "kg/year": "mg/year"}
_SMALL, _MILLION = 1e-4, 1e6


def figure(value: float, unit: str, writer: Writer, edge: float | None = None) -> str:
    """With its unit, and never rounded across the edge that it is compared with."""
    scale = 1.0
    if unit in _SMALLER and 0 < value < _SMALL:
        unit, scale = _SMALLER[unit], _MILLION
    edges = () if edge is None else (round(edge * scale, 9),)
    return writer.beside(unit, *edges).amount(value * scale, unit, 4)


def stack_label(stack: Stack) -> str:
    return f"[{stack.id}] {stack.name}"


def class_name(code: str, writer: Writer) -> str:
    if code in (DUST, UNCLASSED):
        return writer.gettext(_("Total dust") if code == DUST else _("No class"))
    table, _slash, numeral = code.partition("/")
    return writer.gettext("Table {table}, class {numeral}", table=table, numeral=numeral)


def pollutant_name(pollutant: StackPollutant, writer: Writer) -> str:
    return (pollutant.substance or "").strip() or class_name(pollutant.class_, writer)


def names_of(members: list[Emitted], writer: Writer) -> str:
    return " + ".join(dict.fromkeys(pollutant_name(each.pollutant, writer) for each in members))


def pool_name(pool: Pool, members: list[Emitted], writer: Writer) -> str:
    if pool.substance and members:
        return pollutant_name(members[0].pollutant, writer)
    return class_name(pool.code, writer)


def check_name(check: LimitCheck, writer: Writer) -> str:
    if check.basis == "joint":
        return writer.gettext("Table A2, both classes together")
    if check.basis == "class" and len(check.members) > 1 and not check.pool.substance:
        return f"{class_name(check.pool.code, writer)} ({names_of(check.members, writer)})"
    return names_of(check.members, writer)


def trigger_name(trigger: Trigger, writer: Writer) -> str:
    if trigger.pool is None:
        return writer.gettext("Total thermal input")
    return pool_name(trigger.pool, trigger.members, writer)


def category_name(number: str, rules: StackRules, writer: Writer) -> str:
    return f"{number} – {writer.pick(rules.categories[number].name)}"


def category_choices(rules: StackRules, writer: Writer) -> list[tuple[str, str]]:
    return [(each, category_name(each, rules, writer)) for each in rules.usable_categories]


def equipment_name(code: str, category: Category, writer: Writer) -> str:
    if code == OTHER_EQUIPMENT:
        return writer.gettext("Other, not named by the category")
    return writer.pick(category.equipment[code].name)
