"""The inputs for which the guideline gives a range. Sources that share a value share one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from assessments.services.figures import Figures
from assessments.services.influence import used_values
from assessments.services.keys import Key
from assessments.services.schema.mitigation import DeclaredMeasure
from assessments.services.sources.base import Source
from assessments.services.sources.material import sieve_analysis_of
from factors.edition import Edition, Range


@dataclass
class Assumption:
    """`least` and `most` are the guideline's range, stretched to hold the value.

    `keys` name the value in each source. The range `is_borrowed` if the guideline gives it for
    another activity or measure.
    """

    value: float
    least: float
    most: float
    given: Range
    is_measured: bool
    is_borrowed: bool = False
    keys: list[Key] = field(default_factory=list)

    @property
    def name(self) -> str:
        return str(self.keys[0][-1])

    @property
    def source_ids(self) -> list[str]:
        return list(dict.fromkeys(str(key[1]) for key in self.keys))


def assumptions_of(figures: Figures) -> list[Assumption]:
    sources = {each.id: each for each in figures.dossier.sources}
    found: dict[tuple[Any, ...], Assumption] = {}
    for key, value in used_values(figures).items():
        if key[0] != "sources":
            continue
        source, name = sources[str(key[1])], str(key[-1])
        if not (given := _range(source.kind, name, value, figures.edition)):
            continue
        is_measured = _is_measured(source, name)
        same = (name, _subject(source, key), value, is_measured)
        if same not in found:
            ends = [value, *(end for end in (given.min, given.max) if end is not None)]
            found[same] = Assumption(value, min(ends), max(ends), given, is_measured)
        found[same].keys.append(key)
        found[same].is_borrowed |= _is_borrowed(source, key, given)
    return [each for each in found.values() if each.least < each.most]


def _range(kind: str, name: str, value: float, edition: Edition) -> Range | None:
    match name:
        case "silt_pct":
            return edition.suggestions.get("unpaved_road.silt_pct")
        case "moisture_pct" if kind == "pile_handling":
            return _above_zero(edition.ranges.get("pile_handling.moisture_pct"))
        case "moisture_pct":
            return _above_zero(edition.suggestions.get("dragline.moisture_pct"))
        case "evaporation_mm_h":
            return edition.suggestions.get(name)
        case "pm10_share_pct":  # The guideline's cautious alternative is to count all dust.
            usual = edition.constants["default.pm10_share_pct"]
            return Range(min=usual.value, max=100, unit="%", reference=usual.reference)
        case "efficiency_pct":
            # Tables 9–11 run between these two. A weaker measure is taken to stay below them.
            least = edition.constants["limit.watering_pct"]
            ends = least.value, edition.number("check.efficiency_pct")
            low, high = (0, least.value) if value < least.value else ends
            return Range(min=low, max=high, unit="%", reference=least.reference)
    return None


def _is_borrowed(source: Source, key: Key, given: Range) -> bool:
    if key[-1] != "efficiency_pct":
        return source.kind == "bulldozing"
    return not (source.is_road and _subject(source, key) == "wetting" and given.min)


def _above_zero(given: Range | None) -> Range | None:
    """Moisture is a divisor, whatever range an edition states for it."""
    if given is None or given.min is None or given.min > 0:
        return given
    return given.model_copy(update={"min": None}) if given.max else None


def _subject(source: Source, key: Key) -> object:
    """What one measurement would be made on."""
    if key[2] == "mitigations":
        measure = source.mitigations[int(key[3])]
        return measure.measure if isinstance(measure, DeclaredMeasure) else None
    return source.kind, getattr(source, "factor", None), getattr(source, "reference", None)


def _is_measured(source: Source, name: str) -> bool:
    origin = source.origins.get(name)
    is_sieved = name == "silt_pct" and sieve_analysis_of(source) is not None
    return is_sieved or (origin is not None and origin.kind == "measured")


def with_values(
    sources: Mapping[str, Source], values: Iterable[tuple[Assumption, float]]
) -> Iterator[Source]:
    """The sources that these values change."""
    changed: dict[str, Source] = {}
    for assumption, value in values:
        for key in assumption.keys:
            source = changed.get(str(key[1])) or sources[str(key[1])]
            update: dict[str, Any] = {assumption.name: value}
            if key[2] == "mitigations":
                measures, index = list(source.mitigations), int(key[3])
                measures[index] = measures[index].model_copy(update=update)
                update = {"mitigations": measures}
            changed[source.id] = source.model_copy(update=update)
    yield from changed.values()
