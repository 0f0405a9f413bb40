"""The summary of a site’s emission points (“quadro riassuntivo delle emissioni”)."""

from assessments.presentation.stacks import names
from assessments.presentation.stacks.limits import permit_limit
from assessments.presentation.stacks.names import figure
from assessments.presentation.stacks.parts import DASH, Cell, Part, Title, outcome
from assessments.presentation.writer import Writer
from assessments.services.stacks.site import Ducted, StackResult


def points_part(ducted: Ducted, writer: Writer) -> Part:
    _ = writer.gettext

    def titled(text: str, unit: str, width: int) -> Title:
        return Title(f"{text}\n({unit})", width, True)

    def given(value: float | None) -> Cell:
        return Cell(DASH if value is None else writer.exact(value))

    part = Part(_("Emission points"))
    part.titles = [
        Title(_("Stack"), 16),
        titled(_("Gas flow"), "Nm³/h", 11),
        titled(_("Height"), "m", 10),
        titled(_("Diameter"), "m", 12),
        titled(_("Speed"), "m/s", 11),
        titled(_("Temp."), "°C", 9),
        titled(_("Running time"), writer.unit("h/year"), 14),
        Title(_("Abatement plant"), 17),
    ]
    for result in ducted.stacks:
        stack, speed = result.stack, result.speed
        daily = writer.exact(stack.hours_per_day, "h/day") if stack.hours_per_day else ""
        part.rows.append(
            [
                Cell(names.stack_label(stack)),
                *map(given, (stack.flow_Nm3_h, stack.height_m, stack.diameter_m)),
                Cell(writer.number(speed.value) if speed else DASH),
                given(stack.temperature_C),
                Cell(writer.exact(stack.hours_per_year), daily),
                Cell(stack.abatement or DASH),
            ]
        )
    return part


def pollutants_part(ducted: Ducted, writer: Writer) -> Part:
    _ = writer.gettext
    part = Part(_("Pollutants and limits"))
    part.titles = [
        Title(_("Stack"), 10),
        Title(_("Pollutant"), 22),
        Title(_("Concentration"), 19, True),
        Title(_("Emitted mass flow"), 13, True),
        Title(_("Limit"), 23, True),
        Title(_("Outcome"), 13),
    ]
    for result in ducted.stacks:
        for each in result.pollutants:
            emitted, limit = each.emitted, each.limit.value if each.limit else None
            code, given = emitted.pool.code, ""
            if result.regime.oxygen and (oxygen := result.stack.oxygen_pct) is not None:
                given = _(
                    "corrected from {value} at {oxygen} O₂",
                    value=figure(emitted.pollutant.concentration_mg_Nm3, "mg/Nm3", writer),
                    oxygen=writer.exact(oxygen, "%"),
                )
            part.rows.append(
                [
                    Cell(result.stack.id),
                    Cell(names.pollutant_name(emitted.pollutant, writer), code * ("/" in code)),
                    Cell(figure(emitted.concentration.value, "mg/Nm3", writer, limit), given),
                    Cell(figure(emitted.mass_flow.value, "g/h", writer)),
                    permit_limit(each, result, writer),
                    outcome(each.complies, writer) if each.checks else Cell(DASH),
                ]
            )
    return part


def outcomes_part(ducted: Ducted, writer: Writer) -> Part:
    """One row a stack."""
    _ = writer.gettext
    part = Part(_("Outcome of the checks"))
    part.titles = [
        Title(_("Stack"), 36),
        Title(_("Emission limits"), 20),
        Title(_("Height"), 26),
        Title(_("Self-checks"), 18),
    ]
    part.rows = [
        [
            Cell(names.stack_label(each.stack)),
            outcome(each.limits_comply, writer) if each.checks else Cell(DASH),
            _height(each, writer),
            Cell(_("every {months} months", months=each.self_check_months)),
        ]
        for each in ducted.stacks
    ]
    return part


def _height(result: StackResult, writer: Writer) -> Cell:
    heights, own = result.heights, result.stack.height_m
    asked = [each for each in (heights.minimum_m, heights.optimised_m) if each is not None]
    if not asked:
        return Cell(writer.exact(own, "m"))
    needed = writer.gettext("at least {limit}", limit=figure(max(asked), "m", writer, own))
    if heights.complies:
        return Cell(writer.exact(own, "m"), needed, "done")
    return Cell(writer.gettext("Too low: {height}", height=writer.exact(own, "m")), needed, "error")


def standing(result: StackResult, writer: Writer) -> Cell:
    if result.complies:
        return Cell(writer.gettext("Checks passed"), state="done")
    return Cell(writer.gettext("A check fails"), state="error")
