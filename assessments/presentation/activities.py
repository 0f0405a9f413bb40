"""The activities that a user picks from, by everyday name or SCC code."""

from dataclasses import dataclass
from typing import Any

from assessments.presentation.writer import Writer
from assessments.services.sources import KINDS
from assessments.services.sources.base import Source
from assessments.services.sources.factor import FactorSource
from assessments.services.text import gettext_noop as _
from factors.edition import Edition, Factor

CONTROLS = {
    "wetting": _("Wetting to 0.5–3 % moisture"),
    "cover_or_wetting": _("Cover or wetting"),
    "filter": _("Bag filter"),
}


@dataclass(frozen=True)
class Activity:
    """`key` is a factor's id, a kind's name, or the id of an activity with no factor."""

    key: str
    kind: str
    name: str
    scc: tuple[str, ...]
    step: int
    reference: str
    keywords: str
    counted: str
    factor_id: str | None = None
    factor: Factor | None = None
    borrows: bool = False

    @property
    def model(self) -> type[Source]:
        return KINDS[self.kind]

    @property
    def scc_text(self) -> str:
        """`3-05-020-02, -03`: the codes after the first are shortened, as the guideline does."""
        return ", ".join([*self.scc[:1], *(code[code.rindex("-") :] for code in self.scc[1:])])

    @property
    def searchable(self) -> str:
        return " ".join(
            [self.name, self.keywords, *(f"SCC {code}" for code in self.scc), self.reference]
        )

    @property
    def citation(self) -> str:
        return "; ".join(filter(None, [self.scc and f"SCC {self.scc_text}", self.reference]))


class Activities(dict[str, Activity]):
    """All of an edition's, in the order of the wizard's steps."""

    def __init__(self, edition: Edition, writer: Writer) -> None:
        found = [*_unrated(edition, writer), *_tabulated(edition, writer), *_kinds(edition, writer)]
        super().__init__((each.key, each) for each in sorted(found, key=lambda each: each.step))

    def of(self, source: Source | dict[str, Any]) -> Activity:
        fields = source if isinstance(source, dict) else vars(source)
        return self[fields["factor"] if fields["kind"] == "factor" else fields["kind"]]


def _tabulated(edition: Edition, writer: Writer) -> list[Activity]:
    return [
        Activity(
            key,
            "factor",
            writer.pick(row.name),
            row.scc,
            row.step,
            row.reference,
            f"{row.keywords} {row.name.it} {row.name.en}",
            writer.pick(row.counts) if row.counts else "",
            key,
            row,
        )
        for key, row in edition.factors.items()
    ]


def _unrated(edition: Edition, writer: Writer) -> list[Activity]:
    return [
        Activity(
            key,
            "factor",
            writer.pick(row.name),
            row.scc,
            row.step,
            row.reference,
            f"{row.keywords} {row.name.it} {row.name.en}",
            "",
            row.borrow,
            edition.factors.get(row.borrow or ""),
            borrows=True,
        )
        for key, row in edition.unrated.items()
    ]


def _kinds(edition: Edition, writer: Writer) -> list[Activity]:
    return [
        Activity(
            name,
            name,
            writer.gettext(kind.title),
            kind.scc,
            kind.home_step,
            "" if kind.needs_justification else edition.references[kind.formulas[0].id],
            f"{kind.keywords} {kind.title}",
            writer.gettext(kind.counted),
        )
        for name, kind in KINDS.items()
        if kind is not FactorSource
    ]
