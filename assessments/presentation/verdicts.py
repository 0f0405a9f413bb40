"""The verdicts: their names, what they oblige the applicant to do, and the bands behind them."""

from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import Verdict
from factors.edition import DayBand, Edition

NAMES = {
    Verdict.NO_ACTION: _("No action"),
    Verdict.MONITORING: _("Monitoring or modelling"),
    Verdict.MODELLING_REQUIRED: _("Modelling required"),
    Verdict.INCOMPATIBLE: _("Not compatible"),
}
# A verdict is never told by colour alone.
SIGNS = {
    Verdict.NO_ACTION: "✓",
    Verdict.MONITORING: "!",
    Verdict.MODELLING_REQUIRED: "?",
    Verdict.INCOMPATIBLE: "✕",
}
_OBLIGATIONS = {
    Verdict.NO_ACTION: _(
        "The emission is below the lower threshold. No monitoring and no further study is "
        "required, as long as the activity and its mitigation stay as described."
    ),
    Verdict.MONITORING: _(
        "The emission lies between the two thresholds. The applicant must either measure PM10 at "
        "the receptor on at least {share} of the days of a year (about {days}, spread over the "
        "seasons), or run a dispersion model with site data. Further mitigation may avoid both."
    ),
    Verdict.MODELLING_REQUIRED: _(
        "The emitting areas fill more than {angle} of a receptor’s horizon, so the thresholds do "
        "not apply. The applicant must estimate the impact with a dispersion model."
    ),
    Verdict.INCOMPATIBLE: _(
        "The emission is above the upper threshold. The applicant must reduce it, or show with a "
        "dispersion model that the air-quality limits are met."
    ),
}
# Findings that say the site is far from what the thresholds assume. They stand beside the verdict.
CAVEATS = ("hours_over_10", "terrain_not_flat", "background_high", "area_too_large", "no_receptor")


def verdict_name(verdict: Verdict, writer: Writer) -> str:
    return writer.gettext(NAMES[verdict])


def shown_verdict(verdict: Verdict, writer: Writer) -> dict[str, str]:
    """As the pages and their scripts take it."""
    return {"code": verdict.value, "name": verdict_name(verdict, writer), "sign": SIGNS[verdict]}


def obligation(verdict: Verdict, edition: Edition, writer: Writer) -> str:
    return writer.gettext(
        _OBLIGATIONS[verdict],
        share=writer.exact(edition.number("monitoring.share_pct"), "%"),
        days=writer.exact(edition.number("monitoring.days"), "day"),
        angle=writer.exact(edition.number("limit.view_angle_deg"), "deg"),
    )


def distance_band(index: int, edition: Edition, writer: Writer) -> str:
    if len(edition.distance_bands) == 1:
        return writer.gettext("any distance")
    start = (edition.distance_bands[index - 1].up_to_m or 0) if index else 0
    end = edition.distance_bands[index].up_to_m
    if end is None:
        return writer.gettext("over {limit}", limit=writer.exact(start, "m"))
    return f"{writer.exact(start)}–{writer.exact(end, 'm')}"


def day_band(index: int, edition: Edition, writer: Writer) -> str:
    """In whole days, as a schedule counts them."""
    bands, band = edition.day_bands, edition.day_bands[index]
    if len(bands) == 1:
        return writer.gettext("any number")
    if index == 0:
        text = _("over {limit}") if band.from_excluded else _("at least {limit}")
        return writer.gettext(text, limit=writer.exact(band.from_days))
    above = bands[index - 1]
    if not band.from_days:
        text = _("up to {limit}") if above.from_excluded else _("under {limit}")
        return writer.gettext(text, limit=writer.exact(above.from_days))
    return f"{writer.exact(_first_day(band))}–{writer.exact(_first_day(above) - 1)}"


def _first_day(band: DayBand) -> int:
    whole = int(band.from_days)
    return whole if band.reached_by(whole) else whole + 1
