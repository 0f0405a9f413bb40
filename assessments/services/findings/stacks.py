"""Findings about stacks. None of them touches the verdict on diffuse dust."""

from assessments.services.figures import Figures
from assessments.services.findings.registry import Hits, check
from assessments.services.stacks import STEP
from factors.stacks.rules import UNCLASSED


@check("warning", "stack", step=STEP)
def stack_limit_exceeded(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        for each in result.checks:
            if each.limit and not each.complies:
                values = {"value": each.concentration.value, "limit": each.limit.value}
                about = {"check": each, "reference": each.limit.reference, "field": "pollutants"}
                yield result.stack.id, values | about


@check("warning", "stack", step=STEP)
def stack_too_low(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        heights, stack = result.heights, result.stack
        if not heights.reaches(limit := heights.minimum_m):
            yield stack.id, {"value": stack.height_m, "limit": limit, "field": "height_m"}


@check("warning", "stack", step=STEP)
def stack_not_optimised(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        heights, stack = result.heights, result.stack
        if not heights.reaches(limit := heights.optimised_m):
            yield stack.id, {"value": stack.height_m, "limit": limit, "field": "height_m"}


@check("warning", "stack", step=STEP)
def stack_outlet(figures: Figures) -> Hits:
    for stack in figures.dossier.stacks:
        if stack.outlet not in (None, "vertical"):
            yield stack.id, {"case": stack.outlet, "field": "outlet"}


@check("warning", "stack", step=STEP)
def stack_opening_near(figures: Figures) -> Hits:
    """The rule for openings starts where that for obstacles ends, and needs the building."""
    for result in figures.ducted.stacks:
        near = figures.edition.stack_rules.number("height.near")
        for each in result.stack.openings:
            if each.distance_m < near and each.top_m >= (result.heights.minimum_m or 0):
                about = {"value": each.distance_m, "limit": near, "field": "buildings"}
                yield result.stack.id, about


@check("warning", "stack", step=STEP)
def stack_limit_unsettled(figures: Figures) -> Hits:
    fields = {"equipment": "equipment", "power": "thermal_input_MW"}
    for result in figures.ducted.stacks:
        stack, category = result.stack, result.regime.category
        if not category:
            continue
        about = {"category": stack.category, "field": "category"}
        if category.to_check:
            yield stack.id, about | {"case": "category_text", "why": category.to_check}
        if not category.limits and figures.edition.stack_rules.parts_of(str(stack.category)):
            yield stack.id, about | {"case": "part"}
        if result.regime.is_too_large:
            yield stack.id, about | {"case": "size"}
        for each in result.pollutants:
            own = about | {"emitted": each.emitted}
            if each.needs_name:
                yield stack.id, own | {"case": "substance", "field": "pollutants"}
            for choice in each.choices:
                if choice.doubt:
                    field = fields.get(choice.doubt, "category")
                    why = {"case": choice.doubt, "why": choice.limit.to_check, "field": field}
                    yield stack.id, own | why


@check("warning", "stack", step=STEP)
def stack_class_differs(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        for each in result.emitted:
            known = figures.edition.stack_rules.substances.get(each.substance or "")
            if known and known.class_code not in (each.pollutant.class_, UNCLASSED):
                classes = {"given": each.pollutant.class_, "listed": known.class_code}
                yield result.stack.id, classes | {"emitted": each, "field": "pollutants"}


@check("warning", "site", step=STEP)
def impact_assessment_due(figures: Figures) -> Hits:
    for trigger in figures.ducted.impact:
        if trigger.is_met:
            case = "power" if trigger.pool is None else "flow" if trigger.edge else "present"
            about = {"case": case, "trigger": trigger, "field": "stacks"}
            if trigger.edge:
                about |= {"value": trigger.figure.value, "limit": trigger.edge.value}
            yield None, about


@check("note", "stack", step=STEP)
def stack_pollutant_missing(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        stack, regime = result.stack, result.regime
        if not stack.pollutants:
            yield stack.id, {"case": "none", "field": "pollutants"}
            continue
        used = {each.limit.of for judged in result.pollutants for each in judged.choices}
        missing = [
            figures.edition.stack_rules.name_of(each.limit)
            for each in regime.choices
            if each.limit.of not in used
            and each.limit.limit_mg_Nm3 is not None
            and (regime.equipment_code or not each.limit.equipment)
        ]
        if missing:
            about = {"category": stack.category, "names": ", ".join(missing)}
            yield stack.id, about | {"case": "category", "field": "pollutants"}


@check("note", "stack", step=STEP)
def stack_no_buildings(figures: Figures) -> Hits:
    for result in figures.ducted.stacks:
        if result.heights.must_optimise and not result.stack.buildings:
            yield result.stack.id, {"field": "buildings"}
