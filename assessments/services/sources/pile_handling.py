"""Forming piles and taking material from them (§1.3, eq. 3 and 3′)."""

from typing import Literal

from assessments.services import wind
from assessments.services.formula import Formula
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.sources.material import Moisture
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Figure, Working

SITE_WIND = Formula(
    "pile_handling",
    "EF = k * c * w / (M / M_0)**q",
    _("Emission factor, with the site’s wind"),
    unit="kg/Mg",
    given="M w",
)
REFERENCE_WIND = {
    period: Formula(
        f"pile_handling_{period}",
        f"EF = k * c_{period} / M**q",
        label,
        unit="kg/Mg",
        given="M",
        table="pile_handling",
    )
    for period, label in (
        ("day", _("Emission factor, reference wind by day")),
        ("night", _("Emission factor, reference wind by night")),
    )
}


class PileHandlingSource(Source):
    title = _("Forming and handling piles")
    keywords = "cumulo stoccaggio deposito stockpile"
    home_step = 7
    formulas = (SITE_WIND, *REFERENCE_WIND.values(), wind.ONE_SPEED, wind.CLASSES)

    kind: Literal["pile_handling"]
    moisture_pct: Moisture

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        formula = REFERENCE_WIND[setting.schedule.period]
        inputs: list[Figure] = [self.given("moisture_pct")]
        ranged: tuple[tuple[str, Figure], ...] = ()
        if setting.wind:
            working.steps += setting.wind
            formula, term = SITE_WIND, setting.wind[-1]
            inputs.append(term)
            if term.formula is wind.ONE_SPEED:
                ranged = (("speed_m_s", term.named_inputs()["u"]),)
        return Basis(
            activity,
            {of: working.apply(formula, *inputs, of=of) for of in POLLUTANTS},
            None,
            ranged,
        )
