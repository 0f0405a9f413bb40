"""Heights, self-checks and the impact assessment, in words."""

from assessments.presentation.stacks import names
from assessments.presentation.stacks.names import figure
from assessments.presentation.stacks.parts import DASH, Cell, Part, Said, Title, lines_of
from assessments.presentation.writer import Writer
from assessments.services.schema.fields import is_blank
from assessments.services.schema.stacks import Building
from assessments.services.stacks.duties import Trigger
from assessments.services.stacks.heights import Heights, Neighbour
from assessments.services.stacks.site import Ducted, StackResult
from assessments.services.text import gettext_noop as _
from factors.stacks.rules import StackRules

_HEIGHTS = (
    _("The minimum height is {asked}, and the stack’s {height} reach it."),
    _("The minimum height is {asked}, and the stack’s {height} do not reach it."),
    _("The optimised height is {asked}, and the stack’s {height} reach it."),
    _("The optimised height is {asked}, and the stack’s {height} do not reach it."),
)


def height_part(result: StackResult, writer: Writer) -> Part:
    _, heights = writer.gettext, result.heights
    writer = writer.beside("m", result.stack.height_m)
    part = Part(_("Height of the stack"), _height_outcomes(heights, writer))
    part.titles = [
        Title(_("Building or opening"), 34),
        Title(_("Distance"), 14, True),
        Title(_("Height"), 14, True),
        Title(_("Minimum height"), 19, True),
        Title(_("Optimised height"), 19, True),
    ]
    for each in heights.triggers:
        part.lines += lines_of(names.trigger_name(each, writer), each.trace, writer)
    for near in heights.neighbours:
        item, name = near.item, neighbour_name(near, writer)
        top = item.height_m if isinstance(item, Building) else item.top_m
        asked = (near.minimum, near.optimised)
        part.rows.append(
            [
                Cell(name, item.name or ""),
                *(Cell(writer.exact(metres, "m")) for metres in (item.distance_m, top)),
                *(Cell(writer.amount(step.value, "m", 4) if step else DASH) for step in asked),
            ]
        )
        part.lines += lines_of(name, near.trace, writer.beside("m", item.distance_m))
    if because := [_because(each, writer) for each in heights.triggers if each.is_met]:
        text = _("The height must be optimised, for: {reasons}.", reasons="; ".join(because))
        part.notes.append(text)
    return part


def neighbour_name(near: Neighbour, writer: Writer) -> str:
    text = _("Building {number}") if isinstance(near.item, Building) else _("Opening {number}")
    return writer.gettext(text, number=near.number)


def _height_outcomes(heights: Heights, writer: Writer) -> list[Said]:
    height, said = writer.exact(heights.stack.height_m, "m"), []
    unneeded = _("The mass flows are too small to ask for an optimised height.")
    absent = (
        _("Nothing that is listed is near enough to set a minimum height."),
        _("No listed building is near enough to set an optimised height.")
        if heights.must_optimise
        else unneeded,
    )
    for index, metres in enumerate((heights.minimum_m, heights.optimised_m)):
        if metres is None:
            said.append(Said(writer.gettext(absent[index])))
            continue
        fails = not heights.reaches(metres)
        text = writer.gettext(
            _HEIGHTS[2 * index + fails], asked=writer.amount(metres, "m", 4), height=height
        )
        said.append(Said(text, "error" if fails else "done"))
    return said


def _because(trigger: Trigger, writer: Writer) -> str:
    name = names.trigger_name(trigger, writer)
    if not trigger.edge:
        return name
    value, edge = _against(trigger, writer)
    return f"{name} ({value} > {edge})"


def _against(trigger: Trigger, writer: Writer) -> tuple[str, str]:
    unit, edge = trigger.figure.unit, trigger.edge.value if trigger.edge else None
    value = figure(trigger.figure.value, unit, writer, edge)
    return value, "" if edge is None else figure(edge, unit, writer)


def self_check_part(result: StackResult, rules: StackRules, writer: Writer) -> Part:
    _, months = writer.gettext, result.self_check_months
    said = _("At least every {months} months (§5).", months=months)
    if classes := result.self_check_classes:
        said = _(
            "At least every {months} months, since it emits substances of {classes} (§5).",
            months=months,
            classes=", ".join(classes),
        )
    if not is_blank(result.stack.abatement):
        longest = writer.exact(rules.number("self_check.abated"))
        said += " " + _(
            "If it finds the abatement suitable, the authority may allow {months} months.",
            months=longest,
        )
    return Part(_("Self-checks"), [Said(said)])


def impact_part(ducted: Ducted, writer: Writer) -> Part:
    _ = writer.gettext
    said = Said(_("No impact assessment is due for the stacks (§3)."), "done")
    if ducted.impact_required:
        said = Said(_("An impact assessment with a dispersion model is due (§3)."), "warning")
    part = Part(_("Impact assessment"), [said])
    part.titles = [
        Title(_("Substance or class"), 37),
        Title(_("Whole site"), 21, True),
        Title(_("Due for"), 26, True),
        Title(_("Due"), 16),
    ]
    for each in ducted.impact:
        name, (value, edge) = names.trigger_name(each, writer), _against(each, writer)
        edge = f"{'≥' if each.inclusive else '>'} {edge}" if edge else _("any amount")
        due = Cell(_("yes"), state="warning") if each.is_met else Cell(_("no"))
        part.rows.append([Cell(name), Cell(value), Cell(edge), due])
        edges = [each.edge.value] if each.edge else []
        part.lines += lines_of(name, each.trace, writer.beside(each.figure.unit, *edges))
    return part
