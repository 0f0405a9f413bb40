"""The tables of an edition's or a supplement's file: their titles and their columns."""

from typing import NamedTuple

from assessments.presentation.editions import COLUMNS, column_label
from assessments.presentation.stacks import cells as of_stacks
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _
from factors.cells import STACKS
from factors.edition import FACTOR_COLUMNS
from factors.number_set import EDITION
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.stacks import tables as stack_tables


class EditionTable(NamedTuple):
    """The heading of the first column is the table's own: a reader knows the table by it."""

    title: str
    columns: tuple[str, ...]
    note: str


DESCRIPTION = "description"  # It is for people alone, and is never read.
_OF_VALUES = (DESCRIPTION, "value", "unit", "reference")
_UNITS_STAY = _("Change values and references. Units stay as they are: convert the value instead.")
TABLES = {
    "about": EditionTable(
        _("About the edition"),
        ("item_code", DESCRIPTION, "text"),
        _("The code of the edition takes small letters, digits and dashes."),
    ),
    "factors": EditionTable(
        _("Factors"),
        (
            *("factor_code", "name.it", "scc", *FACTOR_COLUMNS, "unit", "control", "reference"),
            *("pm25_reference", "retired", "step", "name.en", "keywords", "counts.it", "counts.en"),
        ),
        _("To add a factor, add a row with a new code. To remove one, mark it as retired."),
    ),
    "coefficients": EditionTable(_("Coefficients"), ("coefficient_code", *_OF_VALUES), _UNITS_STAY),
    "values": EditionTable(_("Reference values"), ("value_code", *_OF_VALUES), _UNITS_STAY),
    "ranges": EditionTable(
        _("Ranges and suggestions"),
        ("range_code", DESCRIPTION, "min", "max", "max_excluded", "unit", "reference"),
        _("Leave the minimum or the maximum empty where there is none."),
    ),
    "thresholds": EditionTable(
        _("Bands and thresholds"),
        (
            *("from_days", "from_excluded", "up_to_m", DESCRIPTION),
            *("lower", "upper", "unit", "reference", "erratum"),
        ),
        _("Each pair of bands, of days and of metres, has a row. The farthest band has no end."),
    ),
    "references": EditionTable(
        _("References of formulas"),
        ("formula_code", "reference"),
        _("Where each formula stands in the official text."),
    ),
}
_FIXED_ROWS = _("Change the cells. Rows can be neither added nor deleted.")
_ADD_OR_RETIRE = _("To add one, add a row with a new code. To remove one, mark it as retired.")
_ADD_OR_DELETE = _("Rows may be added, with a new code, and deleted.")
# The tables of the rules for stacks, with the heading of their codes.
_OF_STACKS = {
    "classes": (_("Code of the class"), _FIXED_ROWS),
    "values": (_("Code of the value for stacks"), _UNITS_STAY),
    "references": (_("Code of the reference for stacks"), _FIXED_ROWS),
    "equivalents": (_("Code of the congener"), _ADD_OR_DELETE),
    "substances": (_("Code of the substance"), _ADD_OR_RETIRE),
    "categories": (_("Number of the category"), _ADD_OR_RETIRE),
    "equipment": (
        _("Code of the equipment"),
        _("Rows may be added and deleted. A code starts with the category: 9_dryer_mixer."),
    ),
    "limits": (
        _("Code of the limit"),
        _("Rows may be added and deleted. Category 9’s sixth is 9_6. Semicolons part a list."),
    ),
    "conditions": (_("Code of the condition"), _ADD_OR_DELETE),
    "duties": (_("Code of the duty"), _FIXED_ROWS),
}
OF_DUST = tuple(TABLES)
STACK_TABLES = {f"stack_{name}": name for name in _OF_STACKS}
TABLES |= {
    table: EditionTable(
        of_stacks.TITLES[name],
        (
            f"{table}_code",
            *[DESCRIPTION] * (name in ("references", "limits")),
            *(_OF_VALUES if name == "values" else stack_tables.COLUMNS[name]),
        ),
        _OF_STACKS[name][1],
    )
    for table, name in STACK_TABLES.items()
}
# The tables of each kind's file. An edition's of the first release has all of them.
OF_KIND = {EDITION: OF_DUST, STACKS: ("about", *STACK_TABLES)}
INSTRUCTIONS = (
    _("Edit the tables, save, and upload the file: the differences are shown before they apply."),
    _("Keep the headings and the codes. Rows and columns may be moved, and other columns added."),
    _("Descriptions are not read back. If a cell is wrong, nothing is imported."),
)
NUMBERS = (
    *FACTOR_COLUMNS,
    "value",
    "min",
    "max",
    "from_days",
    "up_to_m",
    "lower",
    "upper",
    *stack_tables.UNITS,
)
ABOUT = ("id", "title.it", "title.en", "act")
THRESHOLD_UNIT = "g/h"
_HEADINGS = {
    "item_code": _("Item of the edition"),
    "factor_code": _("Code of the factor"),
    "coefficient_code": _("Code of the coefficient"),
    "value_code": _("Code of the value"),
    "range_code": _("Code of the range"),
    "formula_code": _("Code of the formula"),
    "up_to_m": _("Distance up to (m)"),
    DESCRIPTION: _("Description"),
    "text": _("Content"),
    **{f"{table}_code": _OF_STACKS[name][0] for table, name in STACK_TABLES.items()},
}


def heading(name: str, writer: Writer) -> str:
    """Of a column, or of a table by its title."""
    if name in of_stacks.LABELS or name.partition(".")[0] in of_stacks.LABELS:
        return of_stacks.heading_of(name, writer)
    if name in _HEADINGS or name.partition(".")[0] not in COLUMNS:
        return writer.gettext(_HEADINGS.get(name, name))
    field, _dot, language = name.partition(".")
    return column_label(("", "", field, language) if language else (field,), writer)


def table_of_value(code: str) -> str:
    """By the shipped edition: a file in JSON may name a value, or leave its name out."""
    shipped = shipped_edition(DEFAULT_ID).values.get(code)
    return "values" if shipped and shipped.name else "coefficients"
