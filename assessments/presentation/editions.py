"""An edition's or a supplement's cells in words, and what the checks say of them."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from assessments.presentation import verdicts
from assessments.presentation.activities import CONTROLS
from assessments.presentation.stacks import cells as of_stacks
from assessments.presentation.steps import TITLES
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.services.impact import Cause
from assessments.services.schema.dossier import Receptor
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.mitigation import Watering
from assessments.services.schema.schedule import Schedule
from assessments.services.schema.site import Site
from assessments.services.schema.wind import WindSpeed
from assessments.services.sources import KINDS
from assessments.services.text import gettext_noop as _
from factors.cells import STACKS, CellPath, Difference, differences
from factors.checks import Objection
from factors.edition import FACTOR_COLUMNS, Edition
from factors.number_set import NumberSet
from factors.stacks import StackRules

COLUMNS = {
    "id": _("Code of the edition"),
    "title": _("Title"),
    "act": _("Act that adopts it"),
    "slips": _("Errata of the official text"),
    "name": _("Name"),
    "keywords": _("Other words to find it by"),
    "scc": "SCC",
    "step": _("Listed under"),
    "per": _("Unit"),
    "counts": _("What is counted"),
    "pm10": "PM10",
    "pm10_controlled": _("PM10 with abatement"),
    "pm25_controlled": _("PM2.5 with abatement"),
    "tsp": _("TSP"),
    "control": _("Abatement"),
    "reference": _("Reference"),
    "pm25_reference": _("Reference of PM2.5"),
    "retired": _("Retired"),
    "value": _("Value"),
    "unit": _("Unit"),
    "min": _("Minimum"),
    "max": _("Maximum"),
    "max_excluded": _("Maximum excluded"),
    "up_to_m": _("Up to"),
    "from_days": _("From days"),
    "from_excluded": _("That day excluded"),
    "lower": _("Lower threshold"),
    "upper": _("Upper threshold"),
    "erratum": _("Probable misprint"),
}
# The tables of coefficients that are not named after a kind of source.
FORMULA_TITLES = {
    "tsp_from_pm10": _("TSP from PM10"),
    "wind": _("Wind term"),
    "watering": _("Road watering"),
    "annual_with_rain": _("Annual emission, less rain days"),
}
_OBJECTIONS = {
    "bad_code": _("Use 2 to 60 small letters and digits, with no spaces or accents."),
    "code_in_use": _("An edition with this code exists already."),
    "bad_scc": _("Write each SCC code with its dashes, such as 3-05-020-02."),
    "missing_value": _("A value is needed here."),
    "unknown_value": _("No formula reads this value."),
    "missing_reference": _("The reference is missing."),
    "missing_unit": _("The unit is missing: it is {unit}."),
    "other_unit": _("The formula reads this value in “{unit}”: convert it."),
    "out_of_bounds": _("It must lie between {least} and {most}."),
    "range_reversed": _("The minimum is above the maximum."),
    "needs_controlled": _("An abatement, or a PM2.5 with abatement, needs this factor too."),
    "controlled_above": _("The factor with abatement is above the one without."),
    "lower_above_upper": _("The lower threshold is above the upper."),
    "distance_gap": _("The last band must have no end, or greater distances have no threshold."),
    "distance_overlap": _("The bands overlap: each must end beyond the one before it."),
    "day_gap": _("The last band must start at 0, or the shortest seasons have no threshold."),
    "day_overlap": _("The bands overlap: each must start at fewer days than the one before it."),
    "thresholds_gap": _("This table needs one row for each band of distance."),
    "falls_with_distance": _("It is lower than the threshold of the nearer band."),
    "pm25_above_pm10": _("PM2.5 is above PM10, of which it is a part."),
    "pm10_above_tsp": _("PM10 is above TSP, of which it is a part."),
    "far_off": _("It is ten times or more off the previous edition’s {old}."),
    **of_stacks.OBJECTIONS,
}


class ShownDifference(NamedTuple):
    label: str
    old: str
    new: str


def formula_title(table: str, writer: Writer) -> str:
    return writer.gettext(
        KINDS[table].title if table in KINDS else FORMULA_TITLES.get(table, table)
    )


@cache
def _field_labels() -> dict[str, str]:
    models: list[type[Model]] = [*KINDS.values(), WindSpeed, Watering, Schedule, Site, Receptor]
    return {name: each.param.label for model in models for name, each in declared(model).items()}


def row_label(path: CellPath, numbers: NumberSet, writer: Writer) -> str:
    """What a cell's row is about. It also serves for a row that is missing."""
    match path, numbers:
        case ("stacks", str(table), str(key), *_rest), StackRules() as rules:
            return of_stacks.row_name(table, key, rules, writer)
    return _row_of_edition(path, numbers, writer) if isinstance(numbers, Edition) else ""


