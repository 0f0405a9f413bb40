"""The checks on an edition or a supplement: some refuse it, others ask for a second look."""

import re
from itertools import pairwise

from factors.cells import CellPath, differences, path_of_constant
from factors.edition import FACTOR_COLUMNS, Edition, Factor
from factors.number_set import NumberSet
from factors.objections import LARGEST, SMALLEST, Found, Objection, out_of_bounds, unreferenced
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.stacks import StackRules
from factors.stacks.checks import stack_doubts, stack_refusals

__all__ = ["LARGEST", "Objection", "doubts", "refusals"]

ID = re.compile(r"[a-z0-9][a-z0-9._-]{1,59}")
SCC = re.compile(r"[0-9]{1,4}(-[0-9]{1,4}){1,5}")
FACTOR_ID = re.compile(r"[a-z][a-z0-9_]{1,59}")
LARGEST_EXPONENT = 5
_EXPONENT = re.compile(r"\w+\.[pqab](\.\w+)?")
_SUSPICIOUS_RATIO = 10
_MOST_DAYS = 366


def refusals(numbers: NumberSet) -> list[Objection]:
    found = list(_names(numbers))
    match numbers:
        case Edition():
            found += _of_edition(numbers)
        case StackRules():
            found += stack_refusals(numbers)
    return found


def _of_edition(edition: Edition) -> list[Objection]:
    """A shipped edition says which values the formulas read, and in which units."""
    found = [*_values(edition, shipped_edition(DEFAULT_ID)), *_bands(edition)]
    for name, factor in edition.factors.items():
        found += _factor(("factors", name), factor)
    for activity in edition.unrated.values():
        if activity.borrow and activity.borrow not in edition.factors:
            found.append(Objection("missing_value", ("factors", activity.borrow)))
    return found + (list(stack_refusals(edition.stacks)) if edition.stacks else [])


def _names(edition: NumberSet) -> Found:
    if not ID.fullmatch(edition.id):
        yield Objection("bad_code" if edition.id else "missing_value", ("id",))
    texts = {("title", "it"): edition.title.it, ("title", "en"): edition.title.en}
    for path, text in [*texts.items(), (("act",), edition.act)]:
        if not text.strip():
            yield Objection("missing_value", path)


def _values(edition: Edition, model: Edition) -> Found:
    for name in ("values", "ranges", "suggestions", "references"):
        own, wanted = getattr(edition, name), getattr(model, name)
        yield from (Objection("missing_value", (name, key)) for key in wanted if key not in own)
        yield from (Objection("unknown_value", (name, key)) for key in own if key not in wanted)
        for key in (key for key in own if key in wanted):
            if name == "references":
                yield from unreferenced((name, key), own[key])
                continue
            yield from unreferenced((name, key, "reference"), own[key].reference)
            if own[key].unit != wanted[key].unit:
                code = "other_unit" if own[key].unit.strip() else "missing_unit"
                yield Objection(code, (name, key, "unit"), {"unit": wanted[key].unit})
            if name != "values":
                yield from _range((name, key), own[key].min, own[key].max)
    for key, entry in edition.values.items():
        least = 0 if key.startswith(("check.", "efficiency.")) else SMALLEST
        most = {"%": 100, "deg": 360, "h/day": 24, "day": _MOST_DAYS}.get(entry.unit, LARGEST)
        if _EXPONENT.fullmatch(key):
            least, most = 0, LARGEST_EXPONENT
        elif key == "limit.area_side_m":
            least = 1
        yield from out_of_bounds(("values", key, "value"), entry.value, least, most)


def _range(path: CellPath, least: float | None, most: float | None) -> Found:
    if least is None and most is None:
        yield Objection("missing_value", (*path, "max"))
    if least is not None and most is not None and least > most:
        yield Objection("range_reversed", (*path, "min"))
    for name, value in (("min", least), ("max", most)):
        yield from out_of_bounds((*path, name), value or 0, 0)


