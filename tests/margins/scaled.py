"""Dossiers whose production is scaled."""

from copy import deepcopy

from tests.support import reference
from tests.support.dossiers import (
    random_dossier,
)


def produced(document, multiple):
    document = deepcopy(document)
    for each in document.get("flows", []):
        each["mass_Mg_h"] *= multiple
    for each in document["sources"]:
        if "rate" in each and not each.get("factor_unit", "").endswith("/h"):
            each["rate"]["value"] *= multiple
        for measure in each.get("mitigations", []):
            if "traffic_per_h" in measure:
                measure["traffic_per_h"] *= multiple
    return document


def near_the_thresholds(seed):
    """A random dossier, scaled so that its limits fall within reach."""
    document = random_dossier(seed)
    highest = max(each["lower_ratio"] for each in reference.calculate(document)["comparisons"])
    return produced(document, min(20, (0.4 + seed % 7 / 4) / (highest or 1)))