def _row_of_edition(path: CellPath, edition: Edition, writer: Writer) -> str:
    match path:
        case ("factors" | "unrated" as name, str(key), *_rest):
            row = getattr(edition, str(name)).get(key)
            return (row and writer.pick(row.name)) or key
        case ("values", str(key), *_rest):
            if (entry := edition.values.get(key)) and entry.name:
                return writer.pick(entry.name)
            table, symbol, pollutant = [*key.split(".", 2), "", ""][:3]
            of = f" ({writer.gettext(POLLUTANT_NAMES.get(pollutant, pollutant))})" * bool(pollutant)
            return f"{formula_title(table, writer)}: {symbol.replace('_0', '₀')}{of}"
        case ("ranges" | "suggestions" as name, str(key), *_rest):
            kind, _dot, field = key.rpartition(".")
            what = _("Valid range") if name == "ranges" else _("Suggested values")
            names = [formula_title(kind, writer), writer.gettext(_field_labels().get(field, field))]
            return f"{writer.gettext(what)}, {': '.join(filter(None, names))}"
        case ("references", str(key)):
            return writer.gettext("Formula “{name}”", name=key)
        case ("day_bands", int(days), "thresholds", int(distance), *_rest) if days < len(
            edition.day_bands
        ) and distance < len(edition.distance_bands):
            return writer.gettext(
                "{days} days, {distance}",
                days=verdicts.day_band(days, edition, writer),
                distance=verdicts.distance_band(distance, edition, writer),
            )
        case ("day_bands", int(index), *_rest):
            return writer.gettext("Band of days {number}", number=index + 1)
        case ("distance_bands", int(index), *_rest):
            return writer.gettext("Band of distance {number}", number=index + 1)
    return ""


def column_label(path: CellPath, writer: Writer) -> str:
    if path[0] == STACKS:
        return of_stacks.column_name(str(path[3]), writer) if path[3:] else ""
    if path[-1] in ("it", "en"):
        language = _("Italian") if path[-1] == "it" else _("English")
        return f"{column_label(path[:-1], writer)} ({writer.gettext(language)})"
    is_row = len(path) == 2
    return "" if is_row else writer.gettext(COLUMNS.get(str(path[-1]), str(path[-1])))


def cell_label(path: CellPath, edition: NumberSet, writer: Writer) -> str:
    column = "" if path[-1] == "value" else column_label(path, writer)
    return " · ".join(filter(None, [row_label(path, edition, writer), column]))


def unit_of(path: CellPath, numbers: NumberSet) -> str:
    match path, numbers:
        case ("stacks", str(table), str(key), str(column)), StackRules() as rules:
            return of_stacks.unit_in(table, key, column, rules)
        case ("factors", str(key), column), Edition(factors=factors) if column in FACTOR_COLUMNS:
            return f"kg/{factors[key].per}" if key in factors else ""
        case (str(name), str(key), "value" | "min" | "max"), _ if key in getattr(numbers, name):
            return str(getattr(numbers, name)[key].unit)
    return {"lower": "g/h", "upper": "g/h", "up_to_m": "m", "from_days": "day"}.get(
        str(path[-1]), ""
    )


def cell_text(path: CellPath, value: Any, edition: NumberSet, writer: Writer) -> str:
    match path, edition:
        case ("stacks", str(table), str(key)), StackRules() as rules:
            return of_stacks.row_text(table, key, value, rules, writer)
        case ("stacks", str(table), str(key), str(column)), StackRules() as rules:
            return of_stacks.value_text(table, key, column, value, rules, writer)
    if value is None or value in ("", []):
        return "–"
    if isinstance(value, bool):
        return writer.gettext("yes") if value else writer.gettext("no")
    match path[-1]:
        case "step":
            return f"{value}. {writer.gettext(TITLES.get(value, ''))}"
        case "control":
            return writer.gettext(CONTROLS[value])
        case "per":
            return writer.unit(f"kg/{value}")
        case "slips" | "counts":
            return "; ".join(each.get("where", each)[writer.language] for each in value)
    if isinstance(value, float | int):
        return writer.exact(value, unit_of(path, edition))
    return ", ".join(value) if isinstance(value, list) else str(value)


def shown_differences(before: NumberSet, after: NumberSet, writer: Writer) -> list[ShownDifference]:
    return [
        ShownDifference(
            cell_label(path, before if _is_gone(path, new) else after, writer),
            cell_text(path, old, before, writer),
            cell_text(path, new, after, writer),
        )
        for path, old, new in map(_without_shared_errata, differences(before, after))
    ]


def _is_gone(path: CellPath, new: Any) -> bool:
    """An emptied cell of the rules for stacks still has its row."""
    return new is None and not (path[0] == STACKS and path[3:])


def _without_shared_errata(difference: Difference) -> Difference:
    path, old, new = difference
    if path != ("slips",):
        return difference
    return Difference(path, [s for s in old if s not in new], [s for s in new if s not in old])


def shown_causes(
    causes: Iterable[Cause], after: NumberSet, writer: Writer
) -> list[ShownDifference]:
    return [
        ShownDifference(
            cell_label(each.path, after, writer),
            *(cell_text(each.path, value, after, writer) for value in (each.old, each.new)),
        )
        for each in causes
    ]


def objection_message(objection: Objection, writer: Writer) -> str:
    """Without the cell's name, which `cell_label` gives."""
    params = {
        name: value[:80] if isinstance(value, str) else writer.exact(value)
        for name, value in objection.params.items()
    }
    if "unit" in params:
        params["unit"] = writer.unit(params["unit"]) or "–"
    return writer.gettext(_OBJECTIONS[objection.code], **params)
