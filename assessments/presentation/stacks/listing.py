"""The rules for stacks as the catalogue lists them, and as an admin finds the row to edit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from assessments.presentation.search import folded, matching
from assessments.presentation.stacks import cells
from assessments.presentation.writer import Writer
from factors.number_set import Row
from factors.stacks import StackRules
from factors.stacks.tables import COLUMNS, category_of


class RuleLine(NamedTuple):
    key: str
    cells: list[str]
    notes: str = ""
    to_check: str = ""
    is_retired: bool = False
    keywords: str = ""


@dataclass
class Listing:
    name: str
    title: str
    columns: list[str]
    lines: list[RuleLine]

    def rows(self) -> Iterator[tuple[RuleLine, str, list[tuple[str, str]]]]:
        """Each line with its name, and its other cells under their headings."""
        for line in self.lines:
            yield line, line.cells[0], list(zip(self.columns, line.cells, strict=True))[1:]


@dataclass
class ShownCategory:
    line: RuleLine  # Its name, then its reference, oxygen and size.
    conditions: list[str]
    equipment: list[RuleLine]
    limits: list[RuleLine]

    @property
    def has_marks(self) -> bool:
        return any(each.to_check for each in (self.line, *self.limits))


class Lister:
    """Each list holds what matches `query`."""

    def __init__(self, rules: StackRules, writer: Writer, query: str = "") -> None:
        self.rules, self.writer, self.query = rules, writer, query

    def listing(self, name: str) -> Listing:
        """Of any table but a category’s."""
        writer, rows = self.writer, self.rules.tables[name].items()
        columns = [each for each in COLUMNS[name] if "." not in each]
        if name == "substances":
            columns = ["class_code", "threshold_g_h", "limit_mg_Nm3", "reference"]
            lines = [self._substance(key, row, columns) for key, row in rows]
        else:
            lines = [self._plain(name, key, row, columns) for key, row in rows]
        title = writer.gettext(cells.TITLES[name])
        found = matching(self.query, lines, lambda line: f"{title} {self._text(line)}")
        # “CO” is in half of the names: the substance that it names comes first.
        named = self.rules.substance_named(self.query) if name == "substances" else None
        found.sort(key=lambda line: line.key != named)
        first = writer.gettext("Substance") if name == "substances" else writer.gettext("What")
        return Listing(
            name, title, [first, *(cells.column_name(c, writer) for c in columns)], found
        )

    def categories(self) -> list[ShownCategory]:
        """A number finds that category and those under it."""
        shown = {key: self._category(key, row) for key, row in self._rows("categories")}
        for key, row in self._rows("equipment"):
            shown[category_of(key)].equipment.append(self._equipment(key, row))
        for key, row in self._rows("limits"):
            shown[category_of(key)].limits.append(self._limit(key, row))
        number = re.sub(r"^categor(y|ia) ", "", folded(self.query).strip())
        if number in shown:
            return [shown[each] for each in (number, *self.rules.parts_of(number))]

        def text(each: ShownCategory) -> str:
            lines = (each.line, *each.equipment, *each.limits)
            return " ".join([*map(self._text, lines), *each.conditions])

        return matching(self.query, shown.values(), text)

    def _rows(self, name: str) -> list[tuple[str, Row]]:
        return list(self.rules.tables[name].items())

    def _text(self, line: RuleLine) -> str:
        mark = line.to_check and self.writer.gettext(cells.TO_CHECK)
        return " ".join([*line.cells, line.notes, line.to_check, mark, line.keywords])

    def _said(self, row: Row, field: str) -> str:
        return str(row.get(f"{field}.{self.writer.language}", ""))

    def _values(self, name: str, key: str, row: Row, columns: list[str]) -> list[str]:
        return [
            cells.value_text(name, key, c, row.get(c), self.rules, self.writer) for c in columns
        ]

    def _plain(self, name: str, key: str, row: Row, columns: list[str]) -> RuleLine:
        label = self._said(row, "wording") or cells.own_name(name, key, self.rules, self.writer)
        values = self._values(name, key, row, columns)
        if name == "classes" and not row["change_pct"]:
            values[columns.index("change_pct")] = self.writer.gettext("any increase")
        return RuleLine(key, [label, *values], keywords=key * (name == "classes"))

    def _substance(self, key: str, row: Row, columns: list[str]) -> RuleLine:
        of_class = self.rules.tables["classes"].get(row["class_code"], {})
        whole = of_class | row | {"reference": row["reference"] or of_class.get("reference")}
        values = self._values("substances", key, whole, columns)
        notes = " · ".join(filter(None, [", ".join(row["aliases"]), self._said(row, "note")]))
        code = row["class_code"]
        return RuleLine(key, [row["name"], *values], notes, "", row["retired"], code)

    def _oxygen(self, row: Row) -> str:
        if row["oxygen_pct"] is None:
            return ""
        label = cells.column_name("oxygen_pct", self.writer)
        return f"{label}: {self.writer.exact(row['oxygen_pct'], '%')}"

    def _conditions(self, row: Row) -> list[str]:
        known = self.rules.conditions
        return [self.writer.pick(known[key]) for key in row["conditions"] if key in known]

    def _category(self, key: str, row: Row) -> ShownCategory:
        facts = (row["reference"], self._oxygen(row), cells.span_text(row, "power_MW", self.writer))
        name = cells.own_name("categories", key, self.rules, self.writer)
        about, names = " · ".join(filter(None, facts)), f"{row['name.it']} {row['name.en']}"
        line = RuleLine(key, [name], about, self._said(row, "to_check"), row["retired"], names)
        return ShownCategory(line, self._conditions(row), [], [])

    def _equipment(self, key: str, row: Row) -> RuleLine:
        default = self.rules.categories[category_of(key)].default_equipment
        notes = [self._oxygen(row), *self._conditions(row)]
        if key.partition("_")[2] == default:
            notes.insert(0, self.writer.gettext("Assumed where the dossier gives none"))
        return RuleLine(key, [self._said(row, "name")], " · ".join(filter(None, notes)))

    def _limit(self, key: str, row: Row) -> RuleLine:
        rules, writer = self.rules, self.writer
        columns = ["limit_mg_Nm3", "lowest_mg_Nm3", "daily_mg_Nm3", "threshold_g_h", "of"]
        limit, lowest, daily, threshold, names = self._values("limits", key, row, columns)
        if row["limit_mg_Nm3"] is None:
            general = self._said(row, "to_check")
            limit = writer.gettext("the general one") if general else writer.gettext("no limit")
        elif row["lowest_mg_Nm3"]:
            limit = f"{lowest} – {limit}"
        notes = [
            names * (len(row["of"]) > 1),
            row["threshold_g_h"] and writer.gettext("From a mass flow of {flow}", flow=threshold),
            row["daily_mg_Nm3"] and f"{cells.column_name('daily_mg_Nm3', writer)}: {daily}",
            self._said(row, "note"),
        ]
        members = [rules.substances[each] for each in row["of"] if each in rules.substances]
        return RuleLine(
            key,
            [
                cells.own_name("limits", key, rules, writer),
                "< " * row["excluded"] + limit,
                cells.scope_of(key, row, rules, writer) or writer.gettext("The whole category"),
            ],
            " · ".join(filter(None, notes)),
            self._said(row, "to_check"),
            keywords=" ".join(name for each in members for name in each.aliases),
        )
