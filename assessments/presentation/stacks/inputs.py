"""The fields of a stack that a plain value does not tell, as lines of words."""

from assessments.presentation.stacks import names
from assessments.presentation.writer import Writer
from assessments.services.schema.stacks import Building, Opening, Stack, StackPollutant
from factors.stacks.rules import StackRules

ROWS = ("pollutants", "buildings", "openings")
CODED = ("category", "equipment", "confirmed")


def coded_text(stack: Stack, name: str, rules: StackRules, writer: Writer) -> str:
    category = rules.categories.get(stack.category or "")
    if name == "confirmed":
        count = len(stack.confirmed)
        return writer.gettext("Items confirmed: {count}", count=count) if count else ""
    if not (category and stack.category):
        return ""
    if name == "category":
        return names.category_name(stack.category, rules, writer)
    return names.equipment_name(stack.equipment, category, writer) if stack.equipment else ""


def row_text(row: StackPollutant | Building | Opening, writer: Writer) -> str:
    _, exact = writer.gettext, writer.exact
    if isinstance(row, StackPollutant):
        kinds = [names.pollutant_name(row, writer), names.class_name(row.class_, writer)]
        kinds += [_("Emitted as dust").lower()] * row.particulate
        return f"{'; '.join(dict.fromkeys(kinds))}: {exact(row.concentration_mg_Nm3, 'mg/Nm3')}"
    top = row.height_m if isinstance(row, Building) else row.top_m
    text = _(
        "{height} high, {distance} away",
        height=exact(top, "m"),
        distance=exact(row.distance_m, "m"),
    )
    if isinstance(row, Building):
        text += f", {exact(row.length_m)} × {exact(row.width_m, 'm')}"
    return f"{row.name}: {text}" if row.name else text
