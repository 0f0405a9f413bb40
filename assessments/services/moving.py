"""What stops a source or a stack from following its dossier to another edition."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from assessments.services.limits import SMALLEST_DIVISOR
from factors.edition import Edition
from factors.stacks import StackRules
from factors.stacks.rules import UNCLASSED

Misfit = Literal["absent", "retired", "no_controlled", "other_unit"]


def misfit_of(source: Mapping[str, Any], own: Edition, target: Edition) -> Misfit | None:
    """`source` is as the dossier file has it, and may be incomplete."""
    if source["kind"] != "factor":
        return None
    if (factor := target.factors.get(source["factor"])) is None:
        return "absent"
    if factor.retired:
        return "retired"
    if source.get("controlled") and factor.pm10_controlled is None:
        return "no_controlled"
    return "other_unit" if factor.per != own.factors[source["factor"]].per else None


def with_factors_of(own: Edition, names: Iterable[str], target: Edition) -> Edition:
    kept = {name: own.factors[name] for name in names}
    fields = {name: getattr(target, name) for name in Edition.model_fields}
    return Edition(**fields | {"factors": target.factors | kept}) if kept else target


def loses_category(stack: Mapping[str, Any], target: Edition) -> bool:
    number = stack.get("category")
    return bool(number) and number not in target.stack_rules.usable_categories


def loses_substance(pollutant: Mapping[str, Any], own: Edition, target: Edition) -> bool:
    """Whether its name is in the list of its own edition, and not in the target's."""
    name = pollutant.get("substance") or ""
    was, now = _listed_class(name, own.stack_rules), _listed_class(name, target.stack_rules)
    return bool(was and not now)


def move_stacks(document: Mapping[str, Any], own: Edition, target: Edition) -> None:
    """In place. What the target lacks is emptied, and a substance's class follows its list."""
    rules = target.stack_rules
    for stack in document.get("stacks") or ():
        category = rules.usable_categories.get(stack.get("category") or "")
        if not category:
            stack.pop("category", None)
        if not category or stack.get("equipment") not in category.equipment_codes:
            stack.pop("equipment", None)
        if (
            rules.number("oxygen_correction.O_a") - (stack.get("oxygen_pct") or 0)
            < SMALLEST_DIVISOR
        ):
            del stack["oxygen_pct"]
        for pollutant in stack.get("pollutants") or ():
            name = pollutant.get("substance") or ""
            was, now = _listed_class(name, own.stack_rules), _listed_class(name, rules)
            if now and now != was and pollutant.get("class") == (was or UNCLASSED):
                pollutant["class"] = now
                if not now.startswith("D/"):
                    pollutant.pop("particulate", None)


def _listed_class(name: str, rules: StackRules) -> str | None:
    key = rules.substance_named(name) if name.strip() else None
    return rules.substances[key].class_code if key else None
