"""A `Formula`'s tree in a spreadsheet's syntax. Nothing of the method is written here."""

import ast
from collections.abc import Mapping
from functools import cache

from assessments.services.formula import SETTLED_DECIMALS, Formula

FUNCTIONS = {"sqrt": "SQRT", "max": "MAX", "min": "MIN", "sum": "SUM", "prod": "PRODUCT"}
_TEST, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_OPERATORS: dict[type[ast.AST], tuple[str, int]] = {
    ast.Add: ("+", _SUM),
    ast.Sub: ("-", _SUM),
    ast.Mult: ("*", _PRODUCT),
    ast.Div: ("/", _PRODUCT),
    ast.Pow: ("^", _POWER),
    ast.Lt: ("<", _TEST),
    ast.LtE: ("<=", _TEST),
    ast.Gt: (">", _TEST),
    ast.GtE: (">=", _TEST),
}


def settled(text: str) -> str:
    return f"ROUND({text},{SETTLED_DECIMALS})"


def formula_of(formula: Formula, cells: Mapping[str, str]) -> str:
    """`cells` has an address, or a call, for each name. Of a series, this gives one term."""
    return _template(formula).format_map(cells)


def series_of(formula: Formula, terms: str) -> str:
    """`terms` is a range, or the terms parted by commas."""
    assert isinstance(formula.tree, ast.Call)
    text = f"{FUNCTIONS[ast.unparse(formula.tree.func)]}({terms})"
    return settled(text) if formula.settled else text


@cache
def _template(formula: Formula) -> str:
    if formula.each:
        assert isinstance(formula.tree, ast.Call)
        return _text(formula.tree.args[0])
    return settled(_text(formula.tree)) if formula.settled else _text(formula.tree)


def _text(node: ast.expr, least: int = _TEST) -> str:
    """In brackets if it binds less tightly than `least`. The order of operations is Python's."""
    match node:
        case ast.Name(id="pi"):
            return "PI()"
        case ast.Name(id=name):
            return f"{{{name}}}"
        case ast.Constant(value=int() | float() as number):
            return repr(number).upper()
        case ast.UnaryOp(ast.USub(), operand):  # A spreadsheet negates before it raises.
            return f"(-{_text(operand, _ATOM)})"
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            sign, rank = _OPERATORS[type(op)]
            text = _text(left, rank + (rank == _POWER)) + sign + _text(right, rank + 1)
            return f"({text})" if rank < least else text
        case ast.Call(ast.Name(id=name), arguments):
            return f"{FUNCTIONS[name]}({','.join(map(_text, arguments))})"
        case ast.IfExp(test, then, otherwise):
            return f"IF({_text(test)},{_text(then)},{_text(otherwise)})"
    raise NotImplementedError(ast.unparse(node))
