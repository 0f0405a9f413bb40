"""Findings in words: what was seen, then why it matters and what to do."""

from typing import Any, NamedTuple

from assessments.presentation.slips import finding_slips
from assessments.presentation.stacks import findings as of_stacks
from assessments.presentation.writer import Writer
from assessments.services.findings import Finding
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import MEASURES
from assessments.services.schema.wind import WindSpeed
from assessments.services.sources import KINDS
from assessments.services.text import gettext_noop as _

LEVEL_NAMES = {"error": _("Error"), "warning": _("Warning"), "note": _("Note")}


class Wording(NamedTuple):
    """`seen` is said for each case, and `advice` once. `unit` is that of the cases' numbers."""

    title: str
    seen: str | dict[str, str]
    advice: str
    unit: str = ""


WORDINGS = {
    "missing_justification": Wording(
        _("Justification missing"),
        {
            "borrowed": _("The factor is borrowed from another activity, with no justification."),
            "custom": _("The factor is not the guideline’s, and has no justification."),
            "negligible": _("The emission is taken as negligible, with no justification."),
            "measure": _("The efficiency of the measure “{measure}” has no justification."),
        },
        _("The authority must be able to judge each such choice (§1.1): state the reason."),
    ),
    "missing_data_sheet": Wording(
        _("Data sheet missing"),
        _("A dust suppressant is used, and its data sheet is not attached."),
        _("The dosage is checked against it (§1.5.1): attach it and choose it in the measure."),
    ),
    "out_of_range": Wording(
        _("Value outside the formula’s range"),
        _("{label}: {value}, while the formula holds for {range} ({reference})."),
        _(
            "The value is used as given, so the result is an extrapolation: check it, or explain "
            "it."
        ),
    ),
    "mass_imbalance": Wording(
        _("Flows do not balance"),
        _("{enters} enter and {leaves} leave."),
        _(
            "The flows of a process must agree (§1.1): correct them, or add the one that is "
            "missing."
        ),
        "Mg/h",
    ),
    "rate_differs_from_flows": Wording(
        _("Quantity differs from the flows"),
        _("The quantity given is {rate}, while the flows bring {enters}."),
        _("The quantity given is used. The two must agree (§1.1): correct one of them."),
        "Mg/h",
    ),
    "haul_missing": Wording(
        _("Haul road missing"),
        _("Material arrives by truck from source {origin}, with no road between them."),
        _("Haulage is often the largest source (§1.5): add the road, or say why it emits nothing."),
    ),
    "watering_too_weak": Wording(
        _("Watering too weak"),
        _("The watering has an efficiency of {value}, and must exceed {limit}."),
        _("Apply more water, or apply it more often (§1.5.1, eq. 9)."),
        "%",
    ),
    "efficiency_unusual": Wording(
        _("Unusually high efficiency"),
        _("A measure has an efficiency of {value}, which is above {limit}."),
        _("That is beyond the guideline’s reference values (§1.5.1): support it with evidence."),
        "%",
    ),
    "double_mitigation": Wording(
        _("Water counted twice"),
        _("More than one reduction on this source rests on wetting."),
        _("The same water cannot lower the emission twice (§1.1, §1.5.1): keep only one."),
    ),
    "traffic_understated": Wording(
        _("Traffic understated"),
        _("The watering assumes {given}, while this road alone has {computed}."),
        _("Less traffic inflates the efficiency (§1.5.1, eq. 9): count both directions."),
        "1/h",
    ),
    "mean_weight_differs": Wording(
        _("Mean weight differs"),
        _("The mean weight given is {given}, while empty weight and payload give {computed}."),
        _("The weight given is used. It should follow from the other two (§1.5): check it."),
        "Mg",
    ),
    "declared_differs": Wording(
        _("Declared emission differs"),
        _("The declared emission is {given}, while the same data give {computed}."),
        _("The computed figure is used. Compare the two calculations step by step (§1.1, eq. 1)."),
        "g/h",
    ),
    "area_too_large": Wording(
        _("Area too large for the thresholds"),
        _("The area is {value} across, while the thresholds suit areas under {limit}."),
        _("Split it into parts, or use a dispersion model (§2)."),
        "m",
    ),
    "hours_over_10": Wording(
        _("Longer day than the thresholds assume"),
        _("The area works {value}, while the thresholds assume at most {limit}."),
        _(
            "They may not be cautious enough (§2): say why they hold, or assess the site "
            "specifically."
        ),
        "h/day",
    ),
    "surrounded": Wording(
        _("Receptor surrounded"),
        _("The emitting areas fill {value} of the receptor’s horizon, which is over {limit}."),
        _("The thresholds do not apply, and a dispersion model is needed (§2, Figure 5)."),
        "deg",
    ),
    "distance_differs": Wording(
        _("Distance differs from the drawing"),
        _("The distance given from “{area}” is {given}, while the drawing gives {computed}."),
        _("The drawn one is used. The distance sets the threshold (§2): correct the wrong one."),
        "m",
    ),
    "threshold_erratum": Wording(
        _("Doubtful threshold"),
        _(
            "The comparison uses the printed threshold of {lower}, though half of {upper} is "
            "{half}."
        ),
        _(
            "It is probably a misprint (§2, Table 19): check that the verdict holds with the "
            "lower one."
        ),
        "g/h",
    ),
    "angle_unverified": Wording(
        _("View angle not verified"),
        _("Several areas emit, and the angle under which the receptor sees them is not known."),
        _("The thresholds apply only up to {limit} (§2, Figure 5): measure it on the map."),
        "deg",
    ),
    "band_boundary": Wording(
        _("Distance near a band’s edge"),
        _("The distance from “{area}” is {value}, just past the edge at {limit}."),
        _("A few metres less would give a stricter threshold (§2): check the measurement."),
        "m",
    ),
    "no_receptor": Wording(
        _("No receptor"),
        {
            "farthest": _(
                "No receptor is listed, so the thresholds for distances over {limit} are used."
            ),
            "only": _("No receptor is listed. The thresholds are the same at any distance."),
        },
        _(
            "Emissions are limited even with no home nearby (§2): add the nearest, or say that "
            "there is none."
        ),
        "m",
    ),
    "terrain_not_flat": Wording(
        _("Terrain not flat"),
        _("The site is hilly or mountainous, while the thresholds assume flat ground."),
        _(
            "They may not be cautious enough (§2): say why they hold, or assess the site "
            "specifically."
        ),
    ),
    "background_high": Wording(
        _("High background"),
        _("The PM10 background is {value}, while the thresholds assume about {limit}."),
        _(
            "They may not be cautious enough (§2): say why they hold, or assess the site "
            "specifically."
        ),
        "ug/m3",
    ),
    "mean_wind_speed": Wording(
        _("One mean wind speed"),
        _("Pile handling is computed with a single wind speed."),
        _(
            "That gives less than the hourly distribution with the same mean (§1.3), which is "
            "better."
        ),
    ),
}
WORDINGS |= {code: Wording(w.title, w.seen, w.action) for code, w in of_stacks.WORDINGS.items()}


