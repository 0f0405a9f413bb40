"""A report's bytes do not depend on the machine's fonts, or on its rules for them."""

import json
import os
import subprocess
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from assessments.reports import report_docx, report_pdf
from tests.support import stacks
from tests.support.dossiers import assessment, case, flow
from tests.support.pdfs import page_texts
from tests.support.server import ROOT

FOREIGN = "采🚜"
# They put the machine's font first, and make every font wider, heavier and unkerned.
MEDDLING = """
<match target="pattern"><edit name="family" mode="prepend" binding="strong">
  <string>Titillium Web</string></edit></match>
<match target="font">
  <edit name="embolden"><bool>true</bool></edit>
  <edit name="fontfeatures"><string>kern off</string></edit>
  <edit name="pixelsize"><times><name>pixelsize</name><double>1.2</double></times></edit>
</match>"""
PLAIN_PDF = """
import sys, weasyprint
page = weasyprint.HTML(string='<p style="font-family: Titillium Web">Cava \\u91c7')
sys.stdout.buffer.write(page.write_pdf())
"""


def write_impostor(path):
    """A font of black squares, with the name of the report's and the characters that it lacks."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 700), (700, 700), (700, 0)):
        pen.lineTo(corner)
    pen.closePath()
    square, names, font = pen.glyph(), [".notdef", "square"], FontBuilder(1000)
    font.setupGlyphOrder(names)
    font.setupCharacterMap(dict.fromkeys([*range(32, 256), *map(ord, FOREIGN)], "square"))
    font.setupGlyf(dict.fromkeys(names, square))
    font.setupHorizontalMetrics(dict.fromkeys(names, (900, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Titillium Web", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(path)


def site():
    """The characters are in its text, its map, its diagram and its stack's sketch."""
    document = case("drawn-site") | {"title": f"Cava {FOREIGN}"}
    document["stacks"] = [stacks.FILTER | {"name": f"Filtro {FOREIGN}"}]
    document["flows"] = [flow(None, document["sources"][0]["id"], 20)]
    for kind in ("sources", "areas", "receptors"):
        document[kind][0]["name"] = f"Nome {FOREIGN}"
    return document


@pytest.fixture(scope="module")
def machines(tmp_path_factory):
    """Each runs Python: one with no font at all, and one with its own font and rules."""
    folder = tmp_path_factory.mktemp("machines")
    (folder / "fonts").mkdir()
    write_impostor(folder / "fonts" / "impostor.ttf")
    (folder / "in.json").write_text(json.dumps(site()))

    def machine(name, rules, **variables):
        (folder / name).write_text(f"<fontconfig><cachedir>{folder}</cachedir>{rules}</fontconfig>")
        variables = os.environ | variables | {"FONTCONFIG_FILE": str(folder / name)}
        return lambda *arguments: subprocess.run(
            [sys.executable, *arguments], cwd=folder, env=variables, check=True, capture_output=True
        )

    own = f"<dir>{folder / 'fonts'}</dir>{MEDDLING}"
    return folder, machine("bare.conf", ""), machine("own.conf", own, FC_LANG="zh-cn")


def written(machines, name):
    folder, *each = machines
    for run in each:
        run(ROOT / "manage.py", "report", "in.json", "-o", name)
        yield (folder / name).read_bytes()


def test_another_program_does_get_the_machines_font(machines):
    _folder, _bare, own = machines
    assert page_texts(own("-c", PLAIN_PDF).stdout)[0].startswith("CCC")  # They are one glyph.


def test_the_pdf_is_the_same_and_shows_what_its_fonts_lack(machines):
    here = report_pdf(assessment(site()))
    assert [pdf == here for pdf in written(machines, "out.pdf")] == [True, True]
    pages = page_texts(here)
    assert "Cava \ufffd\ufffd" in pages[0]
    assert "Nome \ufffd\ufffd" in next(text for text in pages if "Legenda" in text)


def test_the_word_file_is_the_same_with_its_pictures(machines):
    here = report_docx(assessment(site()))
    assert sum(name.endswith(".png") for name in ZipFile(BytesIO(here)).namelist()) >= 3
    assert [file == here for file in written(machines, "out.docx")] == [True, True]
