"""Laid-out pages as the bytes of a file that is both PDF/A-3a and PDF/UA-1."""

import zlib
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element

import pydyf
from weasyprint import Attachment

from assessments.exchange.embedded import EMBEDDED_NAME, FILE_NAMES
from assessments.presentation.provenance import KIND_NAMES
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Letter, Report
from assessments.reports.pdf.tags import complete_tags

# PDF/A wants a date on an embedded file. The real one would change the bytes at every run.
_FIXED_DATE = datetime(2000, 1, 1)

# The claim of PDF/UA-1. PDF/A admits it only with this description of its schema.
_UNIVERSAL_ACCESS = b"""\
<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/" pdfuaid:part="1"/>
<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
 xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>PDF/UA identification</pdfaSchema:schema>
<pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
<pdfaProperty:name>part</pdfaProperty:name>
<pdfaProperty:valueType>Integer</pdfaProperty:valueType>
<pdfaProperty:category>internal</pdfaProperty:category>
<pdfaProperty:description>The part of ISO 14289 that the file follows</pdfaProperty:description>
</rdf:li></rdf:Seq></pdfaSchema:property>
</rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>
</rdf:RDF>"""


def saved(document: Any, root: Element, paper: Report | Letter) -> bytes:
    """WeasyPrint claims one standard at a time, so the second claim is added to its metadata."""

    def finish(document: Any, pdf: Any) -> None:
        complete_tags(pdf, root)
        metadata = pdf.objects[int(pdf.catalog["Metadata"].split()[0])]
        metadata.stream = [b"".join(metadata.stream).replace(b"</rdf:RDF>", _UNIVERSAL_ACCESS)]
        metadata.compress = False  # Some programs that sign a PDF would drop its filter.
        _compress(pdf)

    attachments = _attachments(paper) if isinstance(paper, Report) else []
    return bytes(
        document.write_pdf(finisher=finish, pdf_variant="pdf/a-3a", attachments=attachments)
    )


def _compress(pdf: Any) -> None:
    """Left to pydyf, each stream would be put together and compressed twice."""
    for each in pdf.objects:
        if isinstance(each, pydyf.Stream) and each.compress:
            written = pydyf.Stream(each.stream).data
            content = written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            each.stream, each.compress = [zlib.compress(content)], False
            each.extra = each.extra | {"Filter": "/FlateDecode"}


def _attachments(report: Report) -> list[Attachment]:
    files = [
        (EMBEDDED_NAME, report.dossier_file, "Dati di ingresso del calcolo"),
        *(
            (FILE_NAMES[kind], content, Writer("it").gettext(KIND_NAMES[kind]))
            for kind, content in report.carried.items()
        ),
    ]
    return [
        Attachment(
            string=content,
            name=name,
            description=description,
            created=_FIXED_DATE,
            modified=_FIXED_DATE,
            relationship="Source",
        )
        for name, content, description in files
        if content
    ]
