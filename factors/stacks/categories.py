"""A category of plant in Allegato 2, with the limits that replace the general ones."""

from pydantic import ConfigDict

from factors.records import Record, Text

OTHER_EQUIPMENT = "other"  # What a category does not name. Its general limits still hold.


class Deferred(Record):
    """Most dossiers have no stack, and need not wait for these types to be built."""

    model_config = ConfigDict(defer_build=True)


class Span(Deferred):
    min: float | None = None
    max: float | None = None
    min_excluded: bool = False
    max_excluded: bool = False

    def holds(self, value: float) -> bool:
        if self.min is not None and (value <= self.min if self.min_excluded else value < self.min):
            return False
        return self.max is None or (value < self.max if self.max_excluded else value <= self.max)


class Equipment(Deferred):
    """A machine, a phase of work or a fuel. Its `oxygen_pct` replaces the category’s."""

    name: Text
    oxygen_pct: float | None = None
    conditions: tuple[str, ...] = ()


class Limit(Deferred):
    """For the sum of the substances in `of`. With no `equipment`, it holds for all.

    With no value there is no limit, unless it is `to_check`: then the general one stays.
    """

    of: tuple[str, ...]
    label: str = ""  # The name of a sum.
    limit_mg_Nm3: float | None = None
    excluded: bool = False  # The concentration must stay under it.
    threshold_g_h: float | None = None
    lowest_mg_Nm3: float | None = None  # The lower end of a range. Shown, not applied.
    daily_mg_Nm3: float | None = None  # A second limit, on the daily mean. Shown, not applied.
    equipment: tuple[str, ...] = ()
    power_MW: Span | None = None
    flow_Nm3_h: Span | None = None
    note: Text | None = None
    to_check: Text | None = None  # Why it must be checked against the official text.


class Category(Deferred):
    """`conditions` are keys of the rules’ conditions. Its limits share its reference."""

    name: Text
    reference: str
    oxygen_pct: float | None = None
    power_MW: Span | None = None
    equipment: dict[str, Equipment] = {}
    default_equipment: str | None = None
    limits: tuple[Limit, ...] = ()
    conditions: tuple[str, ...] = ()
    to_check: Text | None = None
    retired: bool = False  # It keeps its number, and no dossier can use it.

    @property
    def equipment_codes(self) -> tuple[str, ...]:
        return (*self.equipment, OTHER_EQUIPMENT) if self.equipment else ()
