"""A formula, written once as text. The same tree is computed here and typeset at the edge."""

import ast
import math
import re
from collections.abc import Callable

SETTLED_DECIMALS = 9
_SERIES = {"sum": math.fsum, "prod": math.prod}
_FUNCTIONS = {"sqrt": math.sqrt, "max": max, "min": min, "pi": math.pi, **_SERIES}


class Formula:
    """`text` is `symbol = expression`, in Python's syntax. It always comes from our own code.

    `given` names the inputs that the caller passes, in order. Every other name is a coefficient,
    read from the edition under `table`. An expression that is `sum(...)` or `prod(...)` runs over
    a series: `each` names what changes from term to term, and the caller passes those last.
    A `settled` result is rounded, as what decides a comparison always is.
    """

    def __init__(
        self,
        id: str,
        text: str,
        label: str,
        *,
        unit: str = "",
        given: str = "",
        each: str = "",
        table: str = "",
        settled: bool = False,
    ) -> None:
        self.id, self.label, self.unit, self.table = id, label, unit, table or id
        self.settled = settled
        self.symbol, self.expression = text.split(" = ", 1)
        self.tree = ast.parse(self.expression, mode="eval").body
        self.given, self.each = tuple(given.split()), tuple(each.split())
        names = [node for node in ast.walk(self.tree) if isinstance(node, ast.Name)]
        known = {*self.given, *self.each, *_FUNCTIONS}
        in_order = (node.id for node in sorted(names, key=lambda node: node.col_offset))
        self.coefficients = tuple(dict.fromkeys(name for name in in_order if name not in known))
        self.names = self.coefficients + self.given
        self.compute = self._compile()

    @property
    def is_lookup(self) -> bool:
        """Whether the value is only read, not calculated."""
        return isinstance(self.tree, ast.Name | ast.Constant)

    def _compile(self) -> Callable[..., float]:
        """A function of the inputs, each of which has a `value`."""
        inputs, parameters = {*self.names, *self.each}, list(self.names)
        body = re.sub(r"\w+", lambda m: m[0] + ".value" * (m[0] in inputs), self.expression)
        if self.each:
            series, term = body.removesuffix(")").split("(", 1)
            columns = (f"terms[{at}::{len(self.each)}]" for at in range(len(self.each)))
            body = f"{series}([{term} for {', '.join(self.each)}, in zip({', '.join(columns)})])"
            parameters.append("*terms")
        if self.settled:
            body = f"round({body}, {SETTLED_DECIMALS})"
        scope = {"__builtins__": {}, "zip": zip, "round": round, **_FUNCTIONS}
        function: Callable[..., float] = eval(f"lambda {', '.join(parameters)}: {body}", scope)  # noqa: S307
        return function
