"""What every kind of source has, and what it must provide."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, ClassVar

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from assessments.services import limits
from assessments.services.formula import Formula
from assessments.services.problems import Problem
from assessments.services.schema.fields import (
    NO_FIGURE,
    Amount,
    Id,
    Label,
    Line,
    Model,
    Name,
    Param,
    Positive,
    Prose,
    declared,
)
from assessments.services.schema.mitigation import Mitigation
from assessments.services.schema.origin import Origin
from assessments.services.schema.schedule import Schedule
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Given, Pollutant, Step, Working
from factors.edition import Edition

MEASURES = ("Mg", "m3", "km", "m", "h", "n")
PERIODS = ("h", "day", "year")
RATE_UNITS = tuple(f"{measure}/{period}" for measure in MEASURES for period in PERIODS)
SOURCE_STEPS = range(5, 11)
SourceStep = Annotated[int, Field(ge=SOURCE_STEPS[0], le=SOURCE_STEPS[-1])]


def _rate_unit(unit: str) -> str:
    if unit not in RATE_UNITS:
        raise PydanticCustomError("choice", "unknown unit", {"choices": RATE_UNITS})
    return unit


class Rate(Model):
    value: Amount
    unit: Annotated[str, AfterValidator(_rate_unit)]

    @property
    def measure(self) -> str:
        return self.unit.partition("/")[0]


@dataclass(slots=True)
class Setting:
    """What a source's formula may need from the rest of the dossier."""

    edition: Edition
    schedule: Schedule
    time: tuple[Given, Given]  # The schedule's hours a day and days a year.
    wind: list[Step]  # The working of the site's wind term. Empty with the reference wind.


@dataclass(slots=True)
class Basis:
    """A source before mitigation: kg per unit, and units per hour. An unknown factor is absent."""

    activity: Figure
    factors: dict[Pollutant, Figure]
    uncontrolled_pm10: Figure | None = None
    ranged: tuple[tuple[str, Figure], ...] = ()  # Derived values that have a valid range.
    passes: Step | None = None
    computed_weight: Step | None = None


class Source(Model):
    title: ClassVar[str]
    keywords: ClassVar[str] = ""
    scc: ClassVar[tuple[str, ...]] = ()
    home_step: ClassVar[int] = 5
    formulas: ClassVar[tuple[Formula, ...]] = ()
    caveat: ClassVar[str] = ""
    measure: ClassVar[str] = "Mg"
    counted: ClassVar[tuple[str, str]] = _("event"), _("events")
    is_road: ClassVar[bool] = False
    needs_justification: ClassVar[bool] = False
    lowered_by_rain: ClassVar[bool] = False

    id: Annotated[Id, Param(_("Code"), help=_("It marks the source in the flows and the report."))]
    area: Annotated[Id, Label(_("Area"))]
    name: Annotated[Name, Param(_("Name")), NO_FIGURE]
    kind: str
    step: Annotated[SourceStep | None, Label(_("Listed under")), NO_FIGURE] = None
    rate: Annotated[Rate | None, Label(_("Quantity"))] = None
    density_Mg_m3: Annotated[
        Positive | None,
        Param(_("Bulk density"), "Mg/m3", "rho", _("It converts between m³ and Mg.")),
    ] = None
    stands_for: Annotated[
        Line | None,
        Param(
            _("Real activity, if the factor is borrowed"),
            help=_("Fill it in when the activity has no factor and you use a similar one’s."),
        ),
        NO_FIGURE,
    ] = None
    justification: Annotated[
        Prose | None,
        Param(
            _("Justification"),
            help=_("Why this choice fits the activity, and why it is on the cautious side."),
        ),
        NO_FIGURE,
    ] = None
    mitigations: Annotated[
        list[Mitigation], Field(max_length=limits.MITIGATIONS), Label(_("Mitigation"))
    ] = []
    origins: Annotated[dict[Id, Origin], Label(_("Where the values come from")), NO_FIGURE] = {}
    declared_pm10_g_h: Annotated[
        Amount | None,
        Param(
            _("PM10 declared in another report"),
            "g/h",
            help=_("Only to check someone else’s figure, after mitigation."),
        ),
        NO_FIGURE,
    ] = None

    @classmethod
    @cache
    def parameters(cls) -> list[str]:
        """The declared fields that this kind adds to the common ones."""
        return [name for name in declared(cls) if name not in Source.model_fields]

    @classmethod
    @cache
    def values_with_origin(cls) -> list[str]:
        own = [name for name in cls.parameters() if declared(cls)[name].type is float]
        return ["rate", "density_Mg_m3", *own]

    def activity_measure(self, edition: Edition) -> str | None:
        """The unit in which the formula wants the activity. None if it wants none."""
        return self.measure

    def wizard_step(self, edition: Edition) -> int:
        return self.step or self.home_step

    def problems(self, edition: Edition) -> Iterator[Problem]:
        """What is wrong between this kind's own fields."""
        return iter(())

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        """Work out the factors, from the activity per hour in `activity_measure`."""
        raise NotImplementedError
