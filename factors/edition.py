"""The `Edition` type. It is plain data: no Django, no I/O."""

import hashlib
import json
from functools import cached_property
from typing import Any, ClassVar, Literal

from pydantic import Field, field_serializer

from factors.number_set import EDITION, NumberSet, Supplement
from factors.records import Constant, Record, Text, Value
from factors.stacks import StackRules
from factors.stacks.rules import OF_FIRST_RELEASE
from factors.supplements import KINDS, first_supplement

__all__ = ["Constant", "Edition", "Record", "Text", "Value"]

FACTOR_COLUMNS = ("pm10", "pm10_controlled", "pm25_controlled", "tsp")


class Range(Record):
    """The values for which a formula holds, or those that the guideline suggests."""

    min: float | None = None
    max: float | None = None
    max_excluded: bool = False
    unit: str
    reference: str

    @property
    def identity(self) -> tuple[object, ...]:
        return self.min, self.max, self.max_excluded

    def holds(self, value: float) -> bool:
        if self.min is not None and value < self.min:
            return False
        if self.max is None:
            return True
        return value < self.max if self.max_excluded else value <= self.max


class Activity(Record):
    name: Text
    keywords: str = ""
    scc: tuple[str, ...] = ()
    step: int
    reference: str


class Factor(Activity):
    """A tabulated factor, in kg per unit of activity."""

    per: Literal["Mg", "m3", "km", "h", "n"]
    counts: tuple[Text, Text] | None = None  # What `n` counts: one, and many.
    pm10: float | None = None
    pm10_controlled: float | None = None
    pm25_controlled: float | None = None
    tsp: float | None = None
    control: Literal["wetting", "cover_or_wetting", "filter"] | None = None
    pm25_reference: str | None = None
    retired: bool = False  # It keeps its name, and no dossier can use it.


class UnratedActivity(Activity):
    """An activity that the guideline lists without a factor, and the one it suggests instead."""

    borrow: str | None = None


class DistanceBand(Record):
    """Distances above the previous band's, up to and including `up_to_m`."""

    up_to_m: float | None = None


class Threshold(Record):
    lower: float
    upper: float
    erratum: bool = False


class DayBand(Record):
    """One table of thresholds, with a row for each distance band."""

    from_days: float
    from_excluded: bool = False
    reference: str
    thresholds: tuple[Threshold, ...]

    def reached_by(self, days: float) -> bool:
        return days > self.from_days if self.from_excluded else days >= self.from_days


class Erratum(Record):
    """A mistake in the official text. `touches` has patterns of formula ids, keys and findings."""

    where: Text
    printed: Text
    ruling: Text
    touches: tuple[str, ...]


class Edition(NumberSet):
    kind: ClassVar[str] = EDITION

    factors: dict[str, Factor]
    unrated: dict[str, UnratedActivity]
    references: dict[str, str]
    values: dict[str, Value]
    ranges: dict[str, Range]
    suggestions: dict[str, Range]
    distance_bands: tuple[DistanceBand, ...]
    day_bands: tuple[DayBand, ...]
    slips: tuple[Erratum, ...]  # The errata, by the key that edition files have.
    # An edition of the first release may hold rules for stacks. A later one never does.
    stacks: StackRules | None = Field(None, exclude_if=lambda rules: rules is None)
    # Those that a dossier computes with, by kind. No edition's file or fingerprint has them.
    supplements: dict[str, Supplement] = Field({}, exclude=True)

    @field_serializer("stacks")
    def _unnamed(self, rules: StackRules) -> dict[str, Any]:
        return rules.model_dump(mode="json", exclude={"supplement", "id", "title"})

    @property
    def errata(self) -> tuple[Erratum, ...]:
        return self.slips

    def supplement(self, kind: str) -> Supplement:
        return self.supplements.get(kind) or self.implied(kind)

    def implied(self, kind: str) -> Supplement:
        """The one of a dossier that names none. No release may change which that is."""
        if not (self.stacks and kind == self.stacks.kind):
            return first_supplement(kind)
        head = {"id": f"{self.id}-{kind}", "title": self.title, "origin": self.origin}
        return self.stacks.model_copy(update=head)

    @property
    def chosen(self) -> list[Supplement]:
        """Its supplements but for the implied ones: a dossier has to name these."""

        def mark(each: Supplement) -> tuple[str, str, str]:
            return each.id, each.origin, each.fingerprint

        return [e for e in self.supplements.values() if mark(e) != mark(self.implied(e.kind))]

    def replacing(self, *others: NumberSet) -> "Edition":
        """Each takes the place of the edition itself, or of one supplement. The rest stay."""
        edition, kept = self, dict(self.supplements)
        for each in others:
            if isinstance(each, Edition):
                edition, kept = each, {kind: self.supplement(kind) for kind in KINDS} | kept
            elif isinstance(each, Supplement):
                kept[each.kind] = each
        return edition.model_copy(update={"supplements": kept}) if others else self

    @property
    def stack_rules(self) -> StackRules:
        rules = self.supplements.get(StackRules.kind) or self.stacks
        rules = rules or first_supplement(StackRules.kind)
        assert isinstance(rules, StackRules)
        return rules

    @cached_property
    def constants(self) -> dict[str, Constant]:
        """Every value and tabulated factor, by key."""
        found = {
            key: Constant(entry.value, entry.unit, key, entry.reference)
            for key, entry in self.values.items()
        }
        for name, factor in self.factors.items():
            for column in FACTOR_COLUMNS:
                if (value := getattr(factor, column)) is not None:
                    key = f"factors.{name}.{column}"
                    own = factor.pm25_reference if column == "pm25_controlled" else None
                    found[key] = Constant(value, f"kg/{factor.per}", key, own or factor.reference)
        return found

    @cached_property
    def fingerprint(self) -> str:
        numbers: dict[str, object] = {
            "constants": {key: constant.value for key, constant in self.constants.items()},
            "ranges": {key: [r.min, r.max, r.max_excluded] for key, r in self.ranges.items()},
            "distances": [band.up_to_m for band in self.distance_bands],
            "days": [
                [band.from_days, band.from_excluded, [[t.lower, t.upper] for t in band.thresholds]]
                for band in self.day_bands
            ],
        }
        if retired := [name for name, factor in self.factors.items() if factor.retired]:
            numbers["retired"] = sorted(retired)
        if self.stacks and self.stacks.digest_of_numbers != OF_FIRST_RELEASE:
            numbers["stacks"] = self.stacks.digest_of_numbers
        return hashlib.sha256(json.dumps(numbers, sort_keys=True).encode()).hexdigest()

    def number(self, key: str) -> float:
        return self.constants[key].value
