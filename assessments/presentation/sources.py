"""A source in words: its parameters and its mitigation, from what its kind declares."""

from typing import NamedTuple

from assessments.presentation.activities import CONTROLS, Activity
from assessments.presentation.writer import Writer
from assessments.services.emission import Emission
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.mitigation import MEASURES, Mitigation, Watering
from assessments.services.sources.factor import FactorSource
from assessments.services.working import Given
from factors.edition import Constant


class Stated(NamedTuple):
    field: str
    label: str
    symbol: str
    value: str


def stated(model: Model, names: list[str], writer: Writer) -> list[Stated]:
    """The named fields that have a value, each with its label and its unit."""
    rows = []
    for name in names:
        param, value = declared(type(model))[name].param, getattr(model, name)
        if isinstance(value, bool):
            text = writer.gettext("yes") if value else writer.gettext("no")
        elif isinstance(value, float | int):
            text = writer.exact(value, param.unit)
        else:
            text = writer.choice(value, param.choices) if param.choices else (value or "").strip()
        if text:
            rows.append(Stated(name, writer.gettext(param.label), param.symbol, text))
    return rows


def source_inputs(emission: Emission, activity: Activity, writer: Writer) -> list[Stated]:
    """The quantity and the parameters. A share or a density that no formula used is left out."""
    source, rows = emission.source, []
    if source.rate:
        quantity = writer.exact(source.rate.value, source.rate.unit, activity.counted)
        rows.append(Stated("rate", writer.gettext("Quantity"), "", quantity))
    used = {
        f.key for step in emission.trace for f in step.inputs if isinstance(f, Given | Constant)
    }
    names = [
        name
        for name in ("density_Mg_m3", *source.parameters())
        if name != "controlled"
        and (name in used or name not in ("density_Mg_m3", "pm10_share_pct"))
    ]
    return rows + stated(source, names, writer)


def measure_name(measure: Mitigation, writer: Writer) -> str:
    if isinstance(measure, Watering):
        return writer.gettext("Road watering")
    return writer.choice(measure.measure, MEASURES)


def mitigation_summary(emission: Emission, activity: Activity, writer: Writer) -> list[str]:
    """Each measure with its efficiency, beginning with the guideline's own abatement."""
    source, found = emission.source, []
    if isinstance(source, FactorSource) and source.controlled and activity.factor:
        control = writer.gettext(CONTROLS[activity.factor.control or "wetting"])
        assert emission.abatement is not None
        found.append(f"{control}: {writer.amount(emission.abatement.value, '%')}")
    for measure, efficiency in zip(source.mitigations, emission.efficiencies, strict=True):
        found.append(f"{measure_name(measure, writer)}: {writer.amount(efficiency.value, '%')}")
    return found
