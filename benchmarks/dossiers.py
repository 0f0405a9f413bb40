"""Large dossiers, made from the guideline's example."""

import json
from pathlib import Path
from typing import Any

EXAMPLE = Path(__file__).parent.parent / "assessments" / "examples" / "worked-example.json"


def repeated_example(times: int) -> dict[str, Any]:
    """The example's 2 areas, 30 sources and 28 flows, `times` over. The first keeps its ids."""
    document: dict[str, Any] = json.loads(EXAMPLE.read_bytes())
    suffixes = ["", *(f".{n}" for n in range(1, times))]
    ids = {"areas": ("id",), "sources": ("id", "area"), "flows": ("from", "to")}
    for name, keys in ids.items():
        document[name] = [
            item | {key: item[key] and item[key] + suffix for key in keys}
            for suffix in suffixes
            for item in document[name]
        ]
    document["receptors"][0]["distances_m"] = {area["id"]: 180 for area in document["areas"]}
    return document
