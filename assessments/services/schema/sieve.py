"""A sieve analysis, and the silt that follows from it (§1.5, note 13)."""

import math
from decimal import Decimal
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from assessments.services import limits
from assessments.services.formula import Formula
from assessments.services.schema.fields import Amount, Label, Model, Positive
from assessments.services.text import gettext_noop as _
from assessments.services.working import Given, Step, Working, settled

MOST_SIEVES = 60
_SILT_SIEVE_MM = (0.074, 0.075)  # The 200 mesh sieve is labelled either way.
_REFERENCE = "§1.5"
_DIGITS = 4

FINES = Formula("sieve_fines", "m_p = sum(m)", _("Dry mass passing 75 µm"), unit="g", each="m")
TOTAL = Formula("sieve_total", "m_t = sum(m)", _("Dry mass of the sample"), unit="g", each="m")
SILT = Formula("sieve_silt", "s = 100 * m_p / m_t", _("Silt content"), unit="%", given="m_p m_t")


class Sieve(Model):
    opening_mm: Annotated[Positive, Label(_("Opening"), "mm")]
    retained_g: Annotated[Amount, Label(_("Retained mass"), "g")]

    @property
    def defines_silt(self) -> bool:
        return _SILT_SIEVE_MM[0] <= self.opening_mm <= _SILT_SIEVE_MM[1]


class Fraction(NamedTuple):
    """A row of the grading. The pan has no opening, and nothing passes it."""

    opening_mm: float | None
    retained_g: float
    retained_pct: float
    passing_pct: float | None


class SieveAnalysis(Model):
    """Each mass is what one sieve holds. `pan_g` is all that passed the finest."""

    sieves: Annotated[list[Sieve], Field(min_length=1, max_length=MOST_SIEVES)]
    pan_g: Amount

    @model_validator(mode="after")
    def _gives_silt(self) -> Self:
        openings = [_SILT_SIEVE_MM[1] if s.defines_silt else s.opening_mm for s in self.sieves]
        if twice := [each for at, each in enumerate(openings) if each in openings[:at]]:
            raise PydanticCustomError("sieve_twice", "a sieve is repeated", {"value": twice[0]})
        if _SILT_SIEVE_MM[1] not in openings:
            raise PydanticCustomError("sieve_missing", "there is no 75 µm sieve")
        if not self.total_g or self.silt_pct < limits.SMALLEST_DIVISOR:
            raise PydanticCustomError("sieve_no_fines", "nothing passes 75 µm")
        return self

    @property
    def total_g(self) -> float:
        return TOTAL.compute(*self._masses())

    @property
    def silt_pct(self) -> float:
        fines = FINES.compute(*self._masses(finer_than=_SILT_SIEVE_MM[0]))
        return SILT.compute(Given(fines, "g", ""), Given(self.total_g, "g", ""))

    @property
    def stated_silt_pct(self) -> float:
        """The silt as it is written in the source's own field."""
        return float(f"{self.silt_pct:.{_DIGITS}g}")

    def agrees_with(self, silt_pct: float) -> bool:
        """Whether a figure is this silt, rounded to one decimal or more."""
        last_place = min(-1, int(Decimal(repr(silt_pct)).as_tuple().exponent))
        return settled(abs(silt_pct - self.silt_pct) - 10**last_place / 2) <= 0

    def worked(self, working: Working) -> list[Step]:
        finer = self._masses(finer_than=_SILT_SIEVE_MM[0])
        fines = working.apply(FINES, *finer, reference=_REFERENCE)
        total = working.apply(TOTAL, *self._masses(), reference=_REFERENCE)
        return [fines, total, working.apply(SILT, fines, total, reference=_REFERENCE)]

    def grading(self) -> list[Fraction]:
        """From the coarsest sieve to the pan."""
        total, rows = self.total_g, []
        for sieve in self._descending():
            passing = math.fsum(m.value for m in self._masses(finer_than=sieve.opening_mm))
            shares = 100 * sieve.retained_g / total, 100 * passing / total
            rows.append(Fraction(sieve.opening_mm, sieve.retained_g, *shares))
        return [*rows, Fraction(None, self.pan_g, 100 * self.pan_g / total, None)]

    def _descending(self) -> list[Sieve]:
        return sorted(self.sieves, key=lambda sieve: -sieve.opening_mm)

    def _masses(self, finer_than: float = math.inf) -> list[Given]:
        held = [s.retained_g for s in self._descending() if s.opening_mm < finer_than]
        return [Given(mass, "g", "sieve_analysis") for mass in (*held, self.pan_g)]
