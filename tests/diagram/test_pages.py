"""The diagram and the offer to scale, as step 4 serves them."""

import pytest

from tests.diagram.plants import parts, plant, texts
from tests.support.pages import visit

pytestmark = pytest.mark.django_db


@pytest.fixture
def line(store):
    """A screen with a quantity of its own stands between the input and two products."""
    document = plant([(None, "a", 100), ("a", "b", 100), ("b", None, 30), ("b", None, 70)])
    own = {"kind": "factor", "factor": "screening", "rate": {"value": 800, "unit": "Mg/day"}}
    document["sources"][1] |= own
    return store(document)


def mass_field(opened, index):
    return f"mass-{opened.row.flows.order_by('position')[index].pk}"


def masses(opened):
    return [flow["mass_Mg_h"] for flow in opened.file()["flows"]]


def svg_in(page):
    return page.html[page.html.index("<svg") :].strip()


def test_step_4_asks_for_the_diagram_whose_boxes_open_their_sources(example):
    step = example.visit("steps/4/")
    assert "data-source=" not in step.html
    svg = svg_in(visit(example.client, step.by_id("diagram").get("hx-post")))
    assert dict(parts(svg, "source"))["11"].get("href").endswith(example.path_of("sources", "11"))
    assert "style" not in svg


def test_it_draws_what_is_typed_and_stores_nothing(line):
    typed = {mass_field(line, 0): "150", mass_field(line, 2): "3o"}
    page = line.post("diagram/", preview=1, **typed)
    assert texts(dict(parts(svg_in(page), "source"))["a"])[2:] == ["In: 150 Mg/h", "Out: 100 Mg/h"]
    assert "cannot be read" in page.text()
    assert masses(line) == [100, 100, 30, 70]


def test_a_source_still_to_be_completed_is_drawn_and_downloaded(store):
    document = plant([(None, "a", 10), ("a", None, 5)])
    document["sources"][0]["kind"] = "unpaved_road"
    opened = store(document)
    response = opened.client.get(opened.url + "diagram/svg/")
    assert response["Content-Disposition"].startswith("attachment")
    assert texts(dict(parts(response.content, "source"))["a"])[2:] == ["In: 10 Mg/h", "Out: 5 Mg/h"]


def test_a_very_large_dossier_gets_a_plain_message(store):
    opened = store(plant([], [f"S{n}" for n in range(401)]))
    for path in ("diagram/", "diagram/svg/"):
        assert "up to 400 sources" in opened.visit(path).text()


def test_a_changed_input_is_saved_and_offers_to_scale_once(line):
    offer = line.visit("steps/4/").send({mass_field(line, 0): "150"})
    assert offer.was_saved
    assert "[b] Macchina → Outside the site30 45".replace(" ", "") in offer.text().replace(" ", "")
    assert "from 800 Mg/day to 1200 Mg/day" in offer.text()
    assert masses(line) == [150, 100, 30, 70]
    assert offer.send().url.endswith("steps/5/")
    assert "nothing to scale" in offer.send().text()
    assert masses(line) == [150, 150, 45, 105]
    assert line.item("sources", "b")["rate"]["value"] == 800


def test_the_flows_own_form_offers_it_too_and_a_ticked_quantity_follows(line):
    flow = line.row.flows.order_by("position")[0]
    offer = line.visit(f"flows/{flow.pk}/").send(mass_Mg_h="50")
    offer.send({f"rate-{line.row.sources.get(code='b').pk}": "on"})
    assert masses(line) == [50, 50, 15, 35]
    assert line.item("sources", "b")["rate"] == {"value": 400, "unit": "Mg/day"}


def test_a_flow_that_feeds_nothing_offers_nothing(line):
    assert line.visit("steps/4/").send({mass_field(line, 2): "31"}).url.endswith("steps/5/")


def test_an_offer_whose_address_was_mangled_stays_in_the_dossier(line):
    offer = line.visit("steps/4/").send({mass_field(line, 0): "150"})
    assert "nothing to scale" in visit(line.client, offer.url.replace("was=", "was=x")).text()
    assert visit(line.client, offer.url + "&next=/elsewhere/").send().url.endswith("steps/4/")


def test_an_offer_that_changes_no_emission_says_so(line):
    offer = line.visit("steps/4/").send({mass_field(line, 0): "150"})
    assert "leaves the site’s PM10 at" in offer.text()
