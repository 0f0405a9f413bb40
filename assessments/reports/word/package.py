"""The parts of a Word file, and the archive that holds them."""

from io import BytesIO
from itertools import count
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml import parse_xml

from assessments.reports.text import storable
from assessments.reports.word.markup import root

_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PICTURES = {"png": "image/png", "jpeg": "image/jpeg", "svg": "image/svg+xml"}
_LONGEST_PROPERTY = 255


class WordFile:
    """It starts empty: python-docx's template is an English letter in an old Word's layout."""

    def __init__(self) -> None:
        self._package, self._numbers = OpcPackage(), count(1)
        name, kind = PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN
        document = parse_xml(root("document", "<w:body/>"))
        self._main, self.body = XmlPart(name, kind, document, self._package), document[0]  # type: ignore[arg-type]
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)

    def part(self, kind: str, xml: str) -> str:
        """Add the styles, a footer or the like, and return the id by which the body names it."""
        number = next(self._numbers) if kind in ("header", "footer") else ""
        name = PackURI(f"/word/{kind}{number}.xml")
        content_type = CONTENT_TYPE.OFC_THEME if kind == "theme" else f"{_WORD}.{kind}+xml"
        part = XmlPart(name, content_type, parse_xml(xml), self._package)  # type: ignore[arg-type]
        return self._main.relate_to(part, f"{_RELATIONSHIPS}/{kind}")

    def picture(self, content: bytes, extension: str) -> str:
        name = PackURI(f"/word/media/image{next(self._numbers)}.{extension}")
        part = Part(name, _PICTURES[extension], content)
        return self._main.relate_to(part, RELATIONSHIP_TYPE.IMAGE)

    def describe(self, **texts: str) -> None:
        properties = self._package.core_properties
        for name, text in texts.items():
            setattr(properties, name, storable(text)[:_LONGEST_PROPERTY])
        for date in properties._element.xpath("dcterms:modified"):
            date.getparent().remove(date)

    def content(self) -> bytes:
        """It bears no date, so that the same report gives the same bytes."""
        self._package.save(dated := BytesIO())
        with ZipFile(dated) as source, ZipFile(undated := BytesIO(), "w") as archive:
            for name in source.namelist():
                archive.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
        return undated.getvalue()
