"""Users' text as both formats can hold it."""

import re

_LINE_END = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def storable(text: str) -> str:
    """With one kind of line end, and without what XML cannot hold."""
    return _NOT_XML.sub("", _LINE_END.sub("\n", text))
