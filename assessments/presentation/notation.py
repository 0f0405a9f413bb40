"""A formula's tree as MathML, and as a line of text with the numbers put in."""

import ast
from collections.abc import Mapping
from html import escape
from typing import Literal, NamedTuple

from polveri.numbers import NBSP

_GREEK = {"tau": "τ", "rho": "ρ", "pi": "π"}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·", ast.Div: "/"}
_SERIES = {"sum": "∑", "prod": "∏"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


Style = Literal["", "italic", "sub", "sup"]


class Run(NamedTuple):
    text: str
    style: Style = ""


def symbol_runs(symbol: str, style: Style = "italic") -> list[Run]:
    """`W_v` is W with the subscript v."""
    letter, _, subscript = symbol.partition("_")
    return [Run(_GREEK.get(letter, letter), style), *([Run(subscript, "sub")] * bool(subscript))]


def _rank(node: ast.expr) -> int:
    if not isinstance(node, ast.BinOp):
        return _ATOM
    if isinstance(node.op, ast.Pow):
        return _POWER
    return _SUM if isinstance(node.op, ast.Add | ast.Sub) else _PRODUCT


class MathML:
    """`numbers` replaces names by written numbers; `symbols` renames the others."""

    def __init__(
        self, numbers: Mapping[str, str], symbols: Mapping[str, str], words: tuple[str, str]
    ) -> None:
        self._numbers, self._symbols = numbers, symbols
        self._if, self._otherwise = words

    def equation(self, symbol: str, tree: ast.expr) -> str:
        return f"<math>{self._symbol(symbol)}<mo>=</mo>{self._node(tree)}</math>"

    def _symbol(self, symbol: str) -> str:
        letter, *subscript = (escape(run.text) for run in symbol_runs(symbol))
        base = f"<mi>{letter}</mi>"
        return f"<msub>{base}<mtext>{subscript[0]}</mtext></msub>" if subscript else base

    def _node(self, node: ast.expr) -> str:
        match node:
            case ast.Name(id=name) if name in self._numbers:
                return self._number(self._numbers[name])
            case ast.Name(id=name):
                return self._symbol(self._symbols.get(name, name))
            case ast.BinOp(left, ast.Div(), right):
                return f"<mfrac>{self._node(left)}{self._node(right)}</mfrac>"
            case ast.BinOp(left, ast.Pow(), right):
                return f"<msup>{self._fenced(left, _rank(left) < _ATOM)}{self._node(right)}</msup>"
            case ast.BinOp(left, op, right):
                tight = isinstance(op, ast.Mult)
                first, second = (self._fenced(n, tight and _rank(n) == _SUM) for n in (left, right))
                return f"<mrow>{first}<mo>{_SIGNS[type(op)]}</mo>{second}</mrow>"
            case ast.Call(ast.Name(id="sqrt"), [inner]):
                return f"<msqrt>{self._node(inner)}</msqrt>"
            case ast.Call(ast.Name(id=name), [term]) if name in _SERIES:
                body = self._fenced(term, _rank(term) == _SUM)
                return f'<mrow><mo largeop="false">{_SERIES[name]}</mo>{body}</mrow>'
            case ast.Call(ast.Name(id=name), arguments):
                listed = "<mo>;</mo>".join(map(self._node, arguments))
                return f"<mrow><mi>{name}</mi><mrow><mo>(</mo>{listed}<mo>)</mo></mrow></mrow>"
            case ast.IfExp(ast.Compare(left, [ast.Gt()], [right]), then, otherwise):
                test = f"{self._node(left)}<mo>&gt;</mo>{self._node(right)}"
                cases = (
                    (self._node(then), self._word(self._if) + test),
                    (self._node(otherwise), self._word(self._otherwise)),
                )
                rows = "".join(f"<mtr><mtd>{a}</mtd><mtd>{b}</mtd></mtr>" for a, b in cases)
                return f'<mrow><mo>{{</mo><mtable columnalign="left">{rows}</mtable></mrow>'
        return f"<mn>{ast.unparse(node)}</mn>"

    def _fenced(self, node: ast.expr, needed: bool) -> str:
        inner = self._node(node)
        return f"<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>" if needed else inner

    def _number(self, written: str) -> str:
        mantissa, _, power = written.partition("·10")
        if not power:
            return f"<mn>{mantissa}</mn>"
        raised = f"<msup><mn>10</mn><mn>{power.translate(_LOWERED)}</mn></msup>"
        return f"<mrow><mn>{mantissa}</mn><mo>·</mo>{raised}</mrow>"

    def _word(self, word: str) -> str:
        return f'<mtext>{escape(word)}</mtext><mspace width="0.3em"></mspace>'


def with_numbers(node: ast.expr, numbers: Mapping[str, str], least_rank: int = _SUM) -> list[Run]:
    """The expression on one line, in brackets if it binds less tightly than `least_rank`."""
    rank = _rank(node)
    match node:
        case ast.Name(id=name):
            runs = [Run(numbers.get(name) or _GREEK[name])]
            rank = _PRODUCT if "·" in runs[0].text else _ATOM
        case ast.BinOp(left, ast.Pow(), right):
            power = "".join(run.text for run in with_numbers(right, numbers))
            runs = [*with_numbers(left, numbers, _ATOM), Run(power, "sup")]
        case ast.BinOp(left, op, right):
            stricter = isinstance(op, ast.Sub | ast.Div)
            first, second = (
                with_numbers(left, numbers, rank),
                with_numbers(right, numbers, rank + stricter),
            )
            space = NBSP if isinstance(op, ast.Div) else " "  # A line never breaks in a fraction.
            runs = [*first, Run(space + _SIGNS[type(op)] + space), *second]
        case ast.Call(ast.Name(id=name), arguments):
            runs = [Run("√(" if name == "sqrt" else f"{name}(")]
            for argument in arguments:
                runs += [*with_numbers(argument, numbers), Run("; ")]
            runs[-1] = Run(")")
        case _:
            runs = [Run(ast.unparse(node))]
    return [Run("("), *runs, Run(")")] if rank < least_rank else runs


def series_with_numbers(call: ast.Call, terms: list[dict[str, str]]) -> list[Run]:
    """A sum or a product, term by term."""
    is_sum = ast.unparse(call.func) == "sum"
    runs: list[Run] = []
    for numbers in terms:
        runs += with_numbers(call.args[0], numbers, _SUM if is_sum else _PRODUCT)
        runs.append(Run(" + " if is_sum else " · "))
    return runs[:-1]
