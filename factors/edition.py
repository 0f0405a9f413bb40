"""The `Edition` type. It is plain data: no Django, no I/O."""

import hashlib
import json
from functools import cached_property
from typing import Literal

from pydantic import Field

from factors.records import Constant, Record, Text, Value
from factors.stacks import StackRules, prqa_rules

__all__ = ["Constant", "Edition", "Record", "Text", "Value"]

Origin = Literal["shipped", "published", "file"]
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
    """A slip in the official text. `touches` holds patterns of formula ids, keys and findings."""

    where: Text
    printed: Text
    ruling: Text
    touches: tuple[str, ...]


class Edition(Record):
    id: str
    title: Text
    act: str
    factors: dict[str, Factor]
    unrated: dict[str, UnratedActivity]
    references: dict[str, str]
    values: dict[str, Value]
    ranges: dict[str, Range]
    suggestions: dict[str, Range]
    distance_bands: tuple[DistanceBand, ...]
    day_bands: tuple[DayBand, ...]
    slips: tuple[Erratum, ...]
    # Only an edition that departs from the 2018 plan’s rules for stacks needs its own.
    stacks: StackRules | None = Field(None, exclude_if=lambda rules: rules is None)
    # Who vouches for it. No file holds this: only the product's own loaders raise it above "file".
    origin: Origin = Field("file", exclude=True)

    @property
    def stack_rules(self) -> StackRules:
        return self.stacks or prqa_rules()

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
        """SHA-256 of the numbers alone, so that a reworded label leaves it unchanged."""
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
        if self.stacks and self.stacks.fingerprint != prqa_rules().fingerprint:
            numbers["stacks"] = self.stacks.fingerprint
        return hashlib.sha256(json.dumps(numbers, sort_keys=True).encode()).hexdigest()

    def number(self, key: str) -> float:
        return self.constants[key].value
