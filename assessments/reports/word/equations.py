"""Formulas as Word's own equations, from the MathML that `notation` writes of their trees."""

from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from assessments.reports.word.markup import escaped

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_UPRIGHT, _WORDS = '<m:rPr><m:sty m:val="p"/></m:rPr>', "<m:rPr><m:nor/></m:rPr>"
_PAIRS = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
}


@lru_cache(maxsize=256)
def equation(mathml: str) -> str:
    content = _tag("oMath", _all(fromstring(mathml)))  # noqa: S314
    return _tag("oMathPara", _tag("oMathParaPr", _set(jc="left")) + content)


def _node(node: Element) -> str:
    text = node.text or ""
    match node.tag, list(node):
        case "mi", _:
            return _run(text, _UPRIGHT * (len(text) > 1))
        case "mn" | "mo", _:
            return _run(text, _UPRIGHT)
        case "mtext", _:
            return _run(text, _WORDS)
        case "mspace", _:
            return _run(" ", _WORDS)
        case name, [first, second] if name in _PAIRS:
            whole, one, other = _PAIRS[name]
            return _tag(whole, _tag(one, _node(first)) + _tag(other, _node(second)))
        case "msqrt", inner:
            return _tag("rad", _tag("radPr", _set(degHide="1")) + "<m:deg/>" + _element(inner))
        case "mtable", rows:
            return _tag("m", "".join(_tag("mr", "".join(map(_element, row))) for row in rows))
        case "mrow", [Element(tag="mo", text="("), *inner, Element(tag="mo", text=")")]:
            return _tag("d", _element(inner))
        case "mrow", [Element(tag="mo", text="{"), *inner]:
            return _tag("d", _tag("dPr", _set(begChr="{", endChr="")) + _element(inner))
        case "mrow", [Element(tag="mo", text="∑" | "∏" as sign), *term]:
            properties = _tag("naryPr", _set(chr=sign, subHide="1", supHide="1"))
            return _tag("nary", properties + "<m:sub/><m:sup/>" + _element(term))
        case "mrow", inner:
            return _all(inner)
    raise ValueError(f"<{node.tag}> has no Word equivalent.")


def _all(nodes: Iterable[Element]) -> str:
    return "".join(map(_node, nodes))


def _element(nodes: Iterable[Element]) -> str:
    return _tag("e", _all(nodes))


def _run(text: str, properties: str) -> str:
    return _tag("r", f'{properties}{_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t>')


def _tag(name: str, content: str) -> str:
    return f"<m:{name}>{content}</m:{name}>"


def _set(**properties: str) -> str:
    return "".join(f'<m:{name} m:val="{value}"/>' for name, value in properties.items())
