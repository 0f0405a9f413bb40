"""An assessment as the JSON result. Figures are not rounded."""

from collections.abc import Callable
from typing import Any

from assessments.presentation.findings import finding_message
from assessments.presentation.provenance import edition_name
from assessments.presentation.working import formula_text
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.comparison import Comparison
from assessments.services.emission import Emission
from assessments.services.slips import Inquiry
from assessments.services.stacks.compliance import Judged, LimitCheck
from assessments.services.stacks.duties import Trigger
from assessments.services.stacks.site import Ducted, StackResult
from assessments.services.totals import Total
from assessments.services.working import POLLUTANTS, Figure, Step
from factors.edition import Constant, Edition
from factors.number_set import NumberSet

Json = dict[str, Any]
Tracer = Callable[[list[Step]], list[Json]]


def result_of(assessment: Assessment, language: str) -> Json:
    writer = Writer(language, assessment.edition)
    slips = {f.subject: _slips(i) for f in assessment.findings if (i := f.cases[0].get("inquiry"))}
    return {
        "verdict": assessment.verdict.value,
        **edition_fields(assessment.edition),
        "supplements": [supplement_fields(each) for each in assessment.supplements],
        "total": _total(assessment.total, writer),
        "areas": [{"id": each.area.id} | _total(each.total, writer) for each in assessment.areas],
        "sources": [
            {"id": each.source.id, "area": each.source.area}
            | _figures(each)
            | slips.get(each.source.id, {})
            | {"trace": _trace(each.trace, writer)}
            for each in assessment.emissions
        ],
        "comparisons": [_comparison(each, writer) for each in assessment.comparisons],
        **stack_fields(assessment.ducted, lambda steps: _trace(steps, writer)),
        "findings": [
            {
                "code": finding.code,
                "subject": finding.subject,
                "level": finding.level,
                "message": finding_message(finding, writer),
            }
            for finding in assessment.findings
        ],
    }


def edition_fields(edition: Edition) -> Json:
    return {
        "edition": edition_name(edition),
        "edition_origin": edition.origin,
        "edition_fingerprint": edition.fingerprint,
    }


def supplement_fields(supplement: NumberSet) -> Json:
    return {
        "kind": supplement.kind,
        "id": edition_name(supplement),
        "origin": supplement.origin,
        "fingerprint": supplement.fingerprint,
    }


def _figures(of: Emission | Total) -> Json:
    return {"unmitigated_pm10_g_h": of.unmitigated.value} | {
        f"{pollutant}_{unit}": steps[pollutant].value if pollutant in steps else None
        for unit, steps in (("g_h", of.hourly), ("t_year", of.annual))
        for pollutant in POLLUTANTS
    }


def _slips(inquiry: Inquiry) -> Json:
    found = inquiry.explanation
    matches = [
        {"slips": [t.code for t in each.trials], "pm10_g_h": each.pm10_g_h, "weak": found.weak}
        for each in found.matches
    ]
    return {"declared_consistent_with": matches}


def _total(total: Total, writer: Writer) -> Json:
    left_out = {f"{of}_left_out": total.left_out[of] for of in ("pm25", "tsp")}
    return _figures(total) | left_out | {"trace": _trace(total.trace, writer)}


def _comparison(comparison: Comparison, writer: Writer) -> Json:
    return {
        "group": comparison.group.id,
        "receptor": comparison.receptor.id if comparison.receptor else None,
        "lower_ratio": comparison.lower.value,
        "upper_ratio": comparison.upper.value,
        "view_angle_deg": comparison.view_angle_deg,
        "verdict": comparison.verdict.value,
        "terms": [
            {
                "area": term.area.area.id,
                "part": term.part,
                "pm10_g_h": term.emission.value,
                "distance_m": term.distance_m,
                "days_per_year": term.area.schedule.days_per_year,
                "lower_g_h": term.cell.lower.value,
                "upper_g_h": term.cell.upper.value,
            }
            for term in comparison.terms
        ],
        "trace": _trace([comparison.lower, comparison.upper], writer),
    }


def _trace(steps: list[Step], writer: Writer) -> list[Json]:
    return [
        {
            "id": step.formula.id,
            "label": writer.gettext(step.formula.label),
            "pollutant": step.pollutant,
            "formula": formula_text(step),
            "inputs": [
                *(_input(step.symbol_of(name), f) for name, f in step.named_inputs().items()),
                *(_input(name, f) for term in step.terms() for name, f in term.items()),
            ],
            "value": step.value,
            "unit": step.unit,
            "reference": step.reference,
        }
        for step in steps
    ]


def _input(symbol: str, figure: Figure) -> Json:
    written = {"symbol": symbol, "value": figure.value, "unit": figure.unit}
    return written | {"reference": figure.reference} if isinstance(figure, Constant) else written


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
