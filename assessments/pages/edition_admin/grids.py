"""The cells of an edition or a supplement, laid out in tables as the official text has them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.presentation import verdicts
from assessments.presentation.editions import COLUMNS, formula_title, row_label
from assessments.presentation.stacks import cells as of_stacks
from assessments.presentation.steps import TITLES
from assessments.presentation.working import typeset
from assessments.presentation.writer import Writer
from assessments.services import emission, mitigation
from assessments.services.sources import KINDS
from factors.cells import STACKS, CellPath
from factors.edition import FACTOR_COLUMNS, Edition
from factors.number_set import EDITION, NumberSet
from factors.stacks import StackRules
from factors.stacks import tables as stack_tables

STACK_GRIDS = ("classes", "values", "references")  # The other tables are edited row by row.
_FORMULAS = [
    *dict.fromkeys(formula for kind in KINDS.values() for formula in kind.formulas),
    mitigation.WATERING,
    emission.ANNUAL_WITH_RAIN,
]


@dataclass
class GridLine:
    """A cell is a path, to edit, or a text to read. `factor` is the id of a row that has a page."""

    label: str
    cells: Sequence[CellPath | str]
    note: str = ""
    factor: str = ""


@dataclass
class Grid:
    title: str
    columns: Sequence[str]
    lines: Sequence[GridLine]
    formulas: list[str] = field(default_factory=list)  # MathML.


def _titles(writer: Writer, *names: str) -> list[str]:
    return [writer.gettext(COLUMNS[name]) for name in names]


def factors(edition: Edition, writer: Writer) -> Iterator[Grid]:
    columns = (*FACTOR_COLUMNS, "reference", "retired")
    by_step = sorted(edition.factors.items(), key=lambda pair: pair[1].step)
    for step, rows in groupby(by_step, lambda pair: pair[1].step):
        lines = [
            GridLine(
                writer.pick(factor.name),
                [writer.unit(f"kg/{factor.per}"), *(("factors", key, each) for each in columns)],
                ", ".join(factor.scc),
                key,
            )
            for key, factor in rows
        ]
        titles = [_("Activity"), *_titles(writer, "unit", *columns)]
        yield Grid(writer.gettext(TITLES.get(step, "")), titles, lines)


def _value_line(key: str, label: str, edition: Edition, writer: Writer) -> GridLine:
    unit = writer.unit(edition.values[key].unit) or "–"
    return GridLine(label, [("values", key, "value"), unit, ("values", key, "reference")])


def formulas(edition: Edition, writer: Writer) -> Iterator[Grid]:
    coefficients = (key for key, entry in edition.values.items() if not entry.name)
    for table, keys in groupby(coefficients, lambda key: key.partition(".")[0]):
        title = formula_title(table, writer)
        lines = [
            _value_line(
                key,
                row_label(("values", key), edition, writer).removeprefix(f"{title}: "),
                edition,
                writer,
            )
            for key in keys
        ]
        own = [each for each in _FORMULAS if each.table == table]
        lines += [
            GridLine(
                _("Formula “{name}”").format(name=writer.gettext(each.label)),
                ["", "", ("references", each.id)],
            )
            for each in own
        ]
        titles = [_("Coefficient"), *_titles(writer, "value", "unit", "reference")]
        yield Grid(title, titles, lines, [typeset(each, {}, {}, writer) for each in own])


def values(edition: Edition, writer: Writer) -> Iterator[Grid]:
    titles = {
        "efficiency": _("Reference efficiencies"),
        "default": _("Values used where the dossier gives none"),
        "limit": _("Conditions of the method"),
        "monitoring": _("Monitoring"),
        "check": _("Tolerances of the automatic checks"),
    }
    for prefix, title in titles.items():
        keys = (key for key in edition.values if key.startswith(f"{prefix}."))
        lines = [
            _value_line(k, row_label(("values", k), edition, writer), edition, writer) for k in keys
        ]
        yield Grid(title, [_("What"), *_titles(writer, "value", "unit", "reference")], lines)


def ranges(edition: Edition, writer: Writer) -> Iterator[Grid]:
    titles = {"ranges": _("Where the formulas hold"), "suggestions": _("Suggested values")}
    for name, title in titles.items():
        lines = [
            GridLine(
                row_label((name, key), edition, writer).partition(", ")[2],
                [
                    *((name, key, each) for each in ("min", "max", "max_excluded")),
                    writer.unit(entry.unit),
                    (name, key, "reference"),
                ],
            )
            for key, entry in getattr(edition, name).items()
        ]
        columns = _titles(writer, "min", "max", "max_excluded", "unit", "reference")
        yield Grid(title, [_("What"), *columns], lines)


def thresholds(edition: Edition, writer: Writer) -> Iterator[Grid]:
    for days, band in enumerate(edition.day_bands):
        lines = [
            GridLine(
                verdicts.distance_band(place, edition, writer),
                [
                    *(
                        ("day_bands", days, "thresholds", place, side)
                        for side in ("lower", "upper")
                    ),
                    "g/h",
                ],
            )
            for place in range(min(len(band.thresholds), len(edition.distance_bands)))
        ]
        title = _("Days a year: {days} ({reference})").format(
            days=verdicts.day_band(days, edition, writer), reference=band.reference
        )
        yield Grid(title, [_("Distance"), *_titles(writer, "lower", "upper", "unit")], lines)


def bands(edition: Edition, writer: Writer) -> Iterator[Grid]:
    lines = [
        GridLine(
            verdicts.distance_band(n, edition, writer), [("distance_bands", n, "up_to_m"), "m"]
        )
        for n in range(len(edition.distance_bands))
    ]
    yield Grid(_("Bands of distance"), [_("Band"), *_titles(writer, "up_to_m", "unit")], lines)
    columns = ("from_days", "from_excluded", "reference")
    lines = [
        GridLine(
            verdicts.day_band(n, edition, writer), [("day_bands", n, each) for each in columns]
        )
        for n in range(len(edition.day_bands))
    ]
    yield Grid(_("Bands of working days"), [_("Band"), *_titles(writer, *columns)], lines)


def stacks(rules: StackRules, writer: Writer) -> Iterator[Grid]:
    for name in STACK_GRIDS:
        columns, lines = stack_tables.COLUMNS[name], []
        titles = [_("What"), *(of_stacks.heading_of(each, writer) for each in columns)]
        titles[2:2] = _titles(writer, "unit") * (name == "values")
        for key, row in rules.tables[name].items():
            cells: list[CellPath | str] = [(STACKS, name, key, each) for each in columns]
            cells[1:1] = [writer.unit(row["unit"]) or "–"] if name == "values" else []
            lines.append(GridLine(of_stacks.own_name(name, key, rules, writer), cells))
        yield Grid(writer.gettext(of_stacks.TITLES[name]), titles, lines)


@dataclass
class Page:
    title: object
    grids: Callable[[Any, Writer], Iterator[Grid]]  # Of a draft of the page's kind.


PAGES = {
    EDITION: {
        "factors": Page(gettext_lazy("Factors"), factors),
        "formulas": Page(gettext_lazy("Formulas"), formulas),
        "values": Page(gettext_lazy("Reference values"), values),
        "ranges": Page(gettext_lazy("Ranges"), ranges),
        "bands": Page(gettext_lazy("Bands"), bands),
        "thresholds": Page(gettext_lazy("Thresholds"), thresholds),
    },
    STACKS: {STACKS: Page(gettext_lazy("Classes and values"), stacks)},
}


def page_of_cell(path: CellPath, numbers: NumberSet) -> str:
    """Empty for the cells that name it."""
    match path, numbers:
        case ("values", str(key), *_rest), Edition(values=values):
            return "values" if key in values and values[key].name else "formulas"
        case ("day_bands", _, "thresholds", *_rest), _:
            return "thresholds"
    pages = {"factors": "factors", "references": "formulas", "ranges": "ranges"}
    pages |= {
        "suggestions": "ranges",
        "day_bands": "bands",
        "distance_bands": "bands",
        STACKS: STACKS,
    }
    return pages.get(str(path[0]), "")
