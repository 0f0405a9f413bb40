"""An activity whose factor is tabulated (§1.1, §1.2, Appendix B)."""

from collections.abc import Iterator
from typing import Annotated, Literal

from assessments.services.formula import Formula
from assessments.services.problems import Problem
from assessments.services.schema.fields import Id, Label, Param
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.sources.shares import PM10_SHARE, Pm10Share, from_tsp
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Pollutant, Step, Working
from factors.edition import Edition, Factor

TABULATED = Formula("tabulated", "EF = T", _("Tabulated factor"), given="T")
CONTROLLED = Formula("controlled", "EF = T", _("Tabulated factor, with abatement"), given="T")
UNCONTROLLED = Formula("uncontrolled", "EF_0 = T", _("Factor without abatement"), given="T")


def usable_factors(edition: Edition) -> dict[str, Factor]:
    return {key: factor for key, factor in edition.factors.items() if not factor.retired}


def suggested_factor(activity: str, edition: Edition) -> str | None:
    """The factor that an activity with none should borrow, unless that one is retired."""
    borrow = edition.unrated[activity].borrow
    return borrow if borrow in usable_factors(edition) else None


class FactorSource(Source):
    title = _("Tabulated factor")
    formulas = (PM10_SHARE,)

    kind: Literal["factor"]
    factor: Annotated[Id, Label(_("Activity"))]
    controlled: Annotated[bool, Param(_("Use the guideline’s factor with abatement"))] = False
    pm10_share_pct: Pm10Share = None

    def activity_measure(self, edition: Edition) -> str | None:
        factor = edition.factors.get(self.factor)
        return factor.per if factor and not factor.retired else None

    def wizard_step(self, edition: Edition) -> int:
        factor = edition.factors.get(self.factor)
        return self.step or (factor.step if factor else self.home_step)

    def problems(self, edition: Edition) -> Iterator[Problem]:
        if self.factor in edition.unrated:
            borrow = suggested_factor(self.factor, edition)
            code = "unrated_borrow" if borrow else "unrated"
            yield Problem(("factor",), code, {"value": self.factor, "borrow": borrow})
        elif self.factor not in edition.factors:
            known = tuple(usable_factors(edition))
            yield Problem(("factor",), "choice", {"value": self.factor, "choices": known})
        elif edition.factors[self.factor].retired:
            yield Problem(("factor",), "retired_factor", {"value": self.factor})
        elif self.controlled and edition.factors[self.factor].pm10_controlled is None:
            yield Problem(("controlled",), "no_controlled_factor", {"value": self.factor})

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        edition, row = setting.edition, setting.edition.factors[self.factor]

        def read(formula: Formula, column: str, of: Pollutant) -> Step:
            cell = edition.constants[f"factors.{self.factor}.{column}"]
            return working.apply(formula, cell, of=of, unit=cell.unit, reference=cell.reference)

        factors: dict[Pollutant, Figure]
        if self.controlled:
            uncontrolled = read(UNCONTROLLED, "pm10", "pm10")
            factors = {"pm10": read(CONTROLLED, "pm10_controlled", "pm10")}
            if row.pm25_controlled is not None:
                factors["pm25"] = read(CONTROLLED, "pm25_controlled", "pm25")
            return Basis(activity, factors, uncontrolled)
        if row.pm10 is None:
            tsp = read(TABULATED, "tsp", "tsp")
            return Basis(activity, from_tsp(tsp, self.pm10_share_pct, edition, working))
        factors = {"pm10": read(TABULATED, "pm10", "pm10")}
        if row.tsp is not None:
            factors["tsp"] = read(TABULATED, "tsp", "tsp")
        return Basis(activity, factors)
