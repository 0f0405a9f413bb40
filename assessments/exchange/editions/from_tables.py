"""An edition or a supplement from its tables. What they do not hold comes from the base."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from assessments.exchange.editions import form
from assessments.exchange.editions.bands import Places, read_bands
from assessments.exchange.editions.faults import BadEdition, Fault, fault, objection
from assessments.exchange.editions.finding import Found, Row
from assessments.exchange.editions.layout import (
    ABOUT,
    OF_DUST,
    OF_KIND,
    STACK_TABLES,
    TABLES,
    table_of_value,
)
from assessments.exchange.editions.stacks import StackFilling, unless_shipped
from assessments.exchange.editions.values import Reader, is_unit
from assessments.presentation.activities import CONTROLS
from factors.cells import HEAD, STACKS, CellPath, cells_of, content_of, with_cells
from factors.edition import FACTOR_COLUMNS, Edition
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.stacks import StackRules
from factors.stacks.tables import FIXED, RETIRING
from polveri.language import LANGUAGES

_PER = ("Mg", "m3", "km", "h", "n")
_SHOWN_DATE = re.compile(r"\d+/\d+(/\d+)?|\d+-[a-z]{3}(-\d+)?|[a-z]{3}-\d+|\d{5}", re.IGNORECASE)


def edition_of_tables(
    tables: dict[str, Found], base: Edition, faults: list[Fault]
) -> tuple[Edition, Places]:
    """`faults` are those found so far. The places say in which cell each value stood."""
    filling = _Filling(base, Reader(tables.values(), faults))
    for name, table in tables.items():
        if name in OF_DUST and not table.lacks(name):
            filling.take(name, table)
    own = None
    if tables.keys() & STACK_TABLES.keys():
        rules = _rules(tables, base.stack_rules, filling.read, filling.places)
        own = unless_shipped(rules, shipped_edition(DEFAULT_ID).stack_rules)
    if faults:
        raise BadEdition(*faults)
    return Edition.model_validate(filling.content | {STACKS: own}), filling.places


def rules_of_tables(
    tables: dict[str, Found], base: StackRules, faults: list[Fault]
) -> tuple[StackRules, Places]:
    """From an edition's file of the first release it takes the rules, and not the name."""
    read, places = Reader(tables.values(), faults), Places()
    head: dict[CellPath, str] = {}
    is_own = tables.keys() <= set(OF_KIND[STACKS])
    if is_own and (about := tables.get("about")) and not about.lacks("about"):
        was = cells_of(base)
        for code, place, row in _rows("about", about, ABOUT, read):
            if (path := tuple(code.split("."))) not in HEAD:
                faults.append(objection(place, "unknown_value"))
                continue
            places[path], head[path] = row["text"].place, read.text(row["text"], was[path])
    rules = _rules(tables, base, read, places)
    if faults:
        raise BadEdition(*faults)
    return with_cells(rules, head), places


def _rules(tables: dict[str, Found], base: StackRules, read: Reader, places: Places) -> StackRules:
    filling = StackFilling(base, read, places)
    for name, table in tables.items():
        if (own := STACK_TABLES.get(name)) and not table.lacks(name):
            filling.take(own, table.place, _rows(name, table, base.tables[own], read))
    return filling.rules()


def _rows(
    name: str, table: Found, codes: Collection[str], read: Reader
) -> Iterator[tuple[str, str, Row]]:
    """Each with its code and its place. `codes` are those that the base has."""
    seen: dict[str, str] = {}
    known = {code.casefold(): code for code in codes}  # Excel may capitalise a first letter.
    for row in table.rows:
        cell = row[TABLES[name].columns[0]]
        text = read.required(cell)
        if (code := text if text in codes else known.get(text.casefold(), text)) in seen:
            read.faults.append(fault(cell.place, "repeated", cell=seen[code]))
        elif code:
            seen[code] = cell.place
            yield code, cell.place, row
    missing = "missing_factor" if name == "factors" else "missing_row"
    if (own := STACK_TABLES.get(name)) in RETIRING:
        missing = "missing_entry"
    elif own and own not in FIXED:
        return
    read.faults += [fault(table.place, missing, value=c) for c in codes if c not in seen]


