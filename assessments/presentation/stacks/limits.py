"""A stack’s mass flows and limits, in words."""

from collections.abc import Iterator

from assessments.presentation.stacks import names
from assessments.presentation.stacks.names import figure
from assessments.presentation.stacks.parts import DASH, Cell, Part, Said, Title, lines_of, outcome
from assessments.presentation.writer import Writer
from assessments.services.stacks.categories import Regime
from assessments.services.stacks.compliance import Judged, LimitCheck
from assessments.services.stacks.site import StackResult
from factors.edition import Constant
from factors.stacks.categories import Limit
from factors.stacks.rules import PollutantClass


def flows_part(result: StackResult, writer: Writer) -> Part:
    _ = writer.gettext
    part = Part(_("Emissions"))
    part.titles = [
        Title(_("Pollutant"), 37),
        Title(_("Proposed concentration"), 25, True),
        Title(_("Emitted mass flow"), 19, True),
        Title(_("Annual emission"), 19, True),
    ]
    for each in result.emitted:
        name, kind = (
            names.pollutant_name(each.pollutant, writer),
            names.class_name(each.pool.code, writer),
        )
        kind += f" · {_('Emitted as dust').lower()}" * each.pollutant.particulate
        corrected = ""
        if result.regime.oxygen and result.stack.oxygen_pct is not None:
            corrected = with_oxygen(each.concentration.value, result.regime, writer)
        part.rows.append(
            [
                Cell(name, kind * (kind != name)),
                Cell(figure(each.pollutant.concentration_mg_Nm3, "mg/Nm3", writer), corrected),
                Cell(figure(each.mass_flow.value, "g/h", writer)),
                Cell(figure(each.annual.value, "kg/year", writer)),
            ]
        )
        part.lines += lines_of(name, each.trace, writer)
    if result.stack.oxygen_pct is not None and not result.regime.oxygen:
        part.notes.append(_("No reference oxygen holds for this stack, so nothing is corrected."))
    part.lines += lines_of(result.stack.id, filter(None, [result.speed]), writer)
    return part


def limits_part(result: StackResult, writer: Writer) -> Part:
    _ = writer.gettext
    part = Part(_("Emission limits"))
    if len(result.plant) > 1:
        said = _(
            "The mass flows are those of the plant “{plant}”, with the stacks {stacks}.",
            plant=result.stack.plant,
            stacks=", ".join(each.id for each in result.plant),
        )
        part.lead.append(Said(said))
    part.titles = [
        Title(_("Substance or class"), 24),
        Title(_("Plant’s mass flow"), 19, True),
        Title(_("Concentration"), 19, True),
        Title(_("Limit"), 24, True),
        Title(_("Outcome"), 14),
    ]
    for check in result.checks:
        name = names.check_name(check, writer)
        part.rows.append([Cell(name), *_against_the_limit(check, writer)])
        precise = writer.beside("g/h", *_values(check.threshold))
        part.lines += lines_of(name, check.trace, precise.beside("mg/Nm3", *_values(check.limit)))
        if check.choice:
            part.notes += (f"{name}: {text}" for text in limit_notes(check.choice.limit, writer))
    if any(each.threshold and not each.applies for each in result.checks):
        part.notes.append(_("Under the threshold, the proposed mass flow becomes the limit."))
    if free := [each.emitted for each in result.pollutants if not each.checks]:
        text = _("{names}: the PRQA sets no limit here.", names=names.names_of(free, writer))
        part.notes.append(text)
    return part


def _values(edge: Constant | None) -> list[float]:
    return [edge.value] if edge else []


def _against_the_limit(check: LimitCheck, writer: Writer) -> list[Cell]:
    _, flow = writer.gettext, Cell(DASH)
    if check.mass_flow and check.threshold:
        edge = check.threshold.value
        threshold = _("threshold {value}", value=figure(edge, "g/h", writer))
        flow = Cell(figure(check.mass_flow.value, "g/h", writer, edge), threshold)
    limit = check.limit.value if check.limit else None
    concentration = Cell(figure(check.concentration.value, "mg/Nm3", writer, limit))
    if not check.limit:
        return [flow, concentration, Cell(_("No limit")), Cell(DASH)]
    if not check.applies:
        return [flow, concentration, Cell(DASH), Cell(_("Under the threshold"), state="done")]
    value = _below(check) + figure(check.limit.value, "mg/Nm3", writer)
    return [
        flow,
        concentration,
        Cell(value, check.limit.reference),
        outcome(check.complies, writer),
    ]


def _below(check: LimitCheck) -> str:
    return "< " * bool(check.choice and check.choice.limit.excluded)


def with_oxygen(concentration: float, regime: Regime, writer: Writer) -> str:
    value = figure(concentration, "mg/Nm3", writer)
    if not regime.oxygen:
        return value
    oxygen = writer.exact(regime.oxygen.value, "%")
    return writer.gettext("{value} at {oxygen} O₂", value=value, oxygen=oxygen)


def permit_limit(judged: Judged, result: StackResult, writer: Writer) -> Cell:
    """What the permit sets for a pollutant: a concentration, or else its proposed mass flow."""
    _, check = writer.gettext, next(iter(judged.checks), None)
    if not (check and check.limit):
        return Cell(_("No limit") if check else _("Not set by the PRQA"))
    if not check.applies:
        return Cell(figure(judged.emitted.mass_flow.value, "g/h", writer), _("proposed mass flow"))
    summed = _("for the sum {names}", names=names.names_of(check.members, writer))
    value = _below(check) + with_oxygen(check.limit.value, result.regime, writer)
    return Cell(value, summed * (len(check.members) > 1))


def limit_notes(limit: Limit, writer: Writer) -> Iterator[str]:
    _ = writer.gettext
    if limit.lowest_mg_Nm3 is not None:
        value = figure(limit.lowest_mg_Nm3, "mg/Nm3", writer)
        yield _("The text gives a range, whose lower end is {value}.", value=value)
    if limit.daily_mg_Nm3 is not None:
        value = figure(limit.daily_mg_Nm3, "mg/Nm3", writer)
        yield _("The daily mean has its own limit, {value}.", value=value)
    if limit.note:
        yield writer.pick(limit.note)
    if limit.to_check:
        yield f"{_('To be checked against the official text.')} {writer.pick(limit.to_check)}"


def category_limit(limit: Limit, regime: Regime, writer: Writer) -> str:
    """A category’s limit, before any concentration is known."""
    if limit.limit_mg_Nm3 is None:
        to_check = writer.gettext("To be checked against the official text.").removesuffix(".")
        return (to_check if limit.to_check else writer.gettext("No limit")).lower()
    value = "< " * limit.excluded + with_oxygen(limit.limit_mg_Nm3, regime, writer)
    return _from(value, limit.threshold_g_h, writer)


def class_limit(entry: PollutantClass, regime: Regime, writer: Writer) -> str:
    return _from(with_oxygen(entry.limit_mg_Nm3, regime, writer), entry.threshold_g_h, writer)


def _from(value: str, threshold: float | None, writer: Writer) -> str:
    if threshold is None:
        return value
    flow = figure(threshold, "g/h", writer)
    return writer.gettext("{value}, from a mass flow of {flow}", value=value, flow=flow)
