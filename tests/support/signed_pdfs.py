"""A tiny PDF built like a report (tagged, with a link and an attachment), and updates to it."""

from io import BytesIO

import pydyf
import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from assessments.exchange.signatures.checking import signers_of
from assessments.services.problems import InvalidInput


def tiny_report(text="120 g/h"):
    pdf = pydyf.PDF()

    def add(item):
        pdf.add_object(item := pydyf.Dictionary(item) if isinstance(item, dict) else item)
        return item.reference

    font = add({"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"})
    page = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": "[0 0 595.275591 841.889764]",
        "Resources": b"<</Font <</F %s>>>>" % font,
        "Contents": add(pydyf.Stream([f"BT /F 12 Tf 50 700 Td ({text}) Tj ET"])),
        "Annots": b"[%s]" % add({"Subtype": "/Link", "Rect": "[0 0 9 9]"}),
    }
    pdf.add_page(pydyf.Dictionary(page))
    dossier = add(pydyf.Stream([f'{{"rate": "{text}"}}'], {"Type": "/EmbeddedFile"}))
    pdf.catalog["AF"] = b"[%s]" % add({"Type": "/Filespec", "EF": b"<</F %s>>" % dossier})
    tag = add({"Type": "/StructElem", "S": "/Document", "K": "[0]"})
    pdf.catalog["StructTreeRoot"] = add(
        {"Type": "/StructTreeRoot", "K": b"[%s]" % tag, "ParentTree": add({"Nums": "[]"})}
    )
    pdf.write(output := BytesIO(), version=b"1.7", identifier=True, compress=True)
    return output.getvalue()


def updated(pdf, change):
    """`change(writer, page)` marks what it alters. The page and the catalogue are marked here."""
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    page = writer.root["/Pages"]["/Kids"][0]
    change(writer, page)
    writer.update_container(page)
    writer.update_root()
    writer.write(output := BytesIO())
    return output.getvalue()


def parsed(text):
    return generic.read_object(BytesIO(text.encode() + b" "), generic.Reference(0, 0))


def refusal_of(content, original, check=signers_of):
    """In this process unless `check` is `check_signed`, whose child takes half a second."""
    with pytest.raises(InvalidInput) as caught:
        check(content, original, [])
    (problem,) = caught.value.problems
    return problem.code
