"""In words, what could explain a declared emission. A slip is never said to have been made."""

from assessments.presentation.writer import THINGS, Writer
from assessments.services.findings import Finding
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import DeclaredMeasure
from assessments.services.slips import Inquiry, Match
from assessments.services.slips.trials import Trial
from assessments.services.text import gettext_noop as _

SLIPS = {
    "one_way": _("one way counted for a round trip"),
    "round_trip": _("a return counted for a one-way trip"),
    "kg_for_g": _("kilograms taken for grams"),
    "g_for_kg": _("grams taken for kilograms"),
    "day_for_hour": _("a day’s quantity taken for an hour’s"),
    "hour_for_day": _("an hour’s quantity taken for a day’s"),
    "24_hours": _("a mean over 24 hours instead of the working hours"),
    "24_hours_worked": _("a day’s quantity counted over 24 hours of work"),
    "whole_year": _("a mean over all the hours of the year instead of the working hours"),
    "tsp_for_pm10": _("total dust (TSP) taken for PM10"),
    "pm10_for_tsp": _("the PM10 share applied to a figure that is PM10 already"),
    "pm25_for_pm10": _("PM2.5 taken for PM10"),
    "controlled_factor": _("the factor with abatement used instead of the one without"),
    "uncontrolled_factor": _("the factor without abatement used instead of the one with it"),
    "low_pile": _("the factor of a low pile used for a high one"),
    "high_pile": _("the factor of a high pile used for a low one"),
    "efficiency_for_remainder": _("the efficiency used in place of the share that remains"),
    "mitigation_ignored": _("a mitigation left out"),
    "fraction_for_percentage": _("a fraction used in place of a percentage"),
    "percentage_for_fraction": _("a percentage used in place of a fraction"),
    "pounds_for_kg": _("pounds taken for kilograms"),
    "kg_for_pounds": _("kilograms taken for pounds"),
    "us_factor": _("a factor in US units (lb/ton, lb/mi, lb/yd³) used without converting it"),
    "converted_twice": _("a metric factor converted as if it were in US units"),
    "short_tons_for_tonnes": _("short tons taken for tonnes"),
    "tonnes_for_short_tons": _("tonnes taken for short tons"),
}


def finding_slips(finding: Finding, writer: Writer) -> str:
    """With a space before it. Empty for any finding but `declared_differs`."""
    inquiry = finding.cases[0].get("inquiry")
    return f" {slips_text(inquiry, writer)}" if inquiry and not finding.recorded else ""


def slips_text(inquiry: Inquiry, writer: Writer) -> str:
    found = inquiry.explanation
    if not found.matches:
        none = writer.gettext("No usual slip accounts for the declared figure.")
        return f"{none} {_implied(inquiry, writer)}".strip()
    ways = [_match(match, inquiry, writer) for match in found.matches]
    joined = "; {} ".format(writer.gettext("or else")).join(ways)
    if len(found.matches[0].trials) > 1:
        text = _(
            "No single slip gives the declared figure. It is consistent with two together, which "
            "may be a coincidence: {slips}."
        )
    elif found.weak:
        text = _(
            "The declared figure is consistent with this, though it has too few digits to rule "
            "out a coincidence: {slips}."
        )
    else:
        text = _("The declared figure is consistent with this slip: {slips}.")
    return writer.gettext(text, slips=joined)


def _match(match: Match, inquiry: Inquiry, writer: Writer) -> str:
    names = " + ".join(_name(trial, inquiry, writer) for trial in match.trials)
    figure = writer.amount(match.pm10_g_h, "g/h", 4)
    return writer.gettext("{slip}, which gives {figure}", slip=names, figure=figure)


def _name(trial: Trial, inquiry: Inquiry, writer: Writer) -> str:
    name = writer.gettext(SLIPS[trial.code])
    if not trial.field:
        return name
    fields = declared(DeclaredMeasure) | declared(type(inquiry.emission.source))
    return f"{name} ({writer.gettext(fields[trial.field].param.label)})"


def _implied(inquiry: Inquiry, writer: Writer) -> str:
    """Where to start looking: the two inputs that scale the whole figure."""
    found, source = inquiry.explanation, inquiry.emission.source
    if found.quantity is None:
        return ""
    one, many = map(writer.gettext, source.counted) if source.kind != "factor" else THINGS
    quantity = writer.amount(found.quantity.value, found.quantity.unit, 3, (one, many))
    if found.efficiency_pct is None:
        text = _("All else being equal, it would take a quantity of {quantity}.")
        return writer.gettext(text, quantity=quantity)
    return writer.gettext(
        "All else being equal, it would take either a quantity of {quantity} or an overall "
        "mitigation of {efficiency}.",
        quantity=quantity,
        efficiency=writer.amount(found.efficiency_pct, "%"),
    )
