"""Plants for tests, and reading a diagram back."""

from random import Random
from xml.etree import ElementTree

from tests.support.dossiers import case

SVG = "{http://www.w3.org/2000/svg}"


def plant(flows, apart=(), areas=("A",)):
    """Each flow is its start, its end and its mass. The sources are dealt to the areas in turn."""
    codes = dict.fromkeys([*(end for flow in flows for end in flow[:2] if end), *apart])
    wet = {"kind": "negligible", "justification": "A umido."}
    return case("worked-example") | {
        "areas": [{"id": area, "name": f"Area {area}"} for area in areas],
        "sources": [
            {"id": code, "area": areas[at % len(areas)], "name": "Macchina"} | wet
            for at, code in enumerate(codes)
        ],
        "flows": [
            {"from": start, "to": end, "mass_Mg_h": mass, "transport": "conveyor"}
            for start, end, mass in flows
        ],
        "receptors": [],
    }


def tangle(seed):
    """Loops, parallel flows, a source that feeds itself. No two masses are equal."""
    random = Random(seed)
    codes = [f"S{n}" for n in range(random.randint(2, 25))]
    ends = [(random.choice([*codes, None]), random.choice(codes)) for _ in range(len(codes) + 8)]
    flows = [(*random.sample(pair, 2), 100 + at) for at, pair in enumerate(ends)]
    return plant(flows, codes, "ABC"[: random.randint(1, 3)])


def parts(svg, attribute):
    """The boxes (`source`) or the arrows (`flow`), each with its key."""
    found = ElementTree.fromstring(svg).findall(f".//*[@data-{attribute}]")
    return [(each.get(f"data-{attribute}"), each) for each in found]


def texts(element):
    return [each.text.replace("\u00a0", " ") for each in element.iter(f"{SVG}text")]


def bounds(box):
    x, y, width, height = (
        float(box.find(f"{SVG}rect").get(name)) for name in ("x", "y", "width", "height")
    )
    return x, y, x + width, y + height
