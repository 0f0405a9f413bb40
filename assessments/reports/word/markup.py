"""The pieces that WordprocessingML is made of. Every text passes through `escaped`.

Word refuses a file whose properties are out of the schema's order, so they are listed in it.
"""

from html import escape

from assessments.reports.blocks import Text
from assessments.reports.text import storable

NAMESPACES = " ".join(
    f'xmlns:{prefix}="http://schemas.openxmlformats.org/{path}"'
    for prefix, path in {
        "w": "wordprocessingml/2006/main",
        "m": "officeDocument/2006/math",
        "r": "officeDocument/2006/relationships",
        "wp": "drawingml/2006/wordprocessingDrawing",
        "a": "drawingml/2006/main",
        "pic": "drawingml/2006/picture",
    }.items()
)
KEEP_WITH_NEXT = "<w:keepNext/>"
TAB = "<w:r><w:tab/></w:r>"

_OPEN_TEXT = '<w:t xml:space="preserve">'
_CHARACTER_STYLES = {
    "italic": "<w:i/>",
    "sub": '<w:vertAlign w:val="subscript"/>',
    "sup": '<w:vertAlign w:val="superscript"/>',
    "strong": '<w:rStyle w:val="Strong"/>',
}


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def escaped(text: str) -> str:
    return escape(storable(text))


def root(name: str, content: str) -> str:
    return f"<w:{name} {NAMESPACES}>{content}</w:{name}>"


def run(text: str, style: str = "") -> str:
    properties = f"<w:rPr>{_CHARACTER_STYLES[style]}</w:rPr>" if style else ""
    content = escaped(text).replace("\n", f"</w:t><w:br/>{_OPEN_TEXT}")
    content = content.replace("\t", f"</w:t><w:tab/>{_OPEN_TEXT}")
    return f"<w:r>{properties}{_OPEN_TEXT}{content}</w:t></w:r>" if text else ""


def runs(text: Text) -> str:
    return run(text) if isinstance(text, str) else "".join(run(*each) for each in text)


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return _field_mark("begin") + code + _field_mark("separate")


def field_end() -> str:
    return _field_mark("end")


def field(instruction: str, shown: str = "") -> str:
    """`shown` stands until the word processor computes the field."""
    return field_start(instruction) + run(shown) + field_end()


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def border(side: str, colour: str, points: float, gap_points: int = 0) -> str:
    size = round(8 * points)
    return f'<w:{side} w:val="single" w:sz="{size}" w:space="{gap_points}" w:color="{colour}"/>'
