"""Checks of a stack against its edition."""

from collections.abc import Iterator

from assessments.services import limits
from assessments.services.problems import Problem
from assessments.services.schema.fields import is_blank
from assessments.services.schema.stacks import Stack
from factors.stacks.rules import UNCLASSED, StackRules


def stack_problems(stack: Stack, rules: StackRules) -> Iterator[Problem]:
    category = rules.categories.get(stack.category or "")
    if stack.category and not category:
        yield Problem(("category",), "unknown_category", {"value": stack.category})
    elif category and category.retired:
        yield Problem(("category",), "retired_category", {"value": stack.category})
    elif stack.equipment and not (category and category.equipment):
        yield Problem(("equipment",), "no_equipment")
    elif stack.equipment and category and stack.equipment not in category.equipment_codes:
        params = {"value": stack.equipment, "choices": category.equipment_codes}
        yield Problem(("equipment",), "choice", params)
    air = rules.number("oxygen_correction.O_a")
    if stack.oxygen_pct is not None and air - stack.oxygen_pct < limits.SMALLEST_DIVISOR:
        yield Problem(("oxygen_pct",), "oxygen_of_air", {"limit": air})
    for index, each in enumerate(stack.pollutants):
        if each.class_ not in (codes := (*rules.classes, UNCLASSED)):
            params = {"value": each.class_, "choices": codes}
            yield Problem(("pollutants", index, "class"), "choice", params)
        elif each.class_ == UNCLASSED and is_blank(each.substance):
            yield Problem(("pollutants", index, "substance"), "unnamed_substance")
        elif each.particulate and not each.class_.startswith("D/"):
            yield Problem(("pollutants", index, "particulate"), "not_organic")
