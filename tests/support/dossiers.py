"""Dossiers for tests, as decoded JSON: the reference cases, small builders, and random ones."""

import json
import math
from pathlib import Path
from random import Random

import pytest

from assessments.exchange.result import result_of
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput
from factors.shipped import shipped_edition
from tests.support.reference import FACTORS, ROADS

CASES_DIR = Path(__file__).parents[1] / "cases"
CASES = ("worked-example", "worked-example-mitigated", "drawn-site", "marble-quarry-paper-report")
SITE = {"name": "Cava", "municipality_code": "048014", "material": "calcare"}
EAST, NORTH = 1_657_000, 4_843_000  # A place near Empoli, in EPSG:3003.
_VEHICLE = {"length_m": 500, "empty_Mg": 16, "payload_Mg": 24}
_OWN = {"factor_value": 1, "factor_unit": "g/h", "pollutant": "pm10", "reference": "Misura"}
# Each kind's rate unit, and values that raise no finding.
KINDS = {
    "factor": ("Mg/h", {"factor": "screening"}),
    "custom": ("h/h", _OWN | {"justification": "Misurato in campo."}),
    "dragline": ("m3/h", {"drop_height_m": 1.5, "moisture_pct": 5}),
    "bulldozing": ("h/h", {"silt_pct": 7, "moisture_pct": 8}),
    "pile_handling": ("Mg/h", {"moisture_pct": 4}),
    "pile_erosion": ("n/h", {"height_m": 4, "diameter_m": 6}),
    "unpaved_road": ("n/h", _VEHICLE | {"silt_pct": 14}),
    "paved_road": ("n/h", _VEHICLE | {"silt_loading_g_m2": 8}),
    "blasting": ("n/h", {"face_m2": 900, "depth_m": 10}),
    "negligible": (None, {"justification": "Processo a umido."}),
}
_MEASURES = {"Mg": ["Mg", "Mg", "m3"], "m3": ["m3", "Mg"], "km": ["km", "m"]}
_DRY_MEASURES = ("enclosure", "cover", "barrier", "filter", "speed_limit", "sweeping", "other")


def case(name):
    return json.loads((CASES_DIR / f"{name}.json").read_text(encoding="utf-8"))


def _given(fields):
    return {name: value for name, value in fields.items() if value is not None}


def rate(value, unit):
    return {"value": value, "unit": unit}


def source(kind, **fields):
    """Source `S` in area `A`, with one unit of activity an hour. None takes a field away."""
    unit, own = KINDS[kind]
    common = {"id": "S", "area": "A", "name": "Sorgente", "kind": kind}
    return _given(common | {"rate": unit and rate(1, unit)} | own | fields)


def emitting(pm10_g_h, **fields):
    return source("custom", factor_value=pm10_g_h, **fields)


def declared(efficiency_pct, measure="cover", **fields):
    head = {"kind": "declared", "measure": measure, "efficiency_pct": efficiency_pct}
    return _given(head | {"justification": "Da scheda."} | fields)


def watering(litres_m2=1, interval_h=40, **fields):
    return {"kind": "watering", "litres_m2": litres_m2, "interval_h": interval_h} | fields


def flow(start, end, mass_Mg_h, transport="conveyor"):
    return {"from": start, "to": end, "mass_Mg_h": mass_Mg_h, "transport": transport}


def area(id="A", **fields):
    return _given({"id": id, "name": f"Area {id}"} | fields)


def receptor(id="R", **fields):
    return _given({"id": id, "name": f"Casa {id}"} | fields)


def point(x, y):
    """Shapes are given in metres from `EAST` and `NORTH`."""
    return {"type": "Point", "coordinates": [EAST + x, NORTH + y]}


def line(*points):
    return {"type": "LineString", "coordinates": [point(*each)["coordinates"] for each in points]}


def polygon(*rings):
    return {"type": "Polygon", "coordinates": [line(*r, r[0])["coordinates"] for r in rings]}


def box(left, bottom, right, top):
    return polygon([(left, bottom), (right, bottom), (right, top), (left, top)])


def dossier(*sources, days=220, hours=8, distance=200, site=None, **fields):
    """The sources' areas, and one receptor `R` at a typed distance from each."""
    ids = list(dict.fromkeys(each["area"] for each in sources))
    return {
        "format": "polveri-dossier",
        "version": 1,
        "title": "Prova",
        "applicant": {"name": "Impresa"},
        "site": _given(SITE | {"crs": "EPSG:3003"} | (site or {})),
        "schedule": {"hours_per_day": hours, "days_per_year": days},
        "areas": [area(each) for each in ids],
        "sources": list(sources),
        "receptors": [receptor(distances_m=dict.fromkeys(ids, distance))],
    } | fields


