"""What a screen reader finds in a PDF, and veraPDF's judgement of it."""

import json
import os
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from io import BytesIO

from pypdf import PdfReader

from tests.support.requiring import program


def broken_rules(folder, pdfs):
    """The rules of PDF/A-3a and PDF/UA-1 that each breaks, by its name."""
    for name, pdf in pdfs.items():
        (folder / f"{name}.pdf").write_bytes(pdf)
    command = [program("verapdf"), "--format", "json", *(f"{name}.pdf" for name in pdfs)]
    quick = os.environ | {"JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    printed = subprocess.run(command, cwd=folder, env=quick, capture_output=True, timeout=600)
    broken = {}
    for name, job in zip(pdfs, json.loads(printed.stdout)["report"]["jobs"], strict=True):
        # It applies the standards that a file claims.
        results = job["validationResult"]
        assert {each["profileName"].split()[0].upper() for each in results} == {
            "PDF/A-3A",
            "PDF/UA-1",
        }
        broken[name] = [
            f"{rule['specification']} {rule['clause']}: {rule['description']}"
            for each in results
            for rule in each["details"]["ruleSummaries"]
        ]
    return broken


@dataclass
class Tag:
    role: str
    entries: dict
    kids: list  # Tags, and the page and number of each piece of content.

    def all(self, *roles):
        own = [self] if not roles or self.role in roles else []
        return own + [t for kid in self.kids if isinstance(kid, Tag) for t in kid.all(*roles)]

    @property
    def content(self):
        return [c for kid in self.kids for c in (kid.content if isinstance(kid, Tag) else [kid])]


def tags_of(pdf):
    reader = PdfReader(BytesIO(pdf))
    pages = {page.indirect_reference.idnum: index for index, page in enumerate(reader.pages)}

    def read(node, page):
        node = node.get_object()
        if isinstance(node, int):
            return page, node
        page = pages[node.raw_get("/Pg").idnum] if "/Pg" in node else page
        kids = [kid.get_object() for kid in node["/K"]]
        kids = [kid for kid in kids if not (isinstance(kid, dict) and "/Obj" in kid)]
        return Tag(node["/S"][1:], node, [read(kid, page) for kid in kids])

    (root,) = reader.root_object["/StructTreeRoot"]["/K"]
    return read(root, 0)


def marked_text(pdf):
    """The text of each piece of content, by page and number. An artifact's number is None."""
    texts = defaultdict(str)
    for index, page in enumerate(PdfReader(BytesIO(pdf)).pages):
        marks = []

        def before(operator, operands, *matrices, marks=marks, index=index):
            if operator in (b"BMC", b"BDC"):
                marks.append((index, operands[1].get("/MCID") if operands[1:] else None))
                texts[marks[-1]] += ""
            elif operator == b"EMC":
                marks.pop()
            elif operator in (b"TJ", b"Do", b"f", b"S", b"B"):
                assert marks, f"Page {index + 1} paints what is neither content nor an artifact."

        def shown(text, *placing, marks=marks):
            if marks:
                texts[marks[-1]] += text.strip("\n").lstrip()

        page.extract_text(visitor_operand_before=before, visitor_text=shown)
    return texts
