"""The report as a Word file, read back with python-docx."""

import ast
from dataclasses import replace
from io import BytesIO
from typing import get_args
from zipfile import ZipFile

import docx
import pytest
from lxml import etree
from PIL import Image

from assessments.presentation.notation import MathML, Run
from assessments.presentation.working import WorkingLine
from assessments.reports import blocks as b
from assessments.reports import report_docx
from assessments.reports.chapters import describe
from assessments.reports.paper import Paper
from assessments.reports.word.equations import equation
from assessments.reports.word.markup import root
from assessments.reports.word.render import render
from assessments.services.thresholds import Verdict
from polveri.cli import run_file_command
from tests.support.dossiers import CASES_DIR, assessment, case, random_dossier
from tests.support.map_sites import picture

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">{}</svg>'
HALF_BLUE = SQUARE.format('<rect width="5" height="10" fill="#00f"/>')
# From ECMA-376, part 1: the children of each element, in the only order that Word accepts.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind "
    "jc outlineLvl rPr sectPr",
    "rPr": "nor sty rStyle rFonts b i color sz vertAlign lang",
    "pBdr": "top left bottom right",
    "tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar tblLook",
    "tcPr": "tcW tcBorders shd vAlign",
    "sectPr": "headerReference footerReference type pgSz pgMar",
    "style": "name basedOn next qFormat pPr rPr tblPr tblStylePr",
    "numbering": "abstractNum num",
}


def one_of_each(text):
    """Every kind of block, showing `text`."""
    return [
        b.Heading(1, text, 3),
        b.Paragraph([Run(text, "italic")], "alert"),
        b.Bullets([text], numbered=True),
        b.Facts([(text, text)]),
        b.Table([b.Column(text, 50)], [[text]], [text]),
        b.Calculation([WorkingLine(text, "E", "", "", [Run(text)], text, text, "")]),
        b.VerdictBox(Verdict.MONITORING, text, text),
        b.BarChart((text, text, text), [b.Bar(text, 0.5, text, text)]),
        b.Figure(HALF_BLUE, 20, 20, text, text),
        b.Signature([(text, text)]),
        b.Seal(text, text, text, text),
        b.Together([b.Paragraph(text), b.Paragraph(text)]),
        b.Contents(),
    ]


def written(body, text="Prova"):
    return render(b.Report(text, text, text, text, [], body, text, text, b""))


def opened(content):
    return docx.Document(BytesIO(content))


def text_of(content):
    return " ".join(opened(content).element.xpath("//w:t/text()"))


def styled(document, name):
    return [each.text for each in document.paragraphs if each.style.name == name]


def media(content, extension):
    archive = ZipFile(BytesIO(content))
    return [archive.read(name) for name in archive.namelist() if name.endswith(extension)]


@pytest.fixture(scope="module")
def example():
    return report_docx(assessment(case("worked-example-mitigated")))


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    output = tmp_path_factory.mktemp("word") / "Relazione.DOCX"
    assert run_file_command("report", [str(CASES_DIR / "drawn-site.json"), "-o", str(output)]) == 0
    return output.read_bytes()


@pytest.mark.parametrize("kind", get_args(b.Block))
def test_every_kind_of_block_is_rendered(kind):
    [block] = [each for each in one_of_each("Segnale") if type(each) is kind]
    lead = [b.Heading(1, "Segnale"), b.Paragraph("")] if kind is b.Contents else []
    assert text_of(written([*lead, block])).count("Segnale") > text_of(written(lead)).count(
        "Segnale"
    )


def test_users_text_stays_text():
    text = 'a\x00\x1b<w:p/> &amp; "b"\r\nc\x0bd\te\ud800\uffff' + "é" * 300
    document = opened(written(one_of_each(text), text))
    assert styled(document, "Heading 1") == ['a<w:p/> &amp; "b"\nc\nd\te' + "é" * 300]
    assert document.core_properties.title.startswith("a<w:p/>")


