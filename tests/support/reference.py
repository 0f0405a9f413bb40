"""A second, plain calculation of the method, written from its description and not from the product.

It takes a valid dossier as decoded JSON, drawn in metres, and checks nothing.
"""

import math
from itertools import pairwise

from shapely import LineString, Point, affinity, box
from shapely.geometry import shape
from shapely.ops import substring

# id: activity, PM10, controlled PM10, controlled PM2.5, TSP; all in kg per unit of activity.
FACTORS = {
    "stone_drilling": ("Mg", 4e-5, None, None, None),
    "secondary_crushing": ("Mg", 0.0043, 3.7e-4, 2.5e-5, None),
    "tertiary_crushing": ("Mg", 0.0012, 2.7e-4, 5e-5, None),
    "fine_crushing": ("Mg", 0.0075, 6e-4, 3.5e-5, None),
    "screening": ("Mg", 0.0043, 3.7e-4, 2.5e-5, None),
    "fine_screening": ("Mg", 0.036, 0.0011, 2.5e-5, None),
    "conveyor_transfer": ("Mg", 5.5e-4, 2.3e-5, 6.5e-6, None),
    "stone_unloading": ("Mg", 8e-6, None, None, None),
    "conveyor_loading": ("Mg", 5e-5, None, None, None),
    "dry_grinding": ("Mg", 3.4, 0.0169, 0.006, None),
    "dry_classifying": ("Mg", 1.04, 0.0052, 0.002, None),
    "flash_drying": ("Mg", 1.5, 0.0073, 0.0042, None),
    "silo_storage": ("Mg", 0.16, 8e-4, 3e-4, None),
    "scraping": ("km", None, None, None, 5.7),
    "topsoil_removal": ("Mg", None, None, None, 0.03),
    "overburden_drilling": ("n", 0.072, None, None, None),
    "overburden_loading": ("Mg", 0.0075, None, None, None),
    "overburden_unloading": ("Mg", 0.0005, None, None, None),
    "overburden_replacement": ("Mg", 0.003, None, None, None),
    "sand_handling": ("Mg", None, None, None, 6.5e-4),
    "bulk_loading": ("Mg", 1.2e-3, None, None, None),
    "sand_conveying": ("Mg", 3.2e-3, None, None, None),
}
DRY = ("dry_grinding", "dry_classifying", "flash_drying", "silo_storage")
ROADS = ("unpaved_road", "paved_road")
KILOGRAMS = {"kg": 1, "g": 0.001, "lb": 0.45359237}
OWN_UNITS = {"ton": ("Mg", 0.90718474), "yd3": ("m3", 0.764554858), "mi": ("km", 1.609344)}
# Lower and upper PM10 in g/h. Rows go away from the source, columns from most days to fewest.
THRESHOLDS = [
    [(73, 145), (76, 152), (79, 158), (83, 167), (90, 180), (104, 208)],
    [(156, 312), (160, 321), (174, 347), (189, 378), (225, 449), (364, 628)],
    [(304, 608), (331, 663), (360, 720), (418, 836), (519, 1038), (746, 1492)],
    [(415, 830), (453, 908), (493, 986), (572, 1145), (711, 1422), (1022, 2044)],
]
VERDICTS = ["no_action", "monitoring", "modelling_required", "incompatible"]


def schedule(dossier, area_id):
    area = next(area for area in dossier["areas"] if area["id"] == area_id)
    return dossier["schedule"] | area.get("schedule", {})


def flow_masses(dossier, source, end):
    return [flow["mass_Mg_h"] for flow in dossier.get("flows", []) if flow[end] == source["id"]]


