"""An edition's rules for stacks, from its tables or from its JSON."""

from collections.abc import Iterator
from typing import Any

from assessments.exchange.editions import form
from assessments.exchange.editions.bands import Places
from assessments.exchange.editions.faults import Fault, fault, objection
from assessments.exchange.editions.finding import Row
from assessments.exchange.editions.values import Reader
from assessments.exchange.spreadsheets.grids import Cell
from factors.cells import STACKS, own_rules, stack_tables_of
from factors.edition import Edition
from factors.stacks import StackRules
from factors.stacks import tables as flat
from factors.stacks.checks import MOST_ROWS, key_objection, misshapen


class StackFilling:
    """A table that is taken replaces the base's, whose order it keeps."""

    def __init__(self, base: Edition, read: Reader, places: Places) -> None:
        self.base, self.read, self.faults, self.places = base, read, read.faults, places
        self.tables: flat.Tables = {}

    def take(self, name: str, place: str, rows: Iterator[tuple[str, str, Row]]) -> None:
        self.tables = self.tables or stack_tables_of(self.base)
        before, found = self.tables[name], {}
        for key, where, cells in rows:
            wrong = "unknown_value" if name in flat.FIXED else key_objection(name, key)
            if wrong and key not in before:
                self.faults.append(objection(where, wrong))
                continue
            self.places[STACKS, name, key] = where
            self.places |= {(STACKS, name, key, c): cell.place for c, cell in cells.items()}
            was = before.get(key, flat.blank_row(name))
            found[key] = was | {c: self._value(name, c, cells[c], was) for c in flat.COLUMNS[name]}
            if name == "values":
                self.read.check_unit(cells["unit"], was["unit"])
        if len(found) > MOST_ROWS:
            self.faults += form.count_faults(place, len(found), MOST_ROWS)
        self.tables[name] = {key: found[key] for key in before | found if key in found}

    def _value(self, name: str, column: str, cell: Cell, was: flat.Row) -> Any:
        if flat.is_flag(column):
            return self.read.flag(cell)
        if column in flat.LISTS:
            return flat.names_in(self.read.text(cell, "; ".join(was[column])))
        if column not in flat.UNITS:
            return self.read.text(cell, was[column])
        unit, optional = was.get("unit") or flat.UNITS[column], not flat.is_required(name, column)
        value = self.read.number(cell, was[column], unit, optional=optional)
        if column == "self_check_months" and value is not None and value % 1:
            self.faults.append(fault(cell.place, "integer_expected"))
        return value

    def rules(self) -> StackRules | None:
        """Once every table is taken. A limit may give its substances by name."""
        if not self.tables:
            return self.base.stacks
        for name in () if self.faults else flat.OF_CATEGORY:
            for key in self.tables[name]:
                if (number := flat.category_of(key)) not in self.tables["categories"]:
                    place = self.places[STACKS, name, key]
                    self.faults.append(objection(place, "unknown_code", name=number))
        if self.faults or not (rules := own_rules(self.tables)):
            return None
        self.tables["limits"] = {
            key: row | {"of": [rules.key_of(each) or each for each in row["of"]]}
            for key, row in self.tables["limits"].items()
        }
        return own_rules(self.tables)


def shape_faults(rules: StackRules, base: Edition) -> Iterator[Fault]:
    """Of rules that came as JSON."""
    for each in misshapen(rules):
        yield Fault(".".join(map(str, each.path)), each)
    for name, rows in rules.tables.items():
        if len(rows) > MOST_ROWS:
            yield from form.count_faults(f"{STACKS}.{name}", len(rows), MOST_ROWS)
        for key in base.stack_rules.tables[name] if name in flat.RETIRING else ():
            if key not in rows:
                yield fault(f"{STACKS}.{name}", "missing_entry", value=key)


def with_rules_in_order(edition: Edition, base: Edition) -> Edition:
    """JSON keeps no order, so rows take that of the base. Without rules, the base's stay."""
    rules = base.stacks
    if edition.stacks:
        known = base.stack_rules.tables
        rules = own_rules(
            {
                name: {key: rows[key] for key in known[name] | rows if key in rows}
                for name, rows in edition.stacks.tables.items()
            }
        )
    return edition.model_copy(update={STACKS: rules})