def test_its_xml_is_in_the_schemas_order_and_names_only_what_it_holds(example, drawn):
    for content in (example, drawn, written(one_of_each("x"))):
        for part in media(content, ".xml"):
            for node in etree.fromstring(part).iter(*(f"{{*}}{name}" for name in ORDER)):
                children = [etree.QName(child).localname for child in node]
                order = ORDER[etree.QName(node).localname].split()
                assert children == sorted(children, key=order.index)
        document = opened(content)
        find = document.element.xpath
        used = find("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
        assert set(used) <= {style.style_id for style in document.styles}
        assert set(find("//@r:id | //@r:embed")) <= set(document.part.rels)
        assert set(find("//@w:anchor")) <= set(find("//w:bookmarkStart/@w:name"))
        marks = find("//w:fldChar/@w:fldCharType")
        assert marks.count("begin") == marks.count("separate") == marks.count("end")
        assert not find("//w:tc[not(w:p)] | //w:tbl[following-sibling::*[1][not(self::w:p)]]")


def test_it_is_a_structured_italian_document(example):
    document = opened(example)
    chapters = styled(document, "Heading 1")
    assert chapters[:2] == ["Sintesi", "Attività e materiale"]
    entries = [entry.rstrip("\t").split("\t") for entry in styled(document, "toc 1")]
    assert [entry[-1] for entry in entries] == chapters
    assert entries[-1] == ["18.", "Sottoscrizione"]
    assert styled(document, "Caption")[0].startswith("Figura 1 – Schema a blocchi")
    assert document.styles.element.xpath("//w:lang/@w:val") == ["it-IT"]
    footer = document.sections[-1].footer._element
    assert footer.xpath("//w:instrText/text()") == [" PAGE ", " NUMPAGES "]
    repeated = document.element.xpath("//w:tr[w:trPr/w:tblHeader]/w:tc[1]//w:t/text()")
    assert "Recettore" in repeated


def test_it_has_the_figures_and_says_that_the_pdf_counts(example):
    text = text_of(example)
    assert "PM10: 19,9 g/h (senza mitigazioni 99,6 g/h)" in text.replace("\u00a0", " ")  # Table E3.
    assert "Fa fede la versione in PDF" in text
    assert "questo PDF" not in text


def test_chapters_keep_their_numbers_over_a_gap():
    document = opened(written([b.Heading(1, "x", number) for number in (1, 2, 5)]))
    starts = document.part.numbering_part.element.xpath
    lists = document.element.xpath("//w:numId/@w:val")
    assert [starts(f"w:num[@w:numId={n}]//w:startOverride/@w:val")[0] for n in lists] == list("115")
    assert lists[0] == lists[1]


def outline(node):
    name = etree.QName(node).localname
    if name == "r":
        return node[-1].text
    inner = "".join(outline(child) for child in node if not child.tag.endswith("Pr"))
    return inner if name in ("oMath", "oMathPara") else f"{name}[{inner}]"


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("k * (s / 12) ** a", "k·sSup[e[d[e[f[num[s]den[12]]]]]sup[a]]"),
        ("sqrt(W_v - 1)", "rad[deg[]e[sSub[e[W]sub[v]]−1]]"),
        ("prod(1 - C)", "nary[sub[]sup[]e[d[e[1−C]]]]"),
        ("max(0, x)", "maxd[e[0;x]]"),
        ("a if x > y else b", "d[e[m[mr[e[a]e[se x>y]]mr[e[b]e[altrimenti ]]]]]"),
    ],
)
def test_an_equation_keeps_its_structure(expression, expected):
    tree = ast.parse(expression, mode="eval").body
    omml = equation(MathML({}, {}, ("se", "altrimenti")).equation("E", tree))
    assert outline(etree.fromstring(root("p", omml))[0]) == f"E={expected}"