def hourly(dossier, source, wanted):
    """The activity per working hour, in the wanted unit."""
    rate = source.get("rate") or {"value": sum(flow_masses(dossier, source, "to")), "unit": "Mg/h"}
    unit, period = rate["unit"].split("/")
    times = schedule(dossier, source["area"])
    day = times["hours_per_day"]
    value = rate["value"] / {"h": 1, "day": day, "year": day * times["days_per_year"]}[period]
    if unit == wanted:
        return value
    if (unit, wanted) == ("m", "km"):
        return value / 1000
    return value * source["density_Mg_m3"] ** {("m3", "Mg"): 1, ("Mg", "m3"): -1}[unit, wanted]


def traffic(dossier, road):
    """Passes per hour, and the computed mean weight."""
    if road.get("rate", {}).get("unit", "").startswith("n/"):
        trips = hourly(dossier, road, "n")
    else:
        trips = hourly(dossier, road, "Mg") / road["payload_Mg"]
    legs = 2 if road.get("round_trip", True) else 1
    return trips * legs, road["empty_Mg"] + road["payload_Mg"] / legs


def pile_term(dossier, source):
    wind, moisture = dossier.get("wind", {"kind": "reference"}), source["moisture_pct"]
    if wind["kind"] == "reference":
        night = schedule(dossier, source["area"]).get("period") == "night"
        return (0.0032 if night else 0.0058) / moisture**1.4
    classes = wind.get("classes") or [{"speed_m_s": wind["speed_m_s"], "share_pct": 100}]
    term = sum(c["share_pct"] * (c["speed_m_s"] / 2.2) ** 1.3 for c in classes)
    return 0.0016 * term / sum(c["share_pct"] for c in classes) / (moisture / 2) ** 1.4


def activity_and_factors(dossier, s, controlled):
    """The hourly activity, and the kg of TSP, PM10 and PM2.5 per unit of it."""
    kind, share = s["kind"], s.get("pm10_share_pct", 60) / 100
    if kind == "negligible":
        return 0, [0, 0, 0]
    if kind in ROADS:
        passes, weight = traffic(dossier, s)
        weight = s.get("mean_weight_Mg", weight)
        if kind == "paved_road":
            term = s["silt_loading_g_m2"] ** 0.91 * (weight / 0.90718474) ** 1.02 / 1000
            factors = [k * term for k in (3.23, 0.62, 0.15)]
        else:
            table = [(1.38, 0.7), (0.423, 0.9), (0.0423, 0.9)]
            factors = [k * (s["silt_pct"] / 12) ** a * (weight / 3) ** 0.45 for k, a in table]
        return passes * s["length_m"] / 1000, factors
    if kind == "factor":
        unit, pm10, abated, fine, tsp = FACTORS[s["factor"]]
        factors = [None, abated, fine] if controlled else [tsp, pm10 or tsp * share, None]
    elif kind == "custom":
        mass, per = s["factor_unit"].split("/")
        unit, size = OWN_UNITS.get(per, (per, 1))
        own = s["factor_value"] * KILOGRAMS[mass] / size
        factors = [own, own * share, None] if s["pollutant"] == "tsp" else [None, own, None]
    elif kind == "dragline":
        pm10 = 9.3e-4 * (s["drop_height_m"] / 0.3) ** 0.7 / s["moisture_pct"] ** 0.3
        unit, factors = "m3", [pm10 / 0.6, pm10, None]
    elif kind == "bulldozing":
        pm10 = 0.3375 * s["silt_pct"] ** 1.5 / s["moisture_pct"] ** 1.4
        unit, factors = "h", [pm10 / 0.6, pm10, None]
    elif kind == "pile_handling":
        unit, factors = "Mg", [k * pile_term(dossier, s) for k in (0.74, 0.35, 0.11)]
    elif kind == "pile_erosion":
        height = s["height_m"]
        across = s.get("diameter_m") or 2 * math.sqrt(3 * s["volume_m3"] / (math.pi * height))
        side = math.pi * across / 2 * math.hypot(across / 2, height)
        surface = s.get("disturbed_m2", side * s.get("disturbed_pct", 100) / 100)
        row = (1.6e-5, 7.9e-6, 1.26e-6) if height / across > 0.2 else (5.1e-4, 2.5e-4, 3.8e-5)
        unit, factors = "n", [k * surface for k in row]
    else:
        face = s["face_m2"] ** (1 if dossier.get("edition") == "dgp-2009" else 1.5)
        unit, factors = "n", [0.00022 * k * face for k in (1, 0.52, 0.03)]
    return hourly(dossier, s, unit), factors