def drawn(geometry, at, *, split=False, pm10_g_h=10, **fields):
    """One drawn area `A`, seen from one drawn receptor `R`."""
    places = {"areas": [area(geometry=geometry, split=split)], "receptors": [receptor(geometry=at)]}
    return dossier(emitting(pm10_g_h), **(places | fields))


def assessment(document):
    parsed = parse(document)
    return assess(parsed, shipped_edition(parsed.edition))


def result(document):
    return result_of(assessment(document), "en")


def problems(document):
    """The location and code of each reason for which a dossier is refused."""
    with pytest.raises(InvalidInput) as refusal:
        assessment(document)
    return [(problem.location, problem.code) for problem in refusal.value.problems]


def random_dossier(seed):
    """A valid dossier, the same for the same seed. It may well raise findings."""
    dice = _Dice(seed)
    share_drawn = dice.choice([0, 0.6, 1])
    areas = [dice.area(f"A{n}", share_drawn) for n in range(dice.randint(1, 4))]
    ids = [each["id"] for each in areas]
    sources = [dice.source(f"S{n}", dice.choice(ids)) for n in range(dice.randint(1, 8))]
    flows = dice.flows(sources)
    site = {
        "crs": "EPSG:3003" if share_drawn else None,
        "terrain": dice.maybe(dice.choice(["flat", "complex"])),
        "rain_days": dice.maybe(dice.randint(0, 365)),
        "background_pm10_ug_m3": dice.maybe(dice.number(10, 30)),
    }
    groups = [{"id": "fase 2", "areas": ids[:1]}, {"id": "fase 1", "areas": ids[1:] or ids[:1]}]
    groups[0]["justification"] = "Le fasi non si sovrappongono."
    optional = {
        "edition": dice.choice([None, "prqa-2018", "dgp-2009"]),
        "wind": dice.wind(),
        "flows": flows or None,
        "groups": dice.maybe(groups),
    }
    return dossier(
        *sources,
        title=f"Cava di Città n° {seed}",
        site=site,
        schedule=dice.schedule(),
        areas=areas,
        receptors=[dice.receptor(f"R{n}", areas, share_drawn) for n in range(dice.randint(0, 3))],
        **_given(optional),
    )


