"""The sheets, their labels and the words around them, without making a PDF."""

import hashlib
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely

from assessments.reports.blocks import Figure, Paragraph, Table, Together
from assessments.reports.chapters.cartography import cartography
from assessments.reports.chapters.context import Context
from tests.support.dossiers import assessment, case, drawn, line, point, receptor
from tests.support.map_sites import EAST, NORTH, picture, quarry

SVG = "{http://www.w3.org/2000/svg}"


class Chapter:
    def __init__(self, document, pictures=()):
        written = cartography(Context(assessment(document), dict(pictures)))
        self.blocks = [b for e in written for b in (e.blocks if isinstance(e, Together) else [e])]
        self.words = " ".join(b.text for b in self.blocks if isinstance(b, Paragraph))
        figures = [block for block in self.blocks if isinstance(block, Figure)]
        self.sheets = [each for each in figures if each.sheet]
        self.has_key = len(figures) > len(self.sheets)


def texts(figure):
    found = ElementTree.fromstring(figure.svg).iter(f"{SVG}text")
    return [" ".join(each.text.split()) for each in found]


def plates_of_labels(figure):
    rects = ElementTree.fromstring(figure.svg).iter(f"{SVG}rect")
    sides = [
        [float(each.get(name)) for name in ("x", "y", "width", "height")]
        for each in rects
        if each.get("fill-opacity") == "0.880"
    ]
    return [shapely.box(x, y, x + width, y + height) for x, y, width, height in sides]


def test_nothing_drawn_gives_no_map():
    assert Chapter(case("worked-example")).blocks == []


@pytest.mark.parametrize(
    ("size", "paper", "scale"),
    [
        ((10, 20), "A4", 2000),
        ((250, 100), "A3", 2000),
        ((450, 500), "A4", 5000),
        ((1100, 800), "A3", 5000),
    ],
)
def test_the_largest_scale_that_needs_one_sheet(size, paper, scale):
    """The bands add 300 m to each side of these."""
    chapter = Chapter(quarry(size=size))
    (sheet,) = chapter.sheets
    assert f"Scala 1:{scale} su foglio {paper}" in texts(sheet)
    assert not chapter.has_key


def test_the_drawn_site_shows_its_figures():
    chapter = Chapter(case("drawn-site"))
    shown = texts(*chapter.sheets)
    # R1 is 75 m south of the road. R2 is 260 m west and 50 m north of the face's corner.
    for said in ("[R1] Casa colonica", "75 m", "264,8 m", "Piazzale", "50 m", "100 m", "150 m"):
        assert said in shown
    assert shown.count("✕") == 2 + 1  # One is the legend's.
    (table,) = (block for block in chapter.blocks if isinstance(block, Table))
    row = [" ".join(cell.split()) for cell in table.rows[0]]
    assert row[1:5] == ["1 657 200,0", "4 842 955,0", "Pista di servizio", "75"]


def test_a_distant_receptor_gets_one_sheet_of_its_own():
    chapter = Chapter(quarry(far=[(9152, 100)]))
    site, distant = map(texts, chapter.sheets)
    assert "[F0] a 9000 m" in site
    assert any(each.startswith("[F0]") for each in distant)
    assert chapter.has_key


def test_many_distant_receptors_are_left_to_the_key():
    chapter = Chapter(quarry(far=[(5000 * n, 0) for n in range(1, 7)]))
    assert len(chapter.sheets) == 4
    assert "solo nel quadro d’unione: [F3], [F4] e [F5]." in chapter.words


def test_a_long_road_is_followed_by_sheets_without_gaps():
    road = line((0, 0), (3000, 0), (3000, 3000))
    chapter = Chapter(drawn(road, point(0, 200), split=True))
    assert 4 <= len(chapter.sheets) <= 6
    shown = {each for sheet in chapter.sheets for each in texts(sheet)}
    assert shown >= {str(part) for part in range(1, 61)}


