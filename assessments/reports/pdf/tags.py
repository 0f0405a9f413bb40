"""What a screen reader needs beyond the tags that WeasyPrint writes. HTML cannot ask for it."""

from typing import Any
from xml.etree.ElementTree import Element

import pydyf


def complete_tags(pdf: Any, root: Element) -> None:
    """`pdf` is pydyf's, as a finisher gets it, and `root` the HTML that it was made from."""
    formulas = {each.get("alt") for each in root.iterfind(".//td[@class='formula']/img")}
    links = {each.attrib["href"].removeprefix("#"): each.text for each in root.iter("a")}
    for each in pdf.objects:
        if not isinstance(each, pydyf.Dictionary):
            continue
        if "Alt" in each and each["Alt"].string in formulas:
            each["S"] = "/Formula"
        elif each.get("Subtype") == "/Link" and "Dest" in each:  # It is named after its anchor.
            each["Contents"] = pydyf.String(links[each["Dest"].string])
    _mark_running_heads(pdf)


def _mark_running_heads(pdf: Any) -> None:
    """WeasyPrint leaves them as content that no tag leads to. They are artifacts."""

    def found(reference: bytes) -> Any:
        return pdf.objects[int(reference.split()[0])]

    def is_reached(tag: Any) -> bool:
        while (parent := found(tag["P"])) is not document:
            tag = parent
        return tag.reference in reached

    tree = found(pdf.catalog["StructTreeRoot"])
    document = found(tree["K"][0])
    reached = set(document["K"])
    owners_by_page = found(tree["ParentTree"])["Nums"][1::2]  # Those of the links follow.
    for page, owners in zip(pdf.page_references, owners_by_page, strict=False):
        operators = found(found(page)["Contents"]).stream
        for index, properties in enumerate(operators):
            if isinstance(properties, pydyf.Dictionary):
                number = properties["MCID"]
                if not is_reached(found(owners[number])):
                    operators[index - 1 : index + 1] = "/Artifact", "<</Type/Pagination>>"
                    owners[number] = "null"
