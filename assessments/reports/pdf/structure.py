"""The PDF's tags, which a screen reader follows. They mirror the HTML elements.

WeasyPrint's own mirror its boxes: it tags each line, and cuts a table in two at a page break.
"""

from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

import pydyf

# The content of any other element belongs to its parent's tag.
_ROLES = {
    "h1": "H1",
    "h2": "H2",
    "p": "P",
    "ul": "L",
    "ol": "L",
    "li": "LI",
    "a": "Link",
    "img": "Figure",
    "table": "Table",
    "thead": "THead",
    "tbody": "TBody",
    "tr": "TR",
    "th": "TH",
    "td": "TD",
}
_LIST_ATTRIBUTES = {
    "ul": "/A<</O/List/ListNumbering/Disc>>",
    "ol": "/A<</O/List/ListNumbering/Decimal>>",
}


class Written(pydyf.Object):  # type: ignore[misc]
    """An object that is given as its text, since there are thousands."""

    data = b""


@dataclass(eq=False)
class Tag:
    role: str
    page: int
    entries: str = ""
    # Tags, and the page and number of pieces of content, or the page and annotation of links.
    kids: "list[Tag | tuple[int, Any]]" = field(default_factory=list)
    written: Written = field(default_factory=Written)

    def child(self, role: str, page: int, entries: str = "") -> "Tag":
        self.kids.append(tag := Tag(role, page, entries))
        return tag


class Structure:
    def __init__(self, pages: int) -> None:
        self.root = Tag("Document", 0)
        self._tags: dict[object, Tag] = {}
        self._owners: list[list[Tag]] = [[] for _ in range(pages)]
        self._links: list[tuple[Any, Tag]] = []

    def tag_of(self, element: Element, parent: Tag, page: int) -> Tag:
        """The same on every page where the element goes on."""
        role = element.get("role") or _ROLES.get(element.tag)
        if role is None:
            return parent
        if element not in self._tags:
            if parent.role == "TOCI":
                parent = parent.child("Reference", page)
            self._tags[element] = parent.child(role, page, _entries(element))
        return self._tags[element]

    def part_of(self, item: Tag, role: str, page: int) -> Tag:
        """The `Lbl` or the `LBody` of a list's item."""
        if (item, role) not in self._tags:
            self._tags[item, role] = item.child(role, page)
        return self._tags[item, role]

    def add_content(self, tag: Tag, page: int) -> int:
        """Gives the number that marks it on its page."""
        number = len(self._owners[page])
        self._owners[page].append(tag)
        tag.kids.append((page, number))
        return number

    def add_link(self, tag: Tag, page: int, annotation: Any, text: str) -> None:
        annotation["Contents"] = pydyf.String(text)
        annotation["StructParent"] = len(self._owners) + len(self._links)
        self._links.append((annotation, tag))
        tag.kids.append((page, annotation))

    def write(self, pdf: Any) -> None:
        pages = pdf.pages["Kids"][::3]
        for index, number in enumerate(pages):
            pdf.objects[number].update(Tabs="/S", StructParents=index)
        pdf.add_object(top := pydyf.Dictionary({"Type": "/StructTreeRoot"}))
        _write(self.root, top.number, pages, pdf)
        parents = [f"[{' '.join(map(_reference, tags))}]" for tags in self._owners]
        parents += [_reference(tag) for _annotation, tag in self._links]
        numbered = " ".join(f"{index} {parent}" for index, parent in enumerate(parents))
        top.update(K=f"[{_reference(self.root)}]", ParentTree=f"<</Nums[{numbered}]>>")
        pdf.catalog.update(
            StructTreeRoot=top.reference,
            MarkInfo="<</Marked true>>",
            ViewerPreferences="<</DisplayDocTitle true>>",
        )


def _entries(element: Element) -> str:
    if element.tag == "th":
        return f"/A<</O/Table/Scope/{'Row' if element.get('scope') == 'row' else 'Column'}>>"
    if element.tag == "img":
        return f"/Alt<feff{element.attrib['alt'].encode('utf-16-be').hex()}>"
    return _LIST_ATTRIBUTES.get(element.tag, "")


def _reference(tag: Tag) -> str:
    return f"{tag.written.number} 0 R"


def _write(tag: Tag, parent: int, pages: list[int], pdf: Any) -> None:
    pdf.add_object(tag.written)
    kids = []
    for kid in tag.kids:
        if isinstance(kid, Tag):
            _write(kid, tag.written.number, pages, pdf)
            kids.append(_reference(kid))
            continue
        page, content = kid
        if not isinstance(content, int):
            kids.append(f"<</Type/OBJR/Pg {pages[page]} 0 R/Obj {content.number} 0 R>>")
        elif page != tag.page:
            kids.append(f"<</Type/MCR/Pg {pages[page]} 0 R/MCID {content}>>")
        else:
            kids.append(str(content))
    tag.written.data = (
        f"<</Type/StructElem/S/{tag.role}/P {parent} 0 R/Pg {pages[tag.page]} 0 R"
        f"/K[{' '.join(kids)}]{tag.entries}>>"
    ).encode()
