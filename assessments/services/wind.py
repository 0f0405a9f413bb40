"""The wind term of eq. 3, from one speed or averaged over a distribution (§1.3)."""

from assessments.services.formula import Formula
from assessments.services.schema.wind import Wind, WindDistribution, WindSpeed
from assessments.services.text import gettext_noop as _
from assessments.services.working import Step, Working

ONE_SPEED = Formula("wind_speed", "w = (u / u_0)**p", _("Wind term"), given="u", table="wind")
SHARES = Formula("wind_shares", "F = sum(f)", _("Sum of the shares"), unit="%", each="f")
CLASSES = Formula(
    "wind_classes",
    "w = sum(f / F * (u / u_0)**p)",
    _("Wind term, averaged over the classes"),
    given="F",
    each="f u",
    table="wind",
)


def wind_term(wind: Wind, working: Working) -> list[Step]:
    """The steps that end in the term. The reference wind has none: eq. 3′ includes it."""
    if isinstance(wind, WindSpeed):
        working.apply(ONE_SPEED, wind.given("speed_m_s"))
    elif isinstance(wind, WindDistribution):
        pairs = [(each.given("share_pct"), each.given("speed_m_s")) for each in wind.classes]
        total = working.apply(SHARES, *(share for share, _speed in pairs))
        working.apply(CLASSES, total, *(figure for pair in pairs for figure in pair))
    return working.steps
