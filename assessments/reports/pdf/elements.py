"""The pieces that the report's HTML is made of.

It is built as a tree and never parsed, so no text can become markup.
"""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from assessments.reports.blocks import Text
from assessments.reports.text import storable

Content = str | Element
_STYLE_TAGS = {"italic": "i", "sub": "sub", "sup": "sup"}


def tag(name: str, /, *content: Content, css: str = "", **attributes: str) -> Element:
    """`css` holds its classes. A `role` is its tag in the PDF, where its name does not give it."""
    element = Element(name, {key: storable(value) for key, value in attributes.items()})
    if css:
        element.set("class", css)
    for part in content:
        if not isinstance(part, str):
            element.append(part)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + storable(part)
        else:
            element.text = (element.text or "") + storable(part)
    return element


def inline(text: Text) -> Iterable[Content]:
    if isinstance(text, str):
        return [text]
    return [tag(_STYLE_TAGS[style], part) if style else part for part, style in text]