def _factor(path: CellPath, factor: Factor) -> Found:
    if not FACTOR_ID.fullmatch(str(path[-1])):
        yield Objection("bad_code", path)
    for language, name in factor.name:
        if not name.strip():
            yield Objection("missing_value", (*path, "name", language))
    if not all(map(SCC.fullmatch, factor.scc)):
        yield Objection("bad_scc", (*path, "scc"))
    yield from out_of_bounds((*path, "step"), factor.step, 5, 10)
    yield from unreferenced((*path, "reference"), factor.reference)
    for column in FACTOR_COLUMNS:
        if (value := getattr(factor, column)) is not None:
            yield from out_of_bounds((*path, column), value)
    if factor.pm10 is None and (factor.tsp is None or factor.pm10_controlled is not None):
        yield Objection("missing_value", (*path, "pm10"))
    if factor.pm10_controlled is None:
        if factor.pm25_controlled is not None or factor.control:
            yield Objection("needs_controlled", (*path, "pm10_controlled"))
    elif factor.control is None:
        yield Objection("missing_value", (*path, "control"))
    if factor.pm10 and factor.pm10_controlled and factor.pm10_controlled > factor.pm10:
        yield Objection("controlled_above", (*path, "pm10_controlled"))


def _bands(edition: Edition) -> Found:
    """A band starts where the one before it ends, so only their order and their ends can fail."""
    edges, days = [band.up_to_m for band in edition.distance_bands], edition.day_bands
    if not edges or edges[-1] is not None:
        yield Objection("distance_gap", ("distance_bands", max(len(edges) - 1, 0), "up_to_m"))
    for index, (before, edge) in enumerate(pairwise([0.0, *edges[:-1]])):
        if edge is None or edge <= (before or 0):
            yield Objection("distance_overlap", ("distance_bands", index, "up_to_m"))
    if not days or not days[-1].reached_by(1):
        yield Objection("day_gap", ("day_bands", max(len(days) - 1, 0), "from_days"))
    for index, band in enumerate(days):
        path: CellPath = ("day_bands", index)
        yield from out_of_bounds((*path, "from_days"), band.from_days, 0, _MOST_DAYS)
        if index and band.from_days >= days[index - 1].from_days:
            yield Objection("day_overlap", (*path, "from_days"))
        yield from unreferenced((*path, "reference"), band.reference)
        if len(band.thresholds) != len(edges):
            yield Objection("thresholds_gap", (*path, "from_days"))
        for place, each in enumerate(band.thresholds):
            cell = (*path, "thresholds", place)
            yield from out_of_bounds((*cell, "lower"), each.lower)
            yield from out_of_bounds((*cell, "upper"), each.upper)
            if each.lower > each.upper:
                yield Objection("lower_above_upper", (*cell, "lower"))


def doubts(numbers: NumberSet, previous: NumberSet) -> list[Objection]:
    found: list[Objection] = []
    match numbers, previous:
        case Edition() as edition, _:
            found += [*_falling(edition), *_fractions(edition)]
        case StackRules() as rules, StackRules() as earlier:
            found += stack_doubts(rules, earlier)
    return [*found, *_far_off(numbers, previous)]


def _falling(edition: Edition) -> Found:
    for index, band in enumerate(edition.day_bands):
        for place, (near, far) in enumerate(pairwise(band.thresholds), start=1):
            for side in ("lower", "upper"):
                if getattr(far, side) < getattr(near, side):
                    path = ("day_bands", index, "thresholds", place, side)
                    yield Objection("falls_with_distance", path)


def _fractions(edition: Edition) -> Found:
    """A finer fraction is part of a coarser one. Exponents say nothing of that."""
    pairs = (("pm25", "pm10", "pm25_above_pm10"), ("pm10", "tsp", "pm10_above_tsp"))
    constants = edition.constants
    for key, constant in constants.items():
        for fine, coarse, code in pairs:
            other = constants.get(key.replace(f".{fine}", f".{coarse}"))
            if other and constant.value > other.value and not _EXPONENT.fullmatch(key):
                yield Objection(code, path_of_constant(key))


def _far_off(edition: NumberSet, previous: NumberSet) -> Found:
    for path, old, new in differences(previous, edition):
        are_numbers = isinstance(old, float) and isinstance(new, float) and old and new
        if are_numbers and round(max(old / new, new / old), 9) >= _SUSPICIOUS_RATIO:
            yield Objection("far_off", path, {"old": old})
