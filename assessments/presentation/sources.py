"""A source in words: its parameters and its mitigation, from what its kind declares."""

from typing import NamedTuple

from assessments.presentation.activities import CONTROLS, Activity
from assessments.presentation.writer import Writer
from assessments.services.emission import Emission
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.mitigation import MEASURES, Mitigation, Watering
from assessments.services.sources.base import Source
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


def citation(emission: Emission, activity: Activity) -> str:
    """Where the factor comes from: its SCC code, and the table or the formula that was used."""
    steps = (step for step in emission.trace if step.formula.symbol == "EF")
    reference = next((step.reference for step in steps), "")
    return f"SCC {activity.scc_text}; {reference}" if activity.scc else reference


def measure_name(measure: Mitigation, writer: Writer) -> str:
    if isinstance(measure, Watering):
        return writer.gettext("Road watering")
    return writer.choice(measure.measure, MEASURES)


def abatement_name(source: Source, activity: Activity, writer: Writer) -> str:
    """What the guideline's factor with abatement presumes, if the source uses that factor."""
    if isinstance(source, FactorSource) and source.controlled and activity.factor:
        return writer.gettext(CONTROLS[activity.factor.control or "wetting"])
    return ""


def mitigation_summary(emission: Emission, activity: Activity, writer: Writer) -> list[str]:
    """Each measure with its efficiency, beginning with the guideline's own abatement."""
    source, found = emission.source, []
    if emission.abatement:
        name = abatement_name(source, activity, writer)
        found.append(f"{name}: {writer.amount(emission.abatement.value, '%')}")
    for measure, efficiency in zip(source.mitigations, emission.efficiencies, strict=True):
        found.append(f"{measure_name(measure, writer)}: {writer.amount(efficiency.value, '%')}")
    return found
