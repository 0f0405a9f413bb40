"""The words of the findings about sources, their flows and their measures."""

from assessments.presentation.findings.wording import Wording
from assessments.services.text import gettext_noop as _

WORDINGS = {
    "missing_justification": Wording(
        _("Justification missing"),
        {
            "borrowed": _("The factor is borrowed from another activity, with no justification."),
            "custom": _("The factor is not the guideline’s, and has no justification."),
            "negligible": _("The emission is taken as negligible, with no justification."),
            "measure": _("The efficiency of the measure “{measure}” has no justification."),
        },
        _(
            "The authority cannot accept a factor or an efficiency whose grounds it does not know"
            " (§1.1)."
        ),
        _("State the source of the choice, and why it is on the cautious side."),
    ),
    "missing_data_sheet": Wording(
        _("Data sheet missing"),
        _("A dust suppressant is used, and its data sheet is not attached."),
        _(
            "A suppressant’s efficiency depends on the product and its dosage, so the guideline "
            "asks for the sheet (§1.5.1)."
        ),
        _("Attach it, and choose it in the measure."),
    ),
    "out_of_range": Wording(
        _("Value outside the formula’s range"),
        _("{label}: {value}, while the formula holds for {range} ({reference})."),
        _(
            "The value is used as given, so the emission is an extrapolation that the formula’s "
            "data do not support."
        ),
        _(
            "Check the value and its unit. If it is right, use the nearest valid value where that"
            " is more cautious, or explain why the formula still holds."
        ),
    ),
    "mass_imbalance": Wording(
        _("Flows do not balance"),
        _("{enters} enter and {leaves} leave."),
        _(
            "Emissions are computed from the flows, so material that is lost or gained here "
            "falsifies them downstream (§1.1)."
        ),
        _("Correct the flows, or add the one that is missing."),
        "Mg/h",
    ),
    "rate_differs_from_flows": Wording(
        _("Quantity differs from the flows"),
        _("The quantity given is {rate}, while the flows bring {enters}."),
        _(
            "The emission is computed from the quantity given, so it does not match the block "
            "diagram (§1.1)."
        ),
        _("Correct one of the two, or leave the quantity empty so that the flows are used."),
        "Mg/h",
    ),
    "haul_missing": Wording(
        _("Haul road missing"),
        _("Material arrives by truck from source {origin}, with no road between them."),
        _(
            "Haulage on unpaved roads is often the largest source, and here it is not counted "
            "(§1.5)."
        ),
        _("Add the road and lead the flow through it, or say why it emits nothing."),
    ),
    "watering_too_weak": Wording(
        _("Watering too weak"),
        _("The watering has an efficiency of {value}, and must exceed {limit}."),
        _(
            "With so little the road dries between applications, and the guideline does not "
            "accept the measure (§1.5.1, eq. 9)."
        ),
        _("Apply more water, or apply it more often."),
        "%",
    ),
    "efficiency_unusual": Wording(
        _("Unusually high efficiency"),
        _("A measure has an efficiency of {value}, which is above {limit}."),
        _(
            "That is beyond the guideline’s reference values, and a few points less would "
            "multiply the emission that remains (§1.5.1)."
        ),
        _("Support it with measurements or the maker’s data, or adopt a lower one."),
        "%",
    ),
    "double_mitigation": Wording(
        _("Water counted twice"),
        _("More than one reduction on this source rests on wetting."),
        _(
            "The same water cannot lower the emission twice, so the result is too low (§1.1, "
            "§1.5.1)."
        ),
        _("Keep only one of them; a factor with abatement already includes wetting."),
    ),
    "traffic_understated": Wording(
        _("Traffic understated"),
        _("The watering assumes {given}, while this road alone has {computed}."),
        _("Less traffic inflates the efficiency, and so lowers the emission (§1.5.1, eq. 9)."),
        _(
            "Count the passes in both directions, or leave the traffic empty so that it is "
            "computed."
        ),
        "1/h",
    ),
    "mean_weight_differs": Wording(
        _("Mean weight differs"),
        _("The mean weight given is {given}, while empty weight and payload give {computed}."),
        _("The weight given is used, and the road’s emission factor grows with it (§1.5, eq. 6)."),
        _("Leave it empty so that it is computed, or say how it was obtained."),
        "Mg",
    ),
    "declared_differs": Wording(
        _("Declared emission differs"),
        _("The declared emission is {given}, while the same data give {computed}."),
        _(
            "The verdict rests on the computed figure, so the other report’s conclusion may not "
            "hold (§1.1, eq. 1)."
        ),
        _("Compare the two calculations step by step, beginning with the units."),
        "g/h",
    ),
}
