"""The PDF's tags, and its claims to be PDF/A-3a and PDF/UA-1."""

import hashlib
from datetime import date
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter

from assessments.presentation.declared import Stated
from assessments.reports import letter_pdf, report_pdf
from assessments.reports.blocks import Bullets, Column, Facts, Letter, Paragraph, Seal, Table
from assessments.reports.check import check_letter
from tests.support import stacks
from tests.support.access import broken_rules, marked_text, tags_of
from tests.support.dossiers import assessment, case, flow
from tests.support.map_sites import picture

WORDS = "polvere vento cumulo pista " * 30
# A tab, a soft hyphen, controls, a combining accent, Hebrew, Chinese, two emoji, and
# characters of private use, of which DejaVu Sans has the second.
ODD = "a\tb c\xadd \x00\x1b\u200b\u202e e\u0301 שלום 采石场 🚜 ⚠ \U0010fffd\uef00 fine"


def everything():
    """A site with a map on a background, a diagram, formulas, a chart and a stack's sketch."""
    document, plan = case("drawn-site"), picture(form="JPEG")
    document["site"]["sensitivity_in_report"] = True
    document["sources"][0]["name"] = "Cava 采 \U0010fffd"
    document["stacks"] = [stacks.FILTER]
    document["flows"] = [flow(None, document["sources"][0]["id"], 20)]
    digest = hashlib.sha256(plan).hexdigest()
    corners = [[1657000, 4843100], [1657600, 4843100], [1657000, 4842800]]
    place = {"source": "plan", "crs": "EPSG:3003", "corners": corners}
    document["attachments"] = [{"name": "piano.jpg", "sha256": digest, "georeference": place}]
    return document, {digest: plan}


@pytest.fixture(scope="module")
def report():
    document, pictures = everything()
    seal = Seal("Procedimento n. 1", "AAAA-BBBB", "https://example.org/", "https://example.org/A")
    return report_pdf(assessment(document), pictures=pictures, seal=seal)


@pytest.fixture(scope="module")
def letter():
    rows = [[f"riga {number}", ""] for number in range(70)]
    body = [
        Paragraph(WORDS),
        Bullets(["primo", "secondo"], numbered=True),
        Table([Column("Voce", 50), Column("Vuota", 50)], rows),
        Paragraph(ODD),
    ]
    return letter_pdf(Letter("Ente", "Oggetto", body, "In testa " + ODD, "In calce"))


@pytest.fixture(scope="module")
def said(letter):
    texts = marked_text(letter)
    return lambda tag: "".join(texts[piece] for piece in tag.content)


def test_verapdf_passes_them_and_fails_one_without_its_tags(report, letter, tmp_path):
    paper = case("marble-quarry-paper-report")
    check = check_letter(assessment(paper), paper, Stated(), "Ufficio", date(2026, 3, 2))
    # A row that is longer than a page, an empty heading of a column, and emoji of several parts.
    long = [Facts([("Nota", WORDS * 12)]), Table([Column("", 50)], [["⚠️ 1️⃣ 🇮🇹 👨‍👩‍👧"]])]
    sound = {
        "report": report,
        "letter": letter,
        "check": letter_pdf(check),
        "long": letter_pdf(Letter("Ente", "Oggetto", long, "", "")),
    }
    spoilt = PdfWriter(clone_from=BytesIO(letter))
    del spoilt.root_object["/StructTreeRoot"]
    spoilt.write(untagged := BytesIO())
    broken = broken_rules(tmp_path, sound | {"untagged": untagged.getvalue()})
    assert any("14289" in rule for rule in broken.pop("untagged"))
    assert broken == {name: [] for name in sound}


def test_all_that_is_painted_has_one_tag_or_is_an_artifact(report):
    marked = [piece for piece in marked_text(report) if piece[1] is not None]
    assert sorted(tags_of(report).content) == sorted(marked)


def test_each_drawing_and_formula_is_described(report):
    root = tags_of(report)
    described = " | ".join(tag.entries["/Alt"] for tag in root.all("Figure"))
    for drawing in ("Codice QR", "Schema a blocchi", "in scala 1:", "sensibilità", "Camino: "):
        assert drawing in described
    assert any(page.images for page in PdfReader(BytesIO(report)).pages)
    formulas = [tag.entries["/Alt"] for tag in root.all("Formula")]
    assert len(formulas) > 10
    assert all(", formula: " in text for text in formulas)


def test_the_contents_are_links_named_as_the_chapters(report):
    root, reader = tags_of(report), PdfReader(BytesIO(report))
    chapters = [each.title for each in reader.outline if not isinstance(each, list)]
    links = {note.get_object()["/Contents"] for note in reader.pages[2]["/Annots"]}
    assert links == set(chapters) - {"Indice"}
    assert len(root.all("H1")) == len(chapters)


def test_on_each_page_of_a_table_the_cells_name_their_headers(letter, said):
    parts, rows = tags_of(letter).all("Table"), []
    assert [{page for page, _number in part.content} for part in parts] == [{0}, {1}]
    for part in parts:
        headers = {cell.entries["/ID"]: said(cell) for cell in part.all("TH")}
        for row in part.all("TR")[1:]:
            named = [headers[each] for cell in row.kids for each in cell.entries["/A"]["/Headers"]]
            assert named == ["Voce", "Vuota"]
            rows.append([said(cell) for cell in row.kids])
    assert rows == [[f"riga {number}", ""] for number in range(70)]


def test_it_is_read_in_order_without_its_running_heads(letter, said):
    root = tags_of(letter)
    assert [tag.role for tag in root.kids] == ["Div", "H1", "P", "L", "Table", "Table", "P"]
    assert said(root.kids[2]).split() == WORDS.split()
    items = [[(tag.role, said(tag).strip()) for tag in item.kids] for item in root.all("LI")]
    assert items == [[("Lbl", "1."), ("LBody", "primo")], [("Lbl", "2."), ("LBody", "secondo")]]
    assert "In calce" in marked_text(letter)[1, None]
    assert "In calce" not in said(root)


def test_a_character_that_no_font_has_is_replaced_and_controls_are_left_out(letter, said):
    words = said(tags_of(letter).kids[-1]).split()
    assert words[:3] == ["a", "b", "cd"]
    assert "".join(words).endswith("שלום" + "\ufffd" * 4 + "⚠" + "\ufffd" * 2 + "fine")


def test_the_seals_address_is_a_link(report):
    (link,) = (each.get_object() for each in PdfReader(BytesIO(report)).pages[0]["/Annots"])
    assert link["/A"]["/URI"] == link["/Contents"] == "https://example.org/"