def efficiency(dossier, source, measure):
    if measure["kind"] == "declared":
        return measure["efficiency_pct"]
    passes = measure.get("traffic_per_h", traffic(dossier, source)[0])
    dried = 0.8 * measure.get("evaporation_mm_h", 0.34) * passes * measure["interval_h"]
    return max(0, 100 - dried / measure["litres_m2"])


def emission(dossier, source):
    amount, bare = activity_and_factors(dossier, source, False)
    _, factors = activity_and_factors(dossier, source, source.get("controlled"))
    left = math.prod(
        1 - efficiency(dossier, source, m) / 100 for m in source.get("mitigations", [])
    )
    times = schedule(dossier, source["area"])
    year = times["hours_per_day"] * times["days_per_year"] * 1e-6
    if source["kind"] == "unpaved_road":
        year *= 1 - dossier["site"].get("rain_days", 0) / 365
    row = {"id": source["id"], "unmitigated_pm10_g_h": 1000 * amount * bare[1]}
    for name, factor in zip(("tsp", "pm10", "pm25"), factors, strict=True):
        row[f"{name}_g_h"] = None if factor is None else 1000 * amount * factor * left
        row[f"{name}_t_year"] = None if factor is None else row[f"{name}_g_h"] * year
    return row


def thresholds(distance, days):
    row = sum(distance > edge for edge in (50, 100, 150))
    return THRESHOLDS[row][0 if days > 300 else 1 + sum(days < e for e in (250, 200, 150, 100))]


def rectangle(polygon):
    """The smallest rectangle around, trying each side of the hull: long side, turn, bounds."""
    origin = polygon.exterior.coords[0]
    options = []
    for (x0, y0), (x1, y1) in pairwise(polygon.convex_hull.exterior.coords):
        turn = math.degrees(math.atan2(y1 - y0, x1 - x0))
        bounds = affinity.rotate(polygon, -turn, origin).bounds
        sides = bounds[2] - bounds[0], bounds[3] - bounds[1]
        options.append((sides[0] * sides[1], max(sides), turn, bounds))
    least = min(options)[0]
    return min(option[1:] for option in options if option[0] <= least * (1 + 1e-8))


def pieces(length):
    return max(1, math.ceil(round(length, 3) / 100))


def parts(area):
    """The drawn parts of an area, each with its share of the emission."""
    whole = shape(area["geometry"])
    if not area.get("split"):
        return [(whole, 1)]
    if whole.geom_type == "LineString":
        n = pieces(whole.length)
        return [(substring(whole, i / n, (i + 1) / n, normalized=True), 1 / n) for i in range(n)]
    _, turn, (left, bottom, right, top) = rectangle(whole)
    nx, ny = pieces(right - left), pieces(top - bottom)
    xs = [left + (right - left) * i / nx for i in range(nx + 1)]
    ys = [bottom + (top - bottom) * i / ny for i in range(ny + 1)]
    cells = [box(x0, y0, x1, y1) for x0, x1 in pairwise(xs) for y0, y1 in pairwise(ys)]
    cut = [affinity.rotate(cell, turn, whole.exterior.coords[0]) & whole for cell in cells]
    return [(part, part.area / whole.area) for part in cut if part.area > 1e-6]