def finding_title(finding: Finding, writer: Writer) -> str:
    return writer.gettext(WORDINGS[finding.code].title)


def finding_seen(finding: Finding, writer: Writer) -> str:
    """The facts alone, for the officer, to whom the advice is not addressed."""
    wording, sentences = WORDINGS[finding.code], []
    for case in finding.cases:
        seen = wording.seen if isinstance(wording.seen, str) else wording.seen[case["case"]]
        if finding.code in of_stacks.WORDINGS:
            sentences.append(writer.gettext(seen, **of_stacks.written(case, writer)))
            continue
        sentences.append(writer.gettext(seen, **_written(case, wording.unit, writer)))
    return " ".join(dict.fromkeys(sentences))


def finding_message(finding: Finding, writer: Writer) -> str:
    wording = WORDINGS[finding.code]
    advice = writer.gettext(wording.advice, **_written(finding.cases[0], wording.unit, writer))
    return f"{finding_seen(finding, writer)}{finding_slips(finding, writer)} {advice}"


def _written(case: dict[str, Any], unit: str, writer: Writer) -> dict[str, Any]:
    written = {
        name: writer.amount(value, unit, 4) if isinstance(value, float | int) else value
        for name, value in case.items()
    }
    if "measure" in case:
        written["measure"] = writer.choice(case["measure"], MEASURES)
    if valid := case.get("range"):
        fields = declared(WindSpeed) | declared(KINDS[case["kind"]])
        written |= {
            "label": writer.gettext(fields[case["field"]].param.label),
            "value": writer.exact(case["value"], valid.unit),
            "range": writer.range(valid),
            "reference": valid.reference,
        }
    return written
