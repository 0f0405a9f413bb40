"""The stacks’ part of the JSON result."""

from collections.abc import Callable
from typing import Any

from assessments.services.stacks.compliance import Judged, LimitCheck
from assessments.services.stacks.duties import Trigger
from assessments.services.stacks.site import Ducted, StackResult
from assessments.services.working import Figure, Step

Json = dict[str, Any]
Tracer = Callable[[list[Step]], list[Json]]


def stack_fields(ducted: Ducted, trace: Tracer) -> Json:
    return {
        "impact_assessment_required": ducted.impact_required,
        "impact_checks": [_trigger(each, trace) for each in ducted.impact],
        "stacks": [_stack(each, trace) for each in ducted.stacks],
    }


def _stack(result: StackResult, trace: Tracer) -> Json:
    heights = result.heights
    steps = [step for each in heights.neighbours for step in each.trace]
    return {
        "id": result.stack.id,
        "minimum_height_m": heights.minimum_m,
        "optimised_height_m": heights.optimised_m,
        "height_complies": heights.complies,
        "self_check_months": result.self_check_months,
        "reference_oxygen_pct": _value(result.regime.oxygen),
        "speed_m_s": _value(result.speed),
        "pollutants": [_pollutant(each, trace) for each in result.pollutants],
        "limit_checks": [_check(each, result, trace) for each in result.checks],
        "optimisation_checks": [_trigger(each, trace) for each in heights.triggers],
        "trace": trace([*filter(None, [result.speed]), *steps]),
    }


def _pollutant(judged: Judged, trace: Tracer) -> Json:
    emitted = judged.emitted
    return {
        "class": emitted.pollutant.class_,
        "substance": emitted.pollutant.substance,
        "mass_flow_g_h": emitted.mass_flow.value,
        "limit_mg_Nm3": _value(judged.limit),
        "complies": judged.complies,
        "reference_concentration_mg_Nm3": emitted.concentration.value,
        "kg_year": emitted.annual.value,
        "trace": trace(emitted.trace),
    }


def _check(check: LimitCheck, result: StackResult, trace: Tracer) -> Json:
    return {
        "basis": check.basis,
        "class": check.pool.code,
        "pollutants": [at for at, each in enumerate(result.emitted) if each in check.members],
        "plant_mass_flow_g_h": _value(check.mass_flow),
        "threshold_g_h": _value(check.threshold),
        "concentration_mg_Nm3": check.concentration.value,
        "limit_mg_Nm3": _value(check.limit) if check.applies else None,
        "complies": check.complies,
        "reference": check.limit.reference if check.limit else None,
        "trace": trace(check.trace),
    }


def _trigger(trigger: Trigger, trace: Tracer) -> Json:
    pool = trigger.pool
    return {
        "class": pool.code if pool else None,
        "substance": trigger.members[0].pollutant.substance if pool and pool.substance else None,
        "value": trigger.figure.value,
        "edge": _value(trigger.edge),
        "unit": trigger.figure.unit,
        "met": trigger.is_met,
        "trace": trace(trigger.trace),
    }


def _value(figure: Figure | None) -> float | None:
    return figure.value if figure else None