def view_angle(point, shapes):
    """Between the bearings of two neighbouring vertices, one ray speaks for the whole sector."""
    if any(each.intersects(point) for each in shapes):
        return 360
    lines = [each.exterior if each.geom_type == "Polygon" else each for each in shapes]
    bearings = sorted(math.atan2(y - point.y, x - point.x) for s in lines for x, y in s.coords)
    seen = 0
    for start, end in pairwise([*bearings, bearings[0] + math.tau]):
        middle = (start + end) / 2
        far = Point(point.x + 1e5 * math.cos(middle), point.y + 1e5 * math.sin(middle))
        ray = LineString([point, far])
        seen += (end - start) * any(ray.intersects(line) for line in lines)
    return math.degrees(seen)


def comparison(dossier, emitted, group, receptor):
    """One comparison, and the codes of the findings about its receptor."""
    areas = [a for a in dossier["areas"] if a["id"] in group["areas"] and emitted[a["id"]] > 0]
    point = shape(receptor["geometry"]) if "geometry" in receptor else None
    lower_ratio, upper_ratio, codes = 0, 0, set()
    for area in areas:
        if point and "geometry" in area:
            seen = [(point.distance(part), share) for part, share in parts(area)]
        else:
            seen = [(receptor["distances_m"][area["id"]] if receptor else math.inf, 1)]
        for distance, share in seen:
            lower, upper = thresholds(distance, schedule(dossier, area["id"])["days_per_year"])
            lower_ratio += emitted[area["id"]] * share / lower
            upper_ratio += emitted[area["id"]] * share / upper
            if lower == 364:
                codes.add("threshold_erratum")
            if any(edge < distance <= edge + 5 for edge in (50, 100, 150)):
                codes.add("band_boundary")
    angle = receptor.get("view_angle_deg")
    if point and all("geometry" in area for area in areas):
        angle = view_angle(point, [shape(area["geometry"]) for area in areas]) if areas else 0
    lower_ratio, upper_ratio = round(lower_ratio, 9), round(upper_ratio, 9)
    rank = 0 if lower_ratio < 1 else 1 if upper_ratio <= 1 else 3
    if areas and angle is not None and angle > 180:
        rank = max(rank, 2)
        codes.add("surrounded")
    if receptor and len(areas) > 1 and angle is None:
        codes.add("angle_unverified")
    row = {"group": group["id"], "receptor": receptor.get("id"), "view_angle_deg": angle}
    ratios = {"lower_ratio": lower_ratio, "upper_ratio": upper_ratio}
    return row | ratios | {"verdict": VERDICTS[rank]}, codes


def out_of_range(dossier, s):
    if s["kind"] == "pile_handling":
        speed = dossier.get("wind", {}).get("speed_m_s", 1)
        return not (0.2 <= s["moisture_pct"] <= 5 and 0.6 <= speed <= 6.7)
    if s["kind"] == "unpaved_road":
        weight = s.get("mean_weight_Mg", traffic(dossier, s)[1])
        return not (1.8 <= s["silt_pct"] <= 25.2 and weight < 260)
    return s["kind"] == "blasting" and not (700 <= s["face_m2"] <= 8000 and s["depth_m"] <= 21)


