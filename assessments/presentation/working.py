"""The steps of a trace, ready to be shown."""

import ast
import re
from dataclasses import dataclass
from typing import Any

from assessments.presentation import notation
from assessments.presentation.notation import Run
from assessments.presentation.writer import POLLUTANT_NAMES, THINGS, Counted, Writer
from assessments.services.emission import Emission
from assessments.services.formula import Formula
from assessments.services.working import POLLUTANTS, Figure, Given, Step
from factors.edition import Constant

_DIGITS = 4


@dataclass(frozen=True)
class WorkingLine:
    """`mathml` is empty where a value is only read. `runs` is `= numbers =`, before `result`."""

    label: str
    symbol: str
    mathml: str
    spoken: str
    runs: list[Run]
    result: str
    reference: str
    pollutant: str


def line_of(step: Step, writer: Writer, counted: Counted = THINGS) -> WorkingLine:
    formula, inputs = step.formula, step.named_inputs()
    numbers = {name: _written(figure, writer) for name, figure in inputs.items()}
    # A coefficient that is the same for every pollutant is printed, as the guideline prints it.
    fixed = {name: numbers[name] for name in formula.coefficients if is_fixed(inputs[name])}
    symbols = {name: step.symbol_of(name) for name in inputs}
    substituted = _substituted(step, numbers, writer)
    return WorkingLine(
        writer.gettext(formula.label),
        formula.symbol,
        "" if formula.is_lookup else typeset(formula, fixed, symbols, writer),
        formula_text(step),
        [Run("= "), *substituted],
        writer.amount(step.value, step.unit, 12 if formula.is_lookup else _DIGITS, counted),
        step.reference,
        writer.gettext(POLLUTANT_NAMES[step.pollutant]) if step.pollutant else "",
    )


def split_by_pollutant(trace: list[Step]) -> tuple[list[Step], list[Step]]:
    """The steps that lead to PM10, and those that serve only PM2.5 and TSP."""
    needed = {id(f) for step in trace if step.pollutant == "pm10" for f in step.inputs}
    main = [s for s in trace if s.pollutant in (None, "pm10") or id(s) in needed]
    taken = {id(step) for step in main}
    others = [s for of in POLLUTANTS for s in trace if s.pollutant == of and id(s) not in taken]
    return main, others


def is_fixed(coefficient: Figure) -> bool:
    return isinstance(coefficient, Constant) and not coefficient.key.endswith(POLLUTANTS)


def typeset(
    formula: Formula, numbers: dict[str, str], symbols: dict[str, str], writer: Writer
) -> str:
    words = writer.gettext("if"), writer.gettext("otherwise")
    indexed = {name: f"{name}_i" for name in formula.each}
    return notation.MathML(numbers, symbols | indexed, words).equation(formula.symbol, formula.tree)


def formula_text(step: Step) -> str:
    """The formula in plain text, each input under the symbol of the step that produced it."""
    symbols = {name: step.symbol_of(name) for name in step.formula.given}
    expression = re.sub(r"\w+", lambda name: symbols.get(name[0], name[0]), step.formula.expression)
    return f"{step.formula.symbol} = {expression}"


def _written(figure: Figure, writer: Writer) -> str:
    if isinstance(figure, Step) and not figure.formula.is_lookup:
        return writer.number(figure.value, figure.unit, _DIGITS)
    if isinstance(figure, Given) and figure.unit == "g/h":
        return writer.number(figure.value, figure.unit, _DIGITS)
    return writer.exact(figure.value)


def _substituted(step: Step, numbers: dict[str, str], writer: Writer) -> list[Run]:
    """What stands between the symbol and the result, with its closing sign."""
    tree = step.formula.tree
    if isinstance(tree, ast.IfExp) and isinstance(tree.test, ast.Compare):
        sides = [ast.unparse(side) for side in (tree.test.left, tree.test.comparators[0])]
        left, right = (step.named_inputs()[name].value for name in sides)
        chosen, sign = (tree.body, ">") if left > right else (tree.orelse, "≤")
        test = f" ({numbers[sides[0]]} {sign} {numbers[sides[1]]}) = "
        return [*notation.symbol_runs(ast.unparse(chosen)), Run(test)]
    if step.formula.each and isinstance(tree, ast.Call):
        terms = [numbers | {n: _written(f, writer) for n, f in t.items()} for t in step.terms()]
        runs = notation.series_with_numbers(tree, terms)
    else:
        runs = notation.with_numbers(tree, numbers)
    is_bare_number = step.formula.is_lookup or len(runs) <= 1
    return [] if is_bare_number else [*runs, Run(" = ")]


def shown_working(
    emission: Emission, writer: Writer, counted: Counted, has_schedule: bool = True
) -> dict[str, Any]:
    annual = set() if has_schedule else set(map(id, emission.annual.values()))
    main, others = split_by_pollutant([step for step in emission.trace if id(step) not in annual])
    pm25, tsp = (emission.hourly.get(of) for of in ("pm25", "tsp"))
    return {
        "pm10": writer.amount(emission.pm10_g_h, "g/h"),
        "pm25": writer.amount(pm25.value if pm25 else None, "g/h"),
        "tsp": writer.amount(tsp.value if tsp else None, "g/h"),
        "lines": [line_of(step, writer, counted) for step in main],
        "others": [line_of(step, writer, counted) for step in others],
    }
