"""Each limit of the dossier file: reached it is accepted, and passed it is refused."""

import json
import math

import pytest

from tests.support.dossiers import (
    area,
    assessment,
    box,
    dossier,
    emitting,
    flow,
    line,
    point,
    receptor,
)


def shapes(*geometries, split=False):
    areas = [area(id, geometry=g, split=split) for id, g in zip("AB", geometries, strict=True)]
    return dossier(emitting(1), areas=areas, receptors=[receptor(geometry=point(-500, 0))])


def road(vertices):
    return line(*((n / 1000, math.sin(n / 5000)) for n in range(vertices)))


BUILDERS = {
    "sources": lambda n: dossier(*(emitting(1 / n, id=str(i)) for i in range(n))),
    "flows": lambda n: dossier(emitting(1), flows=[flow(None, "S", 1)] * n),
    "areas": lambda n: dossier(emitting(1), areas=[area(), *(area(str(i)) for i in range(1, n))]),
    "receptors": lambda n: dossier(
        emitting(1), receptors=[receptor(str(i), distances_m={"A": 99}) for i in range(n)]
    ),
    "vertices": lambda n: shapes(road(60_000), road(n - 60_000)),
    "parts": lambda n: shapes(box(0, 0, 500, 200), line((0, 0), (100 * (n - 10), 0)), split=True),
}


@pytest.mark.parametrize(
    ("name", "limit", "location"),
    [
        ("sources", 5_000, "sources"),
        ("flows", 10_000, "flows"),
        ("areas", 500, "areas"),
        ("receptors", 500, "receptors"),
        ("vertices", 100_000, "areas[1].geometry"),
        ("parts", 5_000, "areas[1].split"),
    ],
)
def test_each_count(refusal, name, limit, location):
    assert assessment(BUILDERS[name](limit)).total.pm10_g_h == pytest.approx(1)
    where, reason = refusal(BUILDERS[name](limit + 1)).split(": ")
    assert where == location
    assert str(limit) in "".join(filter(str.isdigit, reason))


def test_the_size_of_the_file(write, run, refusal):
    content = json.dumps(dossier(emitting(1))).encode()
    assert run("assess", write(content.ljust(10 * 1024**2))).status == 0
    assert refusal(content.ljust(10 * 1024**2 + 1)) == "The file is larger than 10 MB."


def test_a_polygon_of_millions_of_cells_is_refused(refusal):
    document = shapes(box(0, 0, 900_000, 900_000), box(0, 0, 9, 9), split=True)
    assert refusal(document).startswith("areas[0].split: ")