class _Filling:
    def __init__(self, base: Edition, read: Reader) -> None:
        self.base, self.read, self.faults = base, read, read.faults
        self.content = content_of(base)
        self.places: Places = {}

    def take(self, name: str, table: Found) -> None:
        if name == "thresholds":
            self.content |= read_bands(table, self.base, self.read, self.places)
            return
        paths = self._paths(name)
        for code, place, row in _rows(name, table, paths, self.read):
            if code not in paths and name != "factors":
                self.faults.append(objection(place, "unknown_value"))
                continue
            path = paths.get(code, ("factors", code))
            holder: Any = self.content[str(path[0])] if len(path) > 1 else self.content
            if name in ("about", "references"):
                cell = row["text" if name == "about" else "reference"]
                self.places[path] = cell.place
                holder[path[-1]] = self.read.text(cell, holder[path[-1]])
                continue
            self.places[path] = place
            self.places |= {(*path, *c.split(".")): cell.place for c, cell in row.items()}
            if name == "factors":
                self.faults += form.code_faults(place, code, self.base)
                holder[code] = self._factor(row, holder.get(code, {}))
            else:
                self._measure(row, holder[path[-1]])
        if name == "factors":
            count = len(self.content["factors"])
            self.faults += form.count_faults(table.place, count, form.MOST_FACTORS)

    def _paths(self, name: str) -> dict[str, CellPath]:
        """The rows that a table must have, by their code."""
        if name == "about":
            return {code: tuple(code.split(".")) for code in ABOUT}
        if name == "ranges":
            parts = ("ranges", "suggestions")
            return {f"{part}.{key}": (part, key) for part in parts for key in self.content[part]}
        if name in ("coefficients", "values"):
            return {k: ("values", k) for k in self.base.values if table_of_value(k) == name}
        return {key: (name, key) for key in self.content[name]}

    def _measure(self, row: Row, entry: dict[str, Any]) -> None:
        """A value or a range."""
        for column in (c for c in ("value", "min", "max") if c in row):
            was, optional = entry[column], column != "value"
            entry[column] = self.read.number(row[column], was, entry["unit"], optional=optional)
        if "max_excluded" in row:
            entry["max_excluded"] = self.read.flag(row["max_excluded"])
        self.read.check_unit(row["unit"], entry["unit"])
        entry["reference"] = self.read.text(row["reference"], entry["reference"])

    def _factor(self, row: Row, was: dict[str, Any]) -> dict[str, Any]:
        read, names = self.read, was.get("name", {})
        return {
            "name": {one: read.text(row[f"name.{one}"], names.get(one)) for one in LANGUAGES},
            "scc": self._scc(row),
            **{c: read.number(row[c], was.get(c), optional=True) for c in FACTOR_COLUMNS},
            "per": self._per(row),
            "control": read.choice(row["control"], CONTROLS),
            **{c: read.text(row[c], was.get(c)) for c in ("reference", "keywords")},
            "pm25_reference": read.text(row["pm25_reference"], was.get("pm25_reference")) or None,
            "retired": read.flag(row["retired"]),
            "step": self._step(row),
            "counts": self._counts(row),
        }

    def _scc(self, row: Row) -> list[str]:
        codes = re.findall(r"[^\s,;]+", self.read.text(row["scc"]).replace("–", "-"))
        if any(map(_SHOWN_DATE.fullmatch, codes)):
            self.faults.append(fault(row["scc"].place, "became_date"))
        return codes

    def _per(self, row: Row) -> str | None:
        text = self.read.required(row["unit"])
        per = next((per for per in _PER if is_unit(text, f"kg/{per}")), None)
        if text and not per:
            choices = tuple(f"kg/{per}" for per in _PER)
            self.faults.append(
                fault(row["unit"].place, "wrong_unit", value=text, units=", ".join(choices))
            )
        return per

    def _step(self, row: Row) -> float | None:
        step = self.read.number(row["step"])
        if step is not None and step not in range(100):
            self.faults.append(fault(row["step"].place, "invalid"))
        return step

    def _counts(self, row: Row) -> list[dict[str, str]] | None:
        texts = {one: self.read.text(row[f"counts.{one}"]) for one in LANGUAGES}
        if not any(texts.values()):
            return None
        words = {one: re.split(" / " if " / " in t else "/", t) for one, t in texts.items()}
        if wrong := [one for one in LANGUAGES if len(words[one]) != 2]:
            self.faults += [fault(row[f"counts.{one}"].place, "one_and_many") for one in wrong]
            return None
        return [{one: words[one][at].strip() for one in LANGUAGES} for at in (0, 1)]
