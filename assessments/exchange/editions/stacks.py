"""The rules for stacks, from their tables or from their JSON."""

from collections.abc import Iterator
from typing import Any

from assessments.exchange.editions import form
from assessments.exchange.editions.bands import Places
from assessments.exchange.editions.faults import Fault, fault, objection
from assessments.exchange.editions.finding import Row
from assessments.exchange.editions.values import Reader
from assessments.exchange.spreadsheets.grids import Cell
from factors import number_set
from factors.cells import STACKS
from factors.stacks import StackRules
from factors.stacks import tables as flat
from factors.stacks.checks import MOST_ROWS, key_objection, misshapen

_ACT = ("references", "act")  # Where a file of the first release has the act.


class StackFilling:
    """A table that is taken replaces the base's, whose order it keeps."""

    def __init__(self, base: StackRules, read: Reader, places: Places) -> None:
        self.base, self.read, self.faults, self.places = base, read, read.faults, places
        self.tables, self.act = dict(base.tables), base.act

    def take(self, name: str, place: str, rows: Iterator[tuple[str, str, Row]]) -> None:
        before, found = self.tables[name], {}
        for key, where, cells in rows:
            if (name, key.casefold()) == _ACT:
                self.act = self.read.text(cells["reference"], self.act)
                continue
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

    def _value(self, name: str, column: str, cell: Cell, was: number_set.Row) -> Any:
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

    def rules(self) -> StackRules:
        """Once every table is taken. A limit may give its substances by name."""
        for name in () if self.faults else flat.OF_CATEGORY:
            for key in self.tables[name]:
                if (number := flat.category_of(key)) not in self.tables["categories"]:
                    place = self.places.get((STACKS, name, key), "")
                    self.faults.append(objection(place, "unknown_code", name=number))
        if self.faults:
            return self.base
        rules = self.base.model_copy(update={"act": self.act}).with_tables(self.tables)
        limits = {
            key: row | {"of": [rules.key_of(each) or each for each in row["of"]]}
            for key, row in self.tables["limits"].items()
        }
        return rules.with_tables(self.tables | {"limits": limits})


def shape_faults(rules: StackRules, base: StackRules) -> Iterator[Fault]:
    """Of rules that came as JSON."""
    for each in misshapen(rules):
        yield Fault(".".join(map(str, each.path)), each)
    for name, rows in rules.tables.items():
        if len(rows) > MOST_ROWS:
            yield from form.count_faults(f"{STACKS}.{name}", len(rows), MOST_ROWS)
        for key in base.tables[name] if name in flat.RETIRING else ():
            if key not in rows:
                yield fault(f"{STACKS}.{name}", "missing_entry", value=key)


def in_order_of(base: StackRules, rules: StackRules) -> StackRules:
    """JSON keeps no order, so rows take that of the base."""
    return rules.with_tables(
        {
            name: {key: rows[key] for key in base.tables[name] | rows if key in rows}
            for name, rows in rules.tables.items()
        }
    )


def unless_shipped(rules: StackRules, shipped: StackRules) -> StackRules | None:
    """For an edition's file of the first release, which spells the rules out in any case."""
    return None if (rules.act, rules.tables) == (shipped.act, shipped.tables) else rules
