"""Each number of the rules for stacks is changed in turn, and must move an outcome."""

import pytest

from assessments.services.figures import calculate
from assessments.services.parsing import parse
from assessments.services.stacks.change import change_reasons
from assessments.services.stacks.site import assess_stacks
from factors.cells import cells_of, with_cells
from factors.shipped import shipped_edition
from factors.stacks.tables import UNITS, category_of
from tests.support.stacks import site, stack

BASE = shipped_edition("prqa-2018")
RULES = BASE.stack_rules
# These are only shown: in the catalogue, or among a stack's duties.
SHOWN = {"equivalents", "lowest_mg_Nm3", "daily_mg_Nm3", "self_check.abated"}
NUMBERS = {
    path: value
    for path, value in cells_of(RULES).items()
    if path[-1] in UNITS and value is not None and not SHOWN.intersection(path)
}


def outcome(dossier, edition):
    ducted = assess_stacks(dossier.stacks, edition)
    return [each.edge and each.edge.value for each in ducted.impact], [
        (
            [(p.limit and p.limit.value, p.emitted.concentration.value) for p in each.pollutants],
            [choice.limit.daily_mg_Nm3 for choice in each.regime.choices],
            (each.heights.minimum_m, each.heights.optimised_m),
            (each.self_check_months, each.regime.is_too_large),
        )
        for each in ducted.stacks
    ]


def general_observer(path):
    """A dust of 11 g/h, and buildings and openings, each a little way from its edge."""
    code = path[2] if path[1] == "classes" else "dust"
    building = {"height_m": 9, "length_m": 30, "width_m": 12}
    around = [
        {"buildings": [building | {"distance_m": 9}]},
        {"buildings": [building | {"distance_m": 44}]},
        {"openings": [{"distance_m": 49, "top_m": 11}]},
        {"category": "9", "oxygen_pct": 10, "thermal_input_MW": 5},
    ]
    others = [stack(("dust", 11), id=f"A{n}", **each) for n, each in enumerate(around)]
    others = [*others, stack(id="none")] * (path[1] == "values")
    before, after = (
        parse(site(stack((code, mg), hours_per_year=mg), *others)) for mg in (5000, 6000)
    )

    def observe(edition):
        reasons = change_reasons(calculate(before, edition), calculate(after, edition))
        return outcome(after, edition), [each.edge and each.edge.value for each in reasons]

    return observe


def category_observer(path, value):
    _stacks, table, key, column = path
    row, number = RULES.tables[table][key], category_of(key)
    name = RULES.substances[row.get("of", ["polveri"])[0]]
    equipment = key.partition("_")[2] if table == "equipment" else None
    own = {"category": number, "equipment": next(iter(row.get("equipment", ())), equipment)}
    sizes = {"power_MW": "thermal_input_MW", "flow_Nm3_h": "flow_Nm3_h"}
    for span, field in sizes.items():
        if ends := [row[c] for c in (f"{span}.min", f"{span}.max") if row.get(c)]:
            inside = sum(ends) / 2 if ends[1:] else ends[0] * (2 if row[f"{span}.min"] else 0.5)
            near = value * (1.01 if column.endswith("min") else 0.99)
            own[field] = near if column.startswith(span) else inside
    mg = value * 1.1 if column == "threshold_g_h" else 5000
    dossier = parse(site(stack((name.class_code, mg, name.name), oxygen_pct=1, **own)))
    return lambda edition: outcome(dossier, edition)


def replaced(record, parts, value):
    """Much cheaper than `with_cells`, which builds all the rules again."""
    if not parts:
        return value
    first, *rest = parts
    if isinstance(record, dict):
        return record | {first: replaced(record[first], rest, value)}
    if isinstance(record, tuple):
        at = int(first) - 1
        return (*record[:at], replaced(record[at], rest, value), *record[at + 1 :])
    return record.model_copy(update={first: replaced(getattr(record, first), rest, value)})


def changed(path, value):
    _stacks, table, key, column = path
    if table == "values":
        return BASE.replacing(with_cells(RULES, {path: value}))
    number, _mark, own = key.partition("_")
    row = ["categories", number, table, own] if own else [table, key]
    return BASE.replacing(replaced(RULES, row + column.split("."), value))


@pytest.mark.parametrize("table", dict.fromkeys(path[1] for path in NUMBERS))
def test_each_number_moves_an_outcome(table):
    unmoved = []
    for path, value in NUMBERS.items():
        if path[1] == table:
            is_general = table in ("classes", "values")
            observe = general_observer(path) if is_general else category_observer(path, value)
            before = observe(BASE)
            if all(observe(changed(path, value * by or 1)) == before for by in (1.25, 0.8)):
                unmoved.append(path)
    # With no threshold, any increase is substantial. The two rows of category 26 are marked to
    # be checked: nothing tells them apart, so the stricter holds.
    idle = {
        ("stacks", "classes", "A2/I", "change_pct"),
        ("stacks", "limits", "26_3", "limit_mg_Nm3"),
    }
    assert set(unmoved) <= idle
