"""Which of a category’s limits hold for a stack (Allegato 2)."""

import math
from dataclasses import dataclass
from typing import Literal

from assessments.services.schema.stacks import Stack
from assessments.services.working import settled
from factors.edition import Constant
from factors.stacks.categories import Limit
from factors.stacks.rules import StackRules

Doubt = Literal["equipment", "power", "edge", "text"]


@dataclass(frozen=True)
class Choice:
    """With a `doubt`, more than one limit could hold, and this is the strictest."""

    limit: Limit
    doubt: Doubt | None

    @property
    def replaces(self) -> bool:
        """Whether it takes the place of the general limit."""
        return self.limit.limit_mg_Nm3 is not None or not self.limit.to_check


class Regime:
    """A stack’s category, with its equipment, and the thermal input of its plant if known."""

    def __init__(self, stack: Stack, power_MW: float, rules: StackRules) -> None:
        self.stack, self.power_MW = stack, settled(power_MW)
        self.category = category = rules.categories.get(stack.category or "")
        self.equipment_code = stack.equipment or (category and category.default_equipment) or None
        self.equipment = category.equipment.get(self.equipment_code or "") if category else None
        rows: dict[tuple[str, ...], list[Limit]] = {}
        for limit in filter(self._may_hold, category.limits if category else ()):
            rows.setdefault(limit.of, []).append(limit)
        self.choices = [self._choose(each) for each in rows.values()]

    @property
    def oxygen(self) -> Constant | None:
        """The reference oxygen."""
        for holder in (self.equipment, self.category):
            if self.category and holder and holder.oxygen_pct is not None:
                return Constant(holder.oxygen_pct, "%", "oxygen", self.category.reference)
        return None

    @property
    def conditions(self) -> list[str]:
        lists = (each.conditions for each in (self.category, self.equipment) if each)
        return list(dict.fromkeys(key for keys in lists for key in keys))

    @property
    def is_too_large(self) -> bool:
        span = self.category and self.category.power_MW
        return bool(span and self.power_MW and not span.holds(self.power_MW))

    def choices_for(self, substance: str) -> list[Choice]:
        return [each for each in self.choices if substance in each.limit.of]

    def _may_hold(self, limit: Limit) -> bool:
        """What the dossier does not say rules nothing out."""
        if self.equipment_code and limit.equipment and self.equipment_code not in limit.equipment:
            return False
        if self.power_MW and limit.power_MW and not limit.power_MW.holds(self.power_MW):
            return False
        return not limit.flow_Nm3_h or limit.flow_Nm3_h.holds(self.stack.flow_Nm3_h)

    def _choose(self, limits: list[Limit]) -> Choice:
        strictest = min(limits, key=_strictness)
        doubt: Doubt | None = "text" if strictest.to_check else None
        if len({(each.limit_mg_Nm3, each.threshold_g_h) for each in limits}) > 1:
            if not self.equipment_code and len({each.equipment for each in limits}) > 1:
                doubt = "equipment"
            elif any(each.power_MW for each in limits):
                doubt = "edge" if self.power_MW else "power"
        return Choice(strictest, doubt)


def _strictness(limit: Limit) -> tuple[float, float, bool, bool]:
    value = math.inf if limit.limit_mg_Nm3 is None else limit.limit_mg_Nm3
    return value, limit.threshold_g_h or 0, not limit.excluded, bool(limit.to_check)