def source_findings(dossier, s, pm10):
    def apart(a, b):
        return abs(a - b) > 0.01 * max(a, b)

    measures = s.get("mitigations", [])
    declared = [m for m in measures if m["kind"] == "declared"]
    waterings = [m for m in measures if m["kind"] == "watering"]
    wet = len(waterings) + sum(m["measure"] == "wetting" for m in declared)
    wet += s.get("controlled", False) and s["factor"] not in DRY
    to_justify = declared + [s] * ("stands_for" in s or s["kind"] in ("custom", "negligible"))
    entering, leaving = flow_masses(dossier, s, "to"), flow_masses(dossier, s, "from")
    unit = s.get("rate", {}).get("unit", "").split("/")[0]
    weighed = unit == "Mg" or (unit == "m3" and "density_Mg_m3" in s)
    passes, weight = traffic(dossier, s) if s["kind"] in ROADS else (0, 0)
    checks = {
        "missing_justification": not all(each.get("justification") for each in to_justify),
        "missing_data_sheet": any(
            m["measure"] == "suppressant" and not m.get("data_sheet") for m in declared
        ),
        "out_of_range": out_of_range(dossier, s),
        "mass_imbalance": entering and leaving and apart(sum(entering), sum(leaving)),
        "rate_differs_from_flows": (
            entering and weighed and apart(sum(entering), hourly(dossier, s, "Mg"))
        ),
        "watering_too_weak": any(efficiency(dossier, s, m) <= 50 for m in waterings),
        "efficiency_unusual": any(efficiency(dossier, s, m) > 90 for m in measures),
        "double_mitigation": wet > 1,
        "traffic_understated": any(
            m.get("traffic_per_h", passes) < 0.99 * passes for m in waterings
        ),
        "mean_weight_differs": abs(s.get("mean_weight_Mg", weight) - weight) > 0.02 * weight,
        "declared_differs": abs(s.get("declared_pm10_g_h", pm10) - pm10) > max(0.5, 0.02 * pm10),
    }
    return {(code, s["id"]) for code, holds in checks.items() if holds}


def site_findings(dossier, emitted):
    kinds = {source["id"]: source["kind"] for source in dossier["sources"]}
    for flow in dossier.get("flows", []):
        ends = {kinds.get(flow["from"]), kinds.get(flow["to"])}
        if flow["transport"] == "truck" and not ends & {None, *ROADS}:
            yield "haul_missing", flow["to"]
    for area in dossier["areas"]:
        if schedule(dossier, area["id"])["hours_per_day"] > 10:
            yield "hours_over_10", area["id"]
        if "geometry" not in area:
            continue
        whole = shape(area["geometry"])
        size = rectangle(whole)[0] if whole.geom_type == "Polygon" else whole.length
        if emitted[area["id"]] > 0 and not area.get("split") and round(size, 3) > 100:
            yield "area_too_large", area["id"]
        for receptor in dossier["receptors"]:
            if "geometry" in receptor and area["id"] in receptor.get("distances_m", {}):
                drawn = shape(receptor["geometry"]).distance(whole)
                if abs(receptor["distances_m"][area["id"]] - drawn) > max(5, 0.05 * drawn):
                    yield "distance_differs", receptor["id"]
    if not dossier["receptors"]:
        yield "no_receptor", None
    if dossier["site"].get("terrain") == "complex":
        yield "terrain_not_flat", None
    if dossier["site"].get("background_pm10_ug_m3", 0) > 20:
        yield "background_high", None
    if dossier.get("wind", {}).get("kind") == "speed" and "pile_handling" in kinds.values():
        yield "mean_wind_speed", None


def calculate(dossier):
    """The result, in the shape of the `.expected.json` files."""
    sources = [emission(dossier, source) for source in dossier["sources"]]
    emitted = {area["id"]: 0 for area in dossier["areas"]}
    findings, comparisons = set(), []
    for source, row in zip(dossier["sources"], sources, strict=True):
        emitted[source["area"]] += row["pm10_g_h"]
        findings |= source_findings(dossier, source, row["pm10_g_h"])
    findings.update(site_findings(dossier, emitted))
    for group in dossier.get("groups") or [{"id": "all", "areas": list(emitted)}]:
        for receptor in dossier["receptors"] or [{}]:
            row, codes = comparison(dossier, emitted, group, receptor)
            comparisons.append(row)
            findings |= {(code, row["receptor"]) for code in codes}
    return {
        "verdict": max((row["verdict"] for row in comparisons), key=VERDICTS.index),
        "total": {"pm10_g_h": sum(emitted.values())},
        "areas": [{"id": area, "pm10_g_h": pm10} for area, pm10 in emitted.items()],
        "sources": sources,
        "comparisons": comparisons,
        "findings": [{"code": code, "subject": subject} for code, subject in sorted(findings)],
    }
