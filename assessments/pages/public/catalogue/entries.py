"""An edition's content, as the catalogue lists it. Each entry has the text that a search reads."""

from dataclasses import dataclass, field

from assessments.presentation import verdicts
from assessments.presentation.activities import CONTROLS, Activities
from assessments.presentation.working import is_fixed, typeset
from assessments.presentation.writer import POLLUTANT_NAMES, Counted, Writer
from assessments.services import activity, comparison, emission, mitigation
from assessments.services.formula import Formula
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.mitigation import Watering
from assessments.services.schema.schedule import Schedule
from assessments.services.schema.site import Site
from assessments.services.schema.wind import WindSpeed
from assessments.services.sources import KINDS
from assessments.services.sources.base import Source
from assessments.services.working import POLLUTANTS, Coefficients
from factors.edition import FACTOR_COLUMNS, Edition


@dataclass
class CatalogueRow:
    cells: list[str]
    keywords: str = ""

    @property
    def text(self) -> str:
        return " ".join([*self.cells, self.keywords])


@dataclass
class ShownFormula:
    label: str
    mathml: str
    unit: str
    reference: str
    coefficients: list[tuple[str, str]]


@dataclass
class Topic:
    title: str
    formulas: list[ShownFormula]
    symbols: list[tuple[str, str]]
    notes: list[str] = field(default_factory=list)
    keywords: str = ""

    @property
    def text(self) -> str:
        parts = [f"{each.label} {each.reference}" for each in self.formulas]
        return " ".join([self.title, self.keywords, *parts, *(label for _, label in self.symbols)])


def factor_rows(edition: Edition, writer: Writer) -> list[CatalogueRow]:
    rows = []
    for each in Activities(edition, writer, with_retired=True).values():
        if each.kind != "factor":
            continue
        own = None if each.borrows else each.factor
        values = [getattr(own, column, None) for column in FACTOR_COLUMNS]
        note = writer.gettext(CONTROLS[own.control]) if own and own.control else ""
        if each.borrows:
            note = writer.gettext("No factor: borrow the most similar one")
        retired = writer.gettext("{name} (retired)", name=each.name)
        cells = [
            retired if own and own.retired else each.name,
            each.scc_text,
            writer.unit(f"kg/{own.per}", each.counted) if own else "",
            *("" if value is None else writer.exact(value) for value in values),
            note,
            "; ".join(filter(None, [each.reference, own.pm25_reference if own else None])),
        ]
        rows.append(CatalogueRow(cells, each.searchable))
    return rows


def topics(edition: Edition, writer: Writer) -> list[Topic]:
    _ = writer.gettext
    found, activities = [], Activities(edition, writer)
    for name, kind in KINDS.items():
        if kind.formulas:
            topic = _topic(_(kind.title), kind.formulas, [kind, WindSpeed], edition, writer)
            topic.keywords = " ".join([kind.keywords, kind.title, *kind.scc])
            topic.notes = [*(f"SCC {code}" for code in kind.scc), *_ranges(name, edition, writer)]
            topic.notes += [activities[name].caveat] if kind.caveat else []
            found.append(topic)
    general = {
        _("Quantity per working hour"): (
            activity.FLOWS_IN,
            activity.PER_DAY,
            activity.PER_YEAR,
            *activity.CONVERSIONS.values(),
        ),
        _("Mitigation"): (mitigation.WATERING, mitigation.REMAINING, mitigation.ABATEMENT),
        _("Emission"): (emission.MITIGATED, emission.ANNUAL, emission.ANNUAL_WITH_RAIN),
        _("Comparison with the thresholds"): (comparison.LOWER, comparison.UPPER),
    }
    models: list[type[Model]] = [Source, Schedule, Site, Watering]
    return found + [_topic(title, each, models, edition, writer) for title, each in general.items()]


def _topic(
    title: str,
    formulas: tuple[Formula, ...],
    models: list[type[Model]],
    edition: Edition,
    writer: Writer,
) -> Topic:
    one, many = getattr(models[0], "counted", Source.counted)
    counted = writer.gettext(one), writer.gettext(many)
    used = {name for formula in formulas for name in (*formula.given, *formula.each)}
    params = [each.param for model in models for each in declared(model).values()]
    symbols = {
        p.symbol: writer.gettext(p.label) + (f" ({writer.unit(p.unit)})" if p.unit else "")
        for p in params
        if p.symbol in used
    }
    return Topic(
        title,
        [_formula(each, counted, edition, writer) for each in formulas],
        list(symbols.items()),
    )


def _formula(formula: Formula, counted: Counted, edition: Edition, writer: Writer) -> ShownFormula:
    table = Coefficients(edition)
    fixed, varying = {}, []
    for index, name in enumerate(formula.coefficients):
        constants = {of: table[formula, of][index] for of in POLLUTANTS}
        if is_fixed(first := constants["pm10"]):
            fixed[name] = writer.exact(first.value)
        else:
            values = (
                f"{writer.gettext(POLLUTANT_NAMES[of])} {writer.exact(c.value, c.unit)}"
                for of, c in constants.items()
            )
            varying.append((name, f"{'; '.join(values)} ({first.reference})"))
    mathml, reference = typeset(formula, fixed, {}, writer), edition.references[formula.id]
    return ShownFormula(
        writer.gettext(formula.label),
        mathml,
        writer.unit(formula.unit, counted),
        reference,
        varying,
    )


def _ranges(kind: str, edition: Edition, writer: Writer) -> list[str]:
    fields = declared(WindSpeed) | declared(KINDS[kind])
    return [
        writer.gettext(
            "{label}: the formula holds for {range} ({reference}).",
            label=writer.gettext(fields[key.partition(".")[2]].param.label),
            range=writer.range(valid),
            reference=valid.reference,
        )
        for key, valid in edition.ranges.items()
        if key.startswith(f"{kind}.")
    ]


def threshold_rows(edition: Edition, writer: Writer) -> list[CatalogueRow]:
    """A row for each band of days, with a column for each band of distance."""
    distances = " ".join(distance_bands(edition, writer))
    return [
        CatalogueRow(
            [
                verdicts.day_band(index, edition, writer),
                *(
                    f"{writer.exact(t.lower)}{'*' * t.erratum} / {writer.exact(t.upper)}"
                    for t in band.thresholds
                ),
                band.reference,
            ],
            f"soglia soglie thresholds PM10 distanza distance giorni days {distances}",
        )
        for index, band in enumerate(edition.day_bands)
    ]


def distance_bands(edition: Edition, writer: Writer) -> list[str]:
    return [verdicts.distance_band(i, edition, writer) for i in range(len(edition.distance_bands))]


def value_rows(edition: Edition, writer: Writer) -> list[CatalogueRow]:
    return [
        CatalogueRow([writer.pick(each.name), writer.exact(each.value, each.unit), each.reference])
        for each in edition.values.values()
        if each.name
    ]


def erratum_rows(edition: Edition, writer: Writer) -> list[CatalogueRow]:
    return [
        CatalogueRow([writer.pick(text) for text in (s.where, s.printed, s.ruling)])
        for s in edition.errata
    ]
