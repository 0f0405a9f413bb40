"""Each number of an edition is changed in turn. If nothing moves, the code has a copy of it.

Traces and the words of findings quote the edition, so they would always move, and are left out.
"""

from types import SimpleNamespace

import pytest

from assessments.pages.wizard.forms.measures import _reference_efficiencies
from assessments.presentation.activities import Activities
from assessments.presentation.form_fields import declared_field
from assessments.presentation.verdicts import obligation
from assessments.presentation.writer import Writer
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from assessments.services.schema.fields import Declared, Param
from assessments.services.thresholds import Verdict
from assessments.services.weather import rain_figures
from factors.cells import cells_of, with_cells
from factors.shipped import shipped_edition
from tests.support.dossiers import (
    KINDS,
    area,
    box,
    declared,
    dossier,
    drawn,
    emitting,
    flow,
    point,
    receptor,
    source,
    watering,
)

BASE = shipped_edition("prqa-2018")
NUMBERS = {path: value for path, value in cells_of(BASE).items() if isinstance(value, float)}


def numbered(*sources):
    return [each | {"id": f"S{number}"} for number, each in enumerate(sources)]


def of_factor(key):
    factor = BASE.factors[key]
    own = source("factor", factor=key, rate={"value": 1, "unit": f"{factor.per}/h"})
    return [dossier(*numbered(own, *[own | {"controlled": True}] * bool(factor.pm10_controlled)))]


def of_thresholds():
    """An area in each band of days, just inside its edge, and a home in each of distance."""
    days = dict(zip("ABCDEF", (301, 250, 200, 150, 100, 10), strict=True))
    return [
        dossier(
            *numbered(*(emitting(10, area=each) for each in days)),
            areas=[area(each, schedule={"days_per_year": n}) for each, n in days.items()],
            receptors=[
                receptor(f"R{metres}", distances_m=dict.fromkeys(days, metres))
                for metres in (50, 100, 150, 200)
            ],
        )
    ]


def of_formulas():
    kinds = numbered(
        *(source(kind) for kind in KINDS),
        source("pile_erosion", height_m=1.3),  # Just high: 1.3 / 6 is over 0.2.
        source("pile_erosion", height_m=0.5),
        source("factor", factor="scraping", rate={"value": 1, "unit": "km/h"}),
        source("unpaved_road", mitigations=[watering()]),
    )
    pile = source("pile_handling")
    return [
        dossier(*kinds, site={"rain_days": 70}),
        dossier(pile, wind={"kind": "speed", "speed_m_s": 3}),
        dossier(pile, schedule={"hours_per_day": 8, "days_per_year": 220, "period": "night"}),
    ]


def of_ranges():
    """Values on the edges of their ranges."""
    edges = numbered(
        *(source("pile_handling", moisture_pct=each) for each in (0.2, 5)),
        *(source("unpaved_road", silt_pct=each) for each in (1.8, 25.2)),
        source("unpaved_road", empty_Mg=248),
        *(source("blasting", face_m2=each) for each in (700, 8000)),
        source("blasting", depth_m=21),
    )
    winds = [{"kind": "speed", "speed_m_s": each} for each in (0.6, 6.7)]
    return [dossier(*edges), *(dossier(source("pile_handling"), wind=each) for each in winds)]


def of_limits():
    """Values a tenth past a limit or a tolerance."""
    sources = numbered(
        emitting(10),
        emitting(10, mitigations=[declared(95)]),
        emitting(10, declared_pm10_g_h=10.55),
        emitting(1000, declared_pm10_g_h=1022),
        source("unpaved_road", mean_weight_Mg=28.62),
        source("unpaved_road", mitigations=[watering(traffic_per_h=1.978)]),
        source("unpaved_road", mitigations=[watering(interval_h=83)]),  # 55 %.
    )
    flows = [flow(None, "S0", 100), flow("S0", None, 98.9)]
    homes = [receptor(distances_m={"A": 54.5}, view_angle_deg=198)]
    site = {"background_pm10_ug_m3": 22}
    measured = [
        receptor(f"R{far}", geometry=point(-far, 0), distances_m={"A": typed})
        for far, typed in ((20, 25.5), (1000, 1055))
    ]
    return [
        dossier(*sources, hours=11, site=site, flows=flows, receptors=homes),
        drawn(box(0, 0, 110, 20), None, receptors=measured),
    ]


def outcome(dossiers, edition):
    return [
        (
            [
                [step.value for step in (*e.hourly.values(), *e.annual.values())]
                for e in a.emissions
            ],
            [(each.lower.value, each.upper.value, each.verdict) for each in a.comparisons],
            [(each.code, each.subject) for each in a.findings],
        )
        for a in (assess(each, edition) for each in dossiers)
    ]


def hint(key, edition):
    kind, _dot, name = key.rpartition(".")
    field = Declared(name, Param("Label"), float, False, None, {})
    return declared_field(field, Writer("en"), edition, kind).help_text


def efficiencies_hint(edition):
    form = SimpleNamespace(writer=Writer("en"), workspace=SimpleNamespace(edition=edition))
    return _reference_efficiencies(form)


def observer(path):
    """What a number can move: figures and findings, or else what the user is told."""
    match path[0], str(path[1]).partition(".")[0], path[1]:
        case "suggestions", _, key:
            return lambda edition: hint(key, edition)
        case _, "monitoring", _:
            return lambda edition: obligation(Verdict.MONITORING, edition, Writer("en"))
        case _, _, "limit.road_speed_km_h":
            return lambda edition: Activities(edition, Writer("en"))["unpaved_road"].caveat
        case _, _, "limit.rain_day_mm":
            return lambda edition: rain_figures([(1, 0.26)], edition)
        case _, "efficiency", _:
            return efficiencies_hint
        case "factors", _, key:
            documents = of_factor(key)
        case "day_bands" | "distance_bands", _, _:
            documents = of_thresholds()
        case "ranges", _, _:
            documents = of_ranges()
        case _, "limit" | "check", _:
            documents = of_limits()
        case _:
            documents = of_formulas()
    dossiers = list(map(parse, documents))
    return lambda edition: outcome(dossiers, edition)


@pytest.mark.parametrize("table", dict.fromkeys(path[0] for path in NUMBERS))
def test_each_number_moves_a_result_or_a_finding(table):
    unmoved = []
    for path, value in NUMBERS.items():
        if path[0] == table and value:  # The last band of days starts at 0, and must.
            observe = observer(path)
            before = observe(BASE)
            if all(observe(with_cells(BASE, {path: value * by})) == before for by in (1.25, 0.8)):
                unmoved.append(path)
    assert unmoved == []
