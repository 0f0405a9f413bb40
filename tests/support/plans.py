"""Plans for a dossier, as decoded JSON."""

from assessments.services.plans.advice import advise
from assessments.services.plans.changes import TRADES, RuledOut
from tests.support.dossiers import assessment


def plans(document, *without):
    return {plan.kind: plan for plan in advise(assessment(document), RuledOut(without))}


def first_plan(document, *without):
    return plans(document, *TRADES, *without)["mitigation"]


def made(plan):
    return [(change.kind, change.subject) for change in plan.changes]


def highest(result, side="lower"):
    return max(each[f"{side}_ratio"] for each in result["comparisons"])