def test_a_vast_area_has_a_bounded_number_of_sheets():
    document = quarry(size=(30_000, 30_000))
    document["site"]["map_scale"] = 2000
    chapter = Chapter(document)
    assert len(chapter.sheets) == 12
    assert "scala 1:5000" in chapter.words
    assert "troppo estese" in chapter.words


def test_labels_in_a_hamlet_cover_neither_each_other_nor_a_house():
    (sheet,) = Chapter(quarry(far=[(14 * (n % 4), -14 * (n // 4)) for n in range(1, 12)])).sheets
    plates = plates_of_labels(sheet)
    discs = ElementTree.fromstring(sheet.svg).iterfind(f".//{SVG}circle[@r='2.300']")
    houses = [shapely.Point(float(e.get("cx")), float(e.get("cy"))).buffer(2.3) for e in discs]
    assert len(houses) == 12
    assert not any(one.intersects(other) for one, other in combinations(plates, 2))
    assert not any(plate.intersects(house) for plate in plates for house in houses)
    assert sum(each.startswith("[") for each in texts(sheet)) == 12


def test_users_text_stays_text():
    document = quarry() | {"title": '<image href="x"/>\uffff & ' + "lungo " * 100}
    document["areas"][0]["name"] = "</text>\n<g>"
    shown = texts(*Chapter(document).sheets)
    assert "</text> <g>" in shown
    assert any(each.startswith('<image href="x"/> & lungo') for each in shown)


def test_what_is_not_drawn_is_named():
    document = quarry()
    document["receptors"].append(receptor("T", name="Asilo", distances_m={"A": 90}))
    assert "sono dichiarate: [T] Asilo." in Chapter(document).words


def with_plan(content, reach=500, **changes):
    corners = [[-reach, reach], [reach, reach], [-reach, -reach]]
    placed = {"source": "plan", "crs": "EPSG:3003", "date": "2025-03-09", "credit": "Rilievo"}
    placed["corners"] = [[EAST + x, NORTH + y] for x, y in corners]
    sha256 = hashlib.sha256(content).hexdigest()
    attachment = {"name": "p.jpg", "sha256": sha256, "georeference": placed | changes}
    return quarry() | {"attachments": [attachment]}, {sha256: content}


def test_a_background_is_credited():
    words = Chapter(*with_plan(picture(form="JPEG"))).words
    assert "(«p.jpg», Rilievo, acquisizione del 09/03/2025)" in words
    assert "non copre" not in words
    assert "non copre" in Chapter(*with_plan(picture(form="JPEG"), reach=100)).words


def test_without_its_picture_the_map_is_printed_and_says_so():
    for chapter in (Chapter(with_plan(picture(form="JPEG"))[0]), Chapter(*with_plan(b"testo"))):
        assert "(«p.jpg») non era disponibile" in chapter.words
        assert "<image" not in chapter.sheets[0].svg


@pytest.mark.parametrize(
    "changes",
    [{"in_report": False}, {"crs": "EPSG:9999"}, {"crs": "EPSG:4326"}, {"corners": [[1, 1]] * 3}],
)
def test_a_background_that_is_not_wanted_or_has_no_place_is_left_out(changes):
    assert "<image" not in Chapter(*with_plan(picture(form="JPEG"), **changes)).sheets[0].svg


@pytest.mark.parametrize("size", [(140, 110), (250, 90)])
def test_a_split_area_has_its_name_in_the_middle_like_a_whole_one(size):
    places = []
    for split in (False, True):
        document = quarry(size=size)
        document["areas"][0] |= {"name": "Fronte", "split": split}
        (sheet,) = Chapter(document).sheets
        found = ElementTree.fromstring(sheet.svg).iter(f"{SVG}text")
        (name,) = (each for each in found if each.text == "Fronte")
        places.append(shapely.Point(float(name.get("x")), float(name.get("y"))))
    assert shapely.distance(*places) < 4
