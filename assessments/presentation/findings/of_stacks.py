"""The words of the findings about stacks."""

from typing import Any

from assessments.presentation.findings.wording import Wording
from assessments.presentation.stacks import names
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

WORDINGS = {
    "stack_limit_exceeded": Wording(
        _("Emission limit exceeded"),
        _("{name}: {value}, against a limit of {limit} ({reference})."),
        _("The permit cannot allow more than the PRQA’s limit."),
        _("Propose a lower concentration, with the abatement that achieves it."),
    ),
    "stack_too_low": Wording(
        _("Stack under the minimum height"),
        _("The stack is {value} high, while what stands near it asks for {limit}."),
        _("The gas could enter the nearest buildings (PRQA, §4)."),
        _("Raise the stack, or move it."),
    ),
    "stack_not_optimised": Wording(
        _("Stack under the optimised height"),
        _("The stack is {value} high, while its optimised height is {limit}."),
        _("The wake of a near building draws the plume to the ground (PRQA, §4)."),
        _("Raise it. If that cannot be built, say why, and attach a simulation for this height."),
    ),
    "stack_outlet": Wording(
        _("Outlet not allowed"),
        {
            "capped": _("The outlet has a cap."),
            "horizontal": _("The stack ends horizontally."),
            "wall": _("The outlet is in a wall."),
        },
        _("Nothing may hinder the rise of the plume (PRQA, §4)."),
        _("Make the outlet vertical and free, or cite the safety waiver."),
    ),
    "stack_opening_near": Wording(
        _("Building of a near opening missing"),
        _("An opening is {value} away, and no building as high is listed within {limit}."),
        _("At that distance the stack must clear the building itself (PRQA, §4)."),
        _("Add the building that the opening belongs to."),
    ),
    "stack_limit_unsettled": Wording(
        _("Category’s limit not settled"),
        {
            "part": _("Category {category} has limits only in its parts, and none is chosen."),
            "size": _("The plant is too large for category {category}."),
            "substance": _(
                "{name}: category {category} has a limit for a substance of this class, and the "
                "substance is not named."
            ),
            "equipment": _(
                "{name}: the limit depends on the equipment, which is not given. The strictest is "
                "used."
            ),
            "power": _(
                "{name}: the limit depends on the thermal input, which is not given. The strictest "
                "is used."
            ),
            "edge": _(
                "{name}: the thermal input is on the edge between two bands, to be checked against "
                "the official text. The stricter is used."
            ),
            "text": _("{name}: to be checked against the official text. {why}"),
            "category_text": _(
                "Category {category}: to be checked against the official text. {why}"
            ),
        },
        _("The limit shown may not be the one that the permit will set (PRQA, Allegato 2)."),
        _("Complete the data, or say which limit holds, and why."),
    ),
    "stack_class_differs": Wording(
        _("Class differs from the PRQA’s"),
        _("{name} is given in class {given}, while the PRQA has it in {listed}."),
        _("The class given is used, and it sets the threshold and the limit (PRQA, Allegato 1)."),
        _("Correct the class."),
    ),
    "impact_assessment_due": Wording(
        _("Impact assessment due"),
        {
            "flow": _("{name}: the site emits {value}, and the assessment’s edge is {limit}."),
            "present": _("The site emits dioxins or furans."),
            "power": _("The site’s thermal input is {value}, which is over {limit}."),
        },
        _("Such emissions need a dispersion model (PRQA, §3)."),
        _("Attach the assessment, and name it in your answer."),
    ),
    "stack_pollutant_missing": Wording(
        _("Pollutants not listed"),
        {
            "none": _("The stack has no pollutant."),
            "category": _("Category {category} also has limits for: {names}."),
        },
        _("The permit sets a limit for each pollutant that is emitted (PRQA, Allegato 1 and 2)."),
        _("Add those that this stack emits."),
    ),
    "stack_no_buildings": Wording(
        _("No building listed"),
        _("The stack’s height must be optimised, and no building is listed."),
        _("The optimised height follows from the near buildings (PRQA, §4)."),
        _("Add them, the one under the stack included, or say that there is none."),
    ),
}


def written(case: dict[str, Any], writer: Writer) -> dict[str, Any]:
    """A case’s parameters. Its figures are in metres, unless a check or a trigger has a unit."""
    said, unit = dict(case), "m"
    if check := case.get("check"):
        said["name"], unit = names.check_name(check, writer), check.concentration.unit
    if trigger := case.get("trigger"):
        said["name"], unit = names.trigger_name(trigger, writer), trigger.figure.unit
    if emitted := case.get("emitted"):
        said["name"] = names.pollutant_name(emitted.pollutant, writer)
    if case.get("why"):
        said["why"] = writer.pick(case["why"])
    if "limit" in case:
        said["value"] = names.figure(case["value"], unit, writer, case["limit"])
        said["limit"] = names.figure(case["limit"], unit, writer, case["value"])
    return said
