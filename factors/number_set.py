"""What editions and supplements have in common. It is plain data: no Django, no I/O."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar, Literal, Self

from pydantic import ConfigDict, Field

from factors.records import Record, Text

Origin = Literal["shipped", "published", "file"]
Row = dict[str, Any]
Tables = dict[str, dict[str, Row]]
EDITION = "edition"  # The kind of the method's own editions.


class NumberSet(Record):
    """Referenced numbers under a code. Once it is shipped or published, they never change."""

    kind: ClassVar[str]

    id: str
    title: Text
    act: str
    # Who vouches for it. No file holds this: only the product's own loaders raise it above "file".
    origin: Origin = Field("file", exclude=True)

    @cached_property
    def fingerprint(self) -> str:
        """SHA-256 of what decides a figure, so that a reworded label leaves it unchanged."""
        raise NotImplementedError


class Supplement(NumberSet):
    """Numbers that only some dossiers need, versioned apart from the edition.

    Forms, files and comparisons all work on its flat tables.
    """

    model_config = ConfigDict(defer_build=True)

    # Those inside an edition of the first release have no name of their own.
    id: str = ""
    title: Text = Text(it="", en="")

    @cached_property
    def tables(self) -> Tables:
        """Shared: copy what you change."""
        raise NotImplementedError

    def with_tables(self, tables: Tables) -> Self:
        raise NotImplementedError

    def blank_row(self, table: str) -> Row:
        raise NotImplementedError

    def changes_since(self, before: Tables) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
        """Each cell by its table, key and column, or a whole row, with its old and new value."""
        raise NotImplementedError
