"""`polveri advise`, on the worked example and on 300 sources."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.dossiers import EXAMPLE, repeated_example
from benchmarks.measuring import Measure, command, report


def within_reach(receptors: int) -> dict[str, Any]:
    """Ten small copies of the example, with roads of all lengths and many receptors.

    Mitigation can reach no action here, so the solver has a real choice among all the sources.
    """
    document, draw = repeated_example(10), Random(2)  # noqa: S311
    for source in document["sources"]:
        if rate := source.get("rate"):
            source["rate"] = rate | {"value": rate["value"] / 10}
        if "length_m" in source:
            source["length_m"] *= draw.uniform(0.5, 1.5)
    for flow in document["flows"]:
        flow["mass_Mg_h"] /= 10
    areas, metres = [area["id"] for area in document["areas"]], [120, 180, 180, 180, 200, 300]
    document["receptors"] = [
        {"id": f"R{n}", "name": "Casa", "distances_m": {a: draw.choice(metres) for a in areas}}
        for n in range(receptors)
    ]
    return document


def measures() -> Iterator[Measure]:
    small, _ = command("advise", str(EXAMPLE), "--json", runs=9)
    yield Measure("polveri advise, worked example", small, 1, "s")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "large.json").write_text(json.dumps(within_reach(30)))
        large, _ = command("advise", str(path), "--json", runs=3)
    yield Measure("polveri advise, 300 sources, 30 receptors", large, 5, "s")


if __name__ == "__main__":
    report(measures())