class _Dice(Random):
    def maybe(self, value, chance=0.3):
        return value if self.random() < chance else None

    def number(self, low, high):
        """Spread evenly over the orders of magnitude, to four digits."""
        return float(f"{low * (high / low) ** self.random():.4g}")

    def schedule(self):
        days = self.choice([self.randint(1, 366), self.choice([99, 100, 150, 200, 250, 300])])
        times = {"hours_per_day": self.choice([4, 7.5, 8, 10, 12, 24]), "days_per_year": days}
        period = self.maybe(self.choice(["day", "night"]), 0.5)
        return times | _given({"period": period, "start_hour": self.maybe(self.randint(0, 23))})

    def wind(self):
        shares = self.choice([[100], [40, 35, 25], [10.5, 60, 20, 10], [33, 33, 33.2]])
        classes = [{"speed_m_s": self.number(0.2, 12), "share_pct": share} for share in shares]
        speed = {"kind": "speed", "speed_m_s": self.number(0.3, 10)}
        distribution = {"kind": "distribution", "classes": classes}
        return self.choice([None, {"kind": "reference"}, speed, distribution])

    def place(self):
        return round(self.uniform(-200, 200), 2), round(self.uniform(-200, 200), 2)

    def shape(self):
        if self.random() < 0.4:
            return line(*(self.place() for _ in range(self.randint(2, 4))))
        # Corners in order of bearing from a centre never cross, and leave room for a hole.
        (x, y), size, count = self.place(), self.number(20, 180), self.randint(3, 7)
        turns = [(n + self.random() * 0.3) * math.tau / count for n in range(count)]
        rays = [(size * self.uniform(0.5, 1), turn) for turn in turns]
        ring = [(round(x + r * math.cos(t), 2), round(y + r * math.sin(t), 2)) for r, t in rays]
        return polygon(ring, *[[(x, y), (x + 1, y), (x, y + 1)]] * (self.random() < 0.2))

    def area(self, id, share_drawn):
        geometry = self.maybe(self.shape(), share_drawn)
        own = {name: value for name, value in self.schedule().items() if self.random() < 0.3}
        return area(id, geometry=geometry, split=self.maybe(True, 0.5), schedule=own or None)

    def receptor(self, id, areas, share_drawn):
        geometry = self.maybe(point(*self.place()), share_drawn)
        typed = [a["id"] for a in areas if not (geometry and "geometry" in a) or self.maybe(1)]
        distances = {each: self.choice([self.number(20, 400), 50, 100, 155]) for each in typed}
        angle = self.maybe(self.randint(0, 360))
        return receptor(id, geometry=geometry, distances_m=distances or None, view_angle_deg=angle)

    def source(self, id, area):
        kind = self.choice([*KINDS, "factor", "factor", "custom", "unpaved_road"])
        usual = {name: v for name, v in KINDS[kind][1].items() if not isinstance(v, str)}
        fields = {name: self.number(value / 3, value * 3) for name, value in usual.items()}
        measure, own = self.parameters(kind)
        given = self.choice(_MEASURES.get(measure, [measure]))
        period, hours = self.choice([("h", 1), ("day", 8), ("year", 1800)])
        amount = self.number(0.1, 50) if given in ("Mg", "m3", "m") else self.number(0.01, 2)
        weighed = {given, measure} & {"Mg", "m3"}
        measures = [self.mitigation(kind in ROADS) for _ in range(self.choice([0, 0, 1, 1, 2, 3]))]
        fields |= own | {
            "rate": given and rate(round(amount * hours, 4), f"{given}/{period}"),
            "density_Mg_m3": self.number(1.2, 2.7) if weighed else None,
            "stands_for": self.maybe("Attività simile", 0.15),
            "justification": self.maybe("È la scelta più cautelativa.", 0.6),
            "mitigations": measures or None,
            "declared_pm10_g_h": self.maybe(self.number(0.1, 100), 0.2),
        }
        return source(kind, id=id, area=area, **fields)

    def parameters(self, kind):
        """The measure of a kind's activity, and those of its fields that are a choice."""
        share = {"pm10_share_pct": self.maybe(self.randint(1, 100))}
        if kind == "factor":
            name = self.choice([*FACTORS, "scraping", "scraping"])
            measure, _, controlled, _, tsp = FACTORS[name]
            own = {"factor": name, "controlled": controlled and self.choice([None, False, True])}
            return measure, own | (share if tsp else {})
        if kind == "custom":
            per = self.choice(["Mg", "ton", "m3", "yd3", "km", "mi", "h", "n"])
            own = {"factor_unit": f"{self.choice(['kg', 'g', 'lb'])}/{per}"}
            own |= self.choice([{}, {"pollutant": "tsp"} | share])
            measure = {"ton": "Mg", "yd3": "m3", "mi": "km"}.get(per, per)
            return measure, own | {"factor_value": self.number(0.001, 0.5)}
        if kind == "pile_erosion":
            size = self.choice([{}, {"diameter_m": None, "volume_m3": self.number(10, 5000)}])
            part = self.choice([{}, {"disturbed_m2": self.number(5, 90)}, {"disturbed_pct": 30}])
            return "n", size | part
        if kind in ROADS:
            own = {"round_trip": self.choice([None, True, False])}
            own["mean_weight_Mg"] = self.maybe(self.number(10, 400))
            return self.choice(["Mg", "n"]), own | {"length_m": self.number(20, 600)}
        unit = KINDS[kind][0]
        return unit and unit.split("/")[0], {}

    def mitigation(self, on_road):
        if on_road and self.random() < 0.6:
            own = {"evaporation_mm_h": self.number(0.2, 0.8), "traffic_per_h": self.number(0.1, 9)}
            own = {name: value for name, value in own.items() if self.random() < 0.4}
            return watering(self.number(0.1, 2), self.number(1, 48), **own)
        measure = self.choice([*_DRY_MEASURES, "suppressant", "wetting", "wetting"])
        return declared(
            self.choice([0, 30, 50, 75, 80, 90, 95, 99.5, 100]),
            measure,
            justification=self.maybe("Da prove in campo.", 0.8),
            data_sheet=self.maybe("scheda.pdf", 0.5) if measure == "suppressant" else None,
        )

    def flows(self, sources):
        """Some of the sources that they feed lose their rate, and take it from the flows."""
        flows, ids = [], [each["id"] for each in sources]
        for fed in self.choices(sources, k=self.choice([0, 2, 6])):
            start = self.choice([None, *(each for each in ids if each != fed["id"])])
            ends = (start, self.maybe(fed["id"], 0.8 if start else 1))
            transport = self.choice(["truck", "conveyor", "loader", "gravity", "slurry"])
            size = self.maybe(self.choice([[0, 5], [25, None], [None, 80]]))
            flows.append(flow(*ends, self.choice([10, 25.5, 60]), transport))
            flows[-1] |= _given({"size_mm": size})
            if ends[1] and "density_Mg_m3" in fed and self.random() < 0.5:
                fed.pop("rate", None)
        return flows
