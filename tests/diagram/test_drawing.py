"""What the diagram says, and that it can be read."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import ImageFont

from assessments.presentation.diagram import NotDrawn, sheets, whole
from assessments.presentation.writer import Writer
from polveri.packages import package_file
from tests.diagram.plants import SVG, bounds, parts, plant, tangle, texts
from tests.support.dossiers import assessment, case

BOLD = "static/fonts/Titillium_Web/titillium-web-v10-latin-ext_latin-600.ttf"
FONT = ImageFont.truetype(package_file("bootstrap_italia_template", BOLD), 80)
A4 = (487, 620, 680)


def drawn(document, **options):
    return whole(assessment(document), Writer("en"), **options).svg


def on_paper(document):
    return sheets(assessment(document), Writer("en"), *A4)


def ends_of(arrow):
    """Where its line starts or ends, away from the head, and the tip of the head."""
    line, head = (path.get("d") for path in arrow.findall(f"{SVG}path")[:2])
    numbers = [float(each) for each in re.findall(r"[\d.]+", line)]
    first, last = numbers[:2], [numbers[-3] if "C" in line else numbers[0], numbers[-1]]
    tip = [float(each) for each in re.findall(r"[\d.]+", head)[:2]]
    return max(first, last, key=lambda point: abs(point[1] - tip[1])), tip


def touches(point, box):
    left, top, right, bottom = bounds(box)
    return left < point[0] < right and min(abs(point[1] - top), abs(point[1] - bottom)) < 0.2


def lettering(svg):
    """The room that each text takes, by the real font's widths."""
    for text in ElementTree.fromstring(svg).iter(f"{SVG}text"):
        width, y = FONT.getlength(text.text) / 10, float(text.get("y"))
        left = float(text.get("x")) - width / 2 * (text.get("text-anchor") == "middle")
        yield left, y - 6.5, left + width, y + 1.5


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def test_the_example_has_its_sources_in_their_areas_and_its_flows():
    document = case("worked-example")
    svg = drawn(document)
    boxes, arrows = dict(parts(svg, "source")), dict(parts(svg, "flow"))
    assert (len(boxes), len(arrows)) == (30, 28)
    assert texts(boxes["11"]) == ["[11]", "Vagliatura"]
    assert texts(arrows["7"]) == ["60 Mg/h", "Conveyor · > 80 mm"]
    assert texts(arrows["5"]) == ["119 Mg/h", "Truck", "Enters the site"]
    frames = ElementTree.fromstring(svg).findall(f"{SVG}rect")
    for area, frame in zip(document["areas"], frames, strict=True):
        top, height = float(frame.get("y")), float(frame.get("height"))
        inside = {code for code, box in boxes.items() if top < bounds(box)[1] < top + height}
        assert inside == {each["id"] for each in document["sources"] if each["area"] == area["id"]}
    dashed = {c for c, box in boxes.items() if box.find(f"{SVG}rect").get("stroke-dasharray")}
    assert dashed == {"A", "E", "23"}


def test_only_an_imbalance_has_a_sign_and_its_figures():
    flows = [(None, "a", 100), ("a", "b", 99.5), ("b", None, 80)]
    boxes = dict(parts(drawn(plant(flows)), "source"))
    assert texts(boxes["b"])[2:] == ["In: 99.5 Mg/h", "Out: 80 Mg/h"]
    assert [code for code, box in boxes.items() if box.findall(f"{SVG}path")] == ["b"]


def test_material_flows_down_and_the_recirculation_goes_back_up():
    flows = [("screen", "crusher", 25), ("crusher", "screen", 125), (None, "crusher", 100)]
    arrows = dict(parts(drawn(plant(flows)), "flow"))
    rises = {index: tip[1] < tail[1] for index, a in arrows.items() for tail, tip in [ends_of(a)]}
    assert rises == {"0": True, "1": False, "2": False}


@pytest.mark.parametrize("seed", range(12))
def test_each_arrow_joins_its_own_sources_and_no_text_is_covered(seed):
    document = tangle(seed)
    on_sheets = on_paper(document)
    assert all(each.width <= A4[0] and each.height <= A4[2] for each in on_sheets)
    for svgs in ([drawn(document)], [drawn(document, width=244)], [s.svg for s in on_sheets]):
        left, reached = set(), set()
        for svg in svgs:
            boxes = dict(parts(svg, "source"))
            for index, arrow in parts(svg, "flow"):
                flow, (tail, tip) = document["flows"][int(index)], ends_of(arrow)
                assert texts(arrow)[0] == f"{flow['mass_Mg_h']} Mg/h"
                left |= {(index, code) for code, box in boxes.items() if touches(tail, box)}
                reached |= {(index, code) for code, box in boxes.items() if touches(tip, box)}
            for rooms in (list(lettering(svg)), list(map(bounds, boxes.values()))):
                assert not any(overlap(*pair) for pair in combinations(rooms, 2))
        for end, found in (("from", left), ("to", reached)):
            assert found == {(str(i), f[end]) for i, f in enumerate(document["flows"]) if f[end]}


def test_an_arrow_between_sheets_names_the_source_and_the_sheet_at_both_ends():
    document = case("worked-example")
    svgs = [each.svg for each in on_paper(document)]
    sheet_of = {code: n for n, svg in enumerate(svgs, 1) for code, _ in parts(svg, "source")}
    flows = enumerate(document["flows"])
    cut = [(i, f["from"], f["to"]) for i, f in flows if f["from"]]
    cut = [(i, start, end) for i, start, end in cut if sheet_of[start] != sheet_of[end]]
    assert cut
    for index, start, end in cut:
        for here, word, there in ((start, "to", end), (end, "from", start)):
            arrow = dict(parts(svgs[sheet_of[here] - 1], "flow"))[str(index)]
            assert texts(arrow)[-2:] == [f"{word} [{there}]", f"sheet {sheet_of[there]}"]


@pytest.mark.parametrize(
    "name", ['"a" \\N <b>&amp;', "]]></text><a>", "W" * 1000, "è lungo " * 120, "a\ufffe\u202e\nb"]
)
def test_any_name_stays_text_inside_its_box(name):
    document = plant([('<"\\', "b", 1)])
    document["sources"][0]["name"] = document["areas"][0]["name"] = name
    box = dict(parts(drawn(document), "source"))['<"\\']
    said = "".join(texts(box)[1:]).removesuffix("…").replace(" ", "")
    assert said
    assert re.sub("[\\s\ufffe\u202e]", "", name).startswith(said)
    left, top, right, bottom = bounds(box)
    for room in lettering(ElementTree.tostring(box)):
        assert left < room[0] < room[2] < right
        assert top < room[1] < room[3] < bottom


def test_a_source_that_feeds_thirty_others_fits_on_paper():
    on_sheets = on_paper(plant([("hub", f"S{n}", 1) for n in range(30)]))
    assert sum(len(parts(each.svg, "source")) for each in on_sheets) == 31
    assert all(each.width <= A4[0] and each.height <= A4[2] for each in on_sheets)


def test_what_is_too_large_gets_a_reason():
    with pytest.raises(NotDrawn, match="up to 400 sources"):
        drawn(plant([], [f"S{n}" for n in range(401)]))
    for draw in (drawn, on_paper):
        with pytest.raises(NotDrawn, match="side by side"):
            draw(plant([("a", "b", 1)] * 100))
