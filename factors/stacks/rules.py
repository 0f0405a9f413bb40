"""The `StackRules` type: classes, substances, categories and the numbers of the duties."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar, Literal, Self

from factors.number_set import Row, Supplement, Tables
from factors.records import Constant, Text, Value
from factors.stacks.categories import Category, Deferred, Limit
from factors.stacks.differences import changes
from factors.stacks.tables import assembled, blank_row, flattened

DUST, UNCLASSED = "dust", "other"
WORDS = {"act", "name", "label", "note", "to_check", "reference", "aliases", "conditions"}
# The `digest_of_numbers` of the rules that the first release computed with, and did not freeze.
OF_FIRST_RELEASE = "bf7b1069e5214685c78f8c7e55baa42dc7768a3a8e4adef10f6b2d3387039bef"
# What follows a substance’s own name: “e suoi composti”, “, espressi come Cd”.
_TRAILER = re.compile(r",? (e (i )?suoi |espress[io] come |in polvere).*", re.IGNORECASE)


class PollutantClass(Deferred):
    """With no threshold the limit always applies. With no `impact_times`, §3 has its own rule."""

    threshold_g_h: float | None = None
    limit_mg_Nm3: float
    impact_times: float | None = None
    change_pct: float
    self_check_months: int
    reference: str


class Substance(Deferred):
    """Its name is the official, Italian one. With no reference, it has its class’s."""

    class_code: str
    name: str
    aliases: tuple[str, ...] = ()
    note: Text | None = None
    reference: str | None = None
    retired: bool = False  # Its name no longer finds it.

    @property
    def short_name(self) -> str:
        return _TRAILER.sub("", self.name)


class Duty(Deferred):
    text: Text
    reference: str


class StackRules(Supplement):
    kind: ClassVar[str] = "stacks"

    supplement: Literal["stacks"] = "stacks"  # By this its file says what it is.
    classes: dict[str, PollutantClass]
    substances: dict[str, Substance]
    categories: dict[str, Category]
    conditions: dict[str, Text]
    duties: dict[str, Duty]
    values: dict[str, Value]
    references: dict[str, str]
    equivalents: dict[str, Value]

    @cached_property
    def constants(self) -> dict[str, Constant]:
        return {key: Constant(v.value, v.unit, key, v.reference) for key, v in self.values.items()}

    @cached_property
    def tables(self) -> Tables:
        return flattened(self.model_dump(mode="json"))

    def with_tables(self, tables: Tables) -> Self:
        head = {"id": self.id, "title": self.title, "act": self.act}
        return self.model_validate(head | assembled(tables))

    def blank_row(self, table: str) -> Row:
        return blank_row(table)

    def changes_since(self, before: Tables) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
        return changes(before, self.tables)

    def number(self, key: str) -> float:
        return self.values[key].value

    def parts_of(self, number: str) -> list[str]:
        """The categories under one, such as 1.1 to 1.4 under 1."""
        return [each for each in self.categories if each.startswith(f"{number}.")]

    def name_of(self, limit: Limit) -> str:
        return limit.label or self.substances[limit.of[0]].short_name

    @property
    def usable_categories(self) -> dict[str, Category]:
        return {number: each for number, each in self.categories.items() if not each.retired}

    @property
    def usable_substances(self) -> dict[str, Substance]:
        """In order of name."""
        found = sorted(self.substances.items(), key=lambda pair: pair[1].short_name)
        return {key: each for key, each in found if not each.retired}

    def substance_named(self, text: str) -> str | None:
        """Its key, by its name or an alias. Case, accents and punctuation do not count."""
        outside, _, inside = text.partition("(")
        for name in (text, _TRAILER.sub("", text), outside, inside):
            # Only its case tells CO from Co.
            if key := self._by_name.get(name.strip(" )")) or self._by_name.get(_folded(name)):
                return key
        return None

    def key_of(self, text: str) -> str | None:
        """As `substance_named`, but a retired one is still found by its key."""
        return text if text in self.substances else self.substance_named(text)

    @cached_property
    def _by_name(self) -> dict[str, str]:
        """A spelling that two substances share names neither."""
        keys: dict[str, set[str]] = {}
        for key, each in self.substances.items():
            for name in () if each.retired else (key, each.name, each.short_name, *each.aliases):
                keys.setdefault(name, set()).add(key)
                keys.setdefault(_folded(name), set()).add(key)
        return {name: found.pop() for name, found in keys.items() if len(found) == 1}

    @cached_property
    def fingerprint(self) -> str:
        """It covers the names of substances too: they decide which limit a pollutant gets."""
        names = {key: sorted([each.name, *each.aliases]) for key, each in self.substances.items()}
        return _sha256([self.digest_of_numbers, names])

    @cached_property
    def digest_of_numbers(self) -> str:
        """With what each applies to, and no word. An edition that holds rules counts it in."""
        words = {"supplement", "id", "title", "duties", "references"}
        content = self.model_dump(mode="json", exclude=words)
        for category in content["categories"].values():
            for limit in category["limits"]:  # With no value, the mark keeps the general limit.
                limit["general"] = limit["limit_mg_Nm3"] is None and bool(limit["to_check"])
        return _sha256(_numbers(content))


def _sha256(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def _numbers(value: Any) -> Any:
    """An empty field is left out, so that a new optional one changes no fingerprint."""
    if isinstance(value, dict):
        return {
            key: _numbers(each)
            for key, each in value.items()
            if key not in WORDS and each is not None and each is not False and each not in ([], "")
        }
    return [_numbers(each) for each in value] if isinstance(value, list) else value


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text))).casefold()