def test_every_formula_is_an_equation():
    for seed in range(8):
        body = describe(assessment(random_dossier(seed))).body
        flat = [x for each in body for x in getattr(each, "blocks", [each])]
        shown = [each for each in flat if isinstance(each, b.Calculation)]
        formulas = sum(bool(line.mathml) for each in shown for line in each.lines)
        assert len(opened(written(shown)).element.xpath("//m:oMath")) == formulas


def test_the_map_has_its_own_page_and_is_to_scale(drawn):
    document = opened(drawn)
    [plate] = [
        f for f in describe(assessment(case("drawn-site"))).body if getattr(f, "sheet", None)
    ]
    _cover, before, sheet, after = document.sections
    sides = [(round(s.page_width.mm), round(s.page_height.mm)) for s in (before, sheet, after)]
    assert sides == [(210, 297), plate.sheet.sides_mm, (210, 297)]
    shape = document.inline_shapes[-1]
    assert shape.width.mm <= sides[1][0] - sheet.left_margin.mm - sheet.right_margin.mm + 0.05
    # The plate's unit is a millimetre of paper.
    box = etree.fromstring(media(drawn, ".svg")[-1]).get("viewBox").split()
    assert [shape.width.mm, shape.height.mm] == [float(side) for side in box[2:]]


def test_sheets_in_a_row_leave_no_empty_page():
    figure = b.Figure(HALF_BLUE, 20, 20, "x", sheet=Paper("A3", landscape=True))
    body = [b.Paragraph("x"), figure, replace(figure, sheet=Paper("A4")), b.Paragraph("x")]
    sections = opened(written(body)).sections
    assert [round(each.page_width.mm) for each in sections] == [210, 210, 420, 210, 210]


def test_a_drawing_is_svg_over_a_picture_of_it():
    content = written([b.Figure(HALF_BLUE, 25.4, 25.4, "x")])
    fallback = Image.open(BytesIO(media(content, ".png")[0])).convert("RGB")
    assert [fallback.getpixel((x, 75)) for x in (95, 105)] == [(0, 0, 255), (255, 255, 255)]
    assert etree.fromstring(media(content, ".svg")[0]).get("width") == "25.400mm"


def test_a_background_is_turned_clipped_and_laid_under_the_drawing():
    """A quarter turn takes the mark from (0.25, 0.3) of the picture to (7, 2.5) of the sheet."""
    svg = SQUARE.format(
        '<clipPath id="f"><rect x="1" y="1" width="8" height="8"/></clipPath>'
        '<g clip-path="url(#f)"><image href="k" width="1" height="1" '
        'transform="matrix(0 10 -10 0 10 0)"/></g>'
        '<rect x="0" y="8" width="5" height="2" fill="#00f"/>'
    )
    plan = Image.open(BytesIO(picture())).point(lambda value: value * 3 // 5)  # Grey, not white.
    plan.save(file := BytesIO(), "PNG")
    content = written([b.Figure(svg, 25.4, 25.4, "x", pictures={"k": file.getvalue()})])
    image = Image.open(BytesIO(media(content, ".jpeg")[0]))
    colours = {(140, 50): (153, 0, 0), (50, 50): (153,) * 3, (10, 10): (255,) * 3}
    for at, colour in (colours | {(50, 170): (0, 0, 255)}).items():
        assert image.getpixel(at) == pytest.approx(colour, abs=20)
    assert not media(content, ".svg")


def test_it_bears_no_date(example):
    assert {each.date_time[0] for each in ZipFile(BytesIO(example)).infolist()} == {1980}
    assert opened(example).core_properties.modified is None


def test_a_column_widens_for_a_number_that_must_not_break():
    columns = [b.Column("Recettore", 92), b.Column("Nord", 8, numeric=True)]
    [table] = opened(written([b.Table(columns, [["Casa", "4\xa0842\xa0955,0"]])])).tables
    name, north = (column.width.mm for column in table.columns)
    # Eight digits of 0.636 em and three marks of 0.318 em, at 9 pt, between margins of 1.5 mm.
    assert 22.2 < north < 24 and name + north == pytest.approx(172, abs=0.1)
