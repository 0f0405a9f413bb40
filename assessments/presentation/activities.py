"""The activities that a user picks from, by everyday name or SCC code."""

from dataclasses import dataclass
from typing import Any

from assessments.presentation.writer import THINGS, Counted, Writer
from assessments.services.sources import KINDS
from assessments.services.sources.base import Source
from assessments.services.sources.factor import suggested_factor, usable_factors
from assessments.services.text import gettext_noop as _
from factors.edition import Edition, Factor, UnratedActivity

CONTROLS = {
    "wetting": _("Wetting to 0.5–3 % moisture"),
    "cover_or_wetting": _("Cover or wetting"),
    "filter": _("Bag filter"),
}


@dataclass(frozen=True)
class Activity:
    """`key` is a factor's id, a kind's name, or the id of an activity that `borrows` a factor."""

    key: str
    kind: str
    name: str
    scc: tuple[str, ...]
    step: int
    reference: str
    keywords: str
    counted: Counted
    caveat: str = ""
    factor_id: str | None = None
    factor: Factor | None = None
    factor_text: str = ""
    borrows: bool = False

    @property
    def model(self) -> type[Source]:
        return KINDS[self.kind]

    @property
    def emits(self) -> bool:
        return self.kind != "negligible"

    @property
    def fits_any_step(self) -> bool:
        """The kinds that the guideline does not list: an own factor, and a negligible source."""
        return self.model.needs_justification

    @property
    def scc_text(self) -> str:
        """`3-05-020-02, -03`: the codes after the first are shortened, as the guideline does."""
        return ", ".join([*self.scc[:1], *(code[code.rindex("-") :] for code in self.scc[1:])])

    @property
    def citation(self) -> str:
        return f"SCC {self.scc_text}; {self.reference}" if self.scc else self.reference

    @property
    def searchable(self) -> str:
        codes = (f"SCC {code}" for code in self.scc)
        return " ".join([self.name, self.keywords, *codes, self.reference])


class Activities(dict[str, Activity]):
    """All of an edition's, in the order of the wizard's steps and of their codes."""

    def __init__(self, edition: Edition, writer: Writer, *, with_retired: bool = False) -> None:
        factors = edition.factors if with_retired else usable_factors(edition)
        found = [_listed(key, row, edition, writer) for key, row in factors.items()]
        found += [_listed(key, row, edition, writer) for key, row in edition.unrated.items()]
        found += [_of_kind(name, edition, writer) for name in KINDS if name != "factor"]
        found.sort(key=lambda each: (each.fits_any_step, each.step, each.scc[-1:]))
        super().__init__((each.key, each) for each in found)

    def of(self, source: Source | dict[str, Any]) -> Activity:
        fields = source if isinstance(source, dict) else vars(source)
        return self[fields["factor"] if fields["kind"] == "factor" else fields["kind"]]


def _listed(key: str, row: Factor | UnratedActivity, edition: Edition, writer: Writer) -> Activity:
    factor_id = suggested_factor(key, edition) if isinstance(row, UnratedActivity) else key
    factor, caveat = edition.factors.get(factor_id or ""), ""
    if factor is None:
        caveat = writer.gettext(
            "This activity has no factor: choose the most similar one, and justify it."
        )
    elif factor is not row:
        caveat = writer.gettext(
            "This activity has no factor. The guideline suggests that of “{name}”: justify it.",
            name=writer.pick(factor.name),
        )
    return Activity(
        key,
        "factor",
        writer.pick(row.name),
        row.scc,
        row.step,
        row.reference,
        keywords=f"{row.keywords} {row.name.it} {row.name.en}",
        counted=_counted(factor, writer),
        caveat=caveat,
        factor_id=factor_id,
        factor=factor,
        factor_text=_factor_text(factor, writer) if factor and factor is row else "",
        borrows=factor is not row,
    )


def _counted(factor: Factor | None, writer: Writer) -> Counted:
    if not (factor and factor.counts):
        return THINGS
    return writer.pick(factor.counts[0]), writer.pick(factor.counts[1])


def _factor_text(factor: Factor, writer: Writer) -> str:
    name, value = (_("TSP"), factor.tsp) if factor.pm10 is None else (_("PM10"), factor.pm10)
    written = writer.exact(value or 0, f"kg/{factor.per}", _counted(factor, writer))
    return f"{writer.gettext(name)} {written}"


def _of_kind(name: str, edition: Edition, writer: Writer) -> Activity:
    kind = KINDS[name]
    speed = writer.exact(edition.number("limit.road_speed_km_h"), "km/h")
    return Activity(
        name,
        name,
        writer.gettext(kind.title),
        kind.scc,
        kind.home_step,
        "" if kind.needs_justification else edition.references[kind.formulas[0].id],
        keywords=f"{kind.keywords} {kind.title}",
        counted=(writer.gettext(kind.counted[0]), writer.gettext(kind.counted[1])),
        caveat=writer.gettext(kind.caveat, speed=speed),
    )
