"""What follows from a category or a substance as soon as it is chosen: its class and limits."""

from difflib import get_close_matches
from typing import NamedTuple

from assessments.presentation.stacks import names
from assessments.presentation.stacks.limits import category_limit, class_limit, limit_notes
from assessments.presentation.writer import Writer
from assessments.services.schema.stacks import Stack
from assessments.services.stacks.categories import Regime
from factors.stacks.rules import StackRules
from polveri.numbers import editable_number


class Offer(NamedTuple):
    """A limit of the category. `substance` and `value` fill a pollutant’s row."""

    name: str
    limit: str
    notes: list[str]
    substance: str
    value: str


class Following:
    def __init__(self, stack: Stack, power_MW: float, rules: StackRules, writer: Writer) -> None:
        self.regime, self.rules, self.writer = Regime(stack, power_MW, rules), rules, writer

    def class_of(self, name: str) -> str:
        key = self.rules.substance_named(name) if name else None
        return self.rules.substances[key].class_code if key else ""

    def like(self, name: str) -> list[str]:
        known = {
            each.short_name.casefold(): each.short_name
            for each in self.rules.usable_substances.values()
        }
        typed = name.casefold()
        found = [each for each in known if typed in each] or get_close_matches(typed, known)
        return [known[each] for each in found[:3]]

    def offers(self) -> list[Offer]:
        writer = self.writer
        return [
            Offer(
                self.rules.name_of(limit),
                category_limit(limit, self.regime, writer),
                list(limit_notes(limit, writer)),
                self.rules.substances[limit.of[0]].short_name,
                ""
                if limit.limit_mg_Nm3 is None or limit.excluded
                else editable_number(limit.limit_mg_Nm3, writer.language),
            )
            for limit in (each.limit for each in self.regime.choices)
        ]

    def said(self, name: str, code: str) -> str:
        """`code` is the class, whether chosen or found."""
        _, writer = self.writer.gettext, self.writer
        if not code:
            return _("Not in the PRQA under this name: choose its class.") if name else ""
        key = self.rules.substance_named(name or code) or ""
        own = [each.limit for each in self.regime.choices_for(key) if each.replaces]
        kind = names.class_name(code, writer)
        if own:
            limits = "; ".join(category_limit(each, self.regime, writer) for each in own)
            return _("{kind}. The category’s limit: {limit}.", kind=kind, limit=limits)
        if entry := self.rules.classes.get(code):
            limit = class_limit(entry, self.regime, writer)
            return _("{kind}. Limit: {limit}.", kind=kind, limit=limit)
        return _("{names}: the PRQA sets no limit here.", names=kind)
