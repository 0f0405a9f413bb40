"""The conditions of a permit that concern its stacks, in Italian."""

from collections.abc import Iterator

from assessments.presentation.stacks import names
from assessments.presentation.stacks.checklist import checklist
from assessments.presentation.stacks.limits import permit_limit, with_oxygen
from assessments.presentation.writer import Writer
from assessments.reports.chapters.context import Context, listed
from assessments.services.stacks.compliance import Judged
from assessments.services.stacks.site import StackResult
from assessments.services.stacks.working import exceeds

# These concern the application, or have a condition of their own below.
_NOT_REPEATED = ("other_regimes", "no_substitute", "modelled_height", "impact_contents")


def stack_conditions(context: Context) -> Iterator[str]:
    ducted, writer = context.assessment.ducted, context.writer
    for result in ducted.stacks:
        yield from _of_stack(result, writer)
    for item in checklist(context.assessment, writer):
        if item.key not in _NOT_REPEATED:
            which = "Camini" if item.stacks[1:] else "Camino"
            yield f"{which} {listed([each.id for each in item.stacks])}. {item.text}"
    if ducted.impact_required:
        yield (
            "Prima della messa in esercizio è presentata, se non è già agli atti, la valutazione "
            "modellistica dell’impatto delle emissioni convogliate (PRQA, documento tecnico, §3)."
        )


def _of_stack(result: StackResult, writer: Writer) -> Iterator[str]:
    stack, heights = result.stack, result.heights
    label = f"Camino {names.stack_label(stack)}"
    hours = f"{writer.exact(stack.hours_per_year)} ore all’anno"
    if stack.hours_per_day:
        hours = f"{writer.exact(stack.hours_per_day)} ore al giorno e {hours}"
    height = max(stack.height_m, heights.minimum_m or 0)
    text = (
        f"{label}: la portata non supera {writer.exact(stack.flow_Nm3_h, 'Nm3/h')}, il "
        f"funzionamento non supera {hours} e lo sbocco è ad almeno "
        f"{writer.exact(round(height, 6), 'm')} dal suolo."
    )
    if stack.abatement:
        text += f" È mantenuto in efficienza l’impianto di abbattimento ({stack.abatement})."
    yield text
    if limits := list(_limits(result, writer)):
        yield (
            f"{label}: sono rispettati i seguenti valori limite: {'; '.join(limits)}. Gli "
            f"autocontrolli sono eseguiti almeno ogni {result.self_check_months} mesi."
        )
    if heights.optimised_m and not heights.reaches(heights.optimised_m):
        yield (
            f"{label}: lo sbocco è portato all’altezza ottimizzata di "
            f"{names.figure(heights.optimised_m, 'm', writer, stack.height_m)}, salvo che ne sia "
            "documentata l’irrealizzabilità e una simulazione dimostri adeguata l’altezza proposta "
            "(PRQA, documento tecnico, §4)."
        )


def _limits(result: StackResult, writer: Writer) -> Iterator[str]:
    """Each pollutant’s own, then those that it shares as dust or as part of table A2."""
    own = [each.checks[0] for each in result.pollutants if each.checks]
    for each in result.pollutants:
        if each.checks and each.checks[0].limit:
            name = names.pollutant_name(each.emitted.pollutant, writer)
            yield f"{name}, {_own_limit(each, result, writer)}"
    for check in result.checks:
        if check not in own and check.limit and check.applies:
            value = with_oxygen(check.limit.value, result.regime, writer)
            yield f"{names.check_name(check, writer)}, {value}"


def _own_limit(judged: Judged, result: StackResult, writer: Writer) -> str:
    """A proposal under the PRQA’s limit binds: mass flows, heights and duties all rest on it."""
    limit, proposed = permit_limit(judged, result, writer), judged.emitted.concentration.value
    if judged.limit and exceeds(judged.limit.value, proposed):
        own = with_oxygen(proposed, result.regime, writer)
        of_plan = f"{limit.text} {limit.detail}".strip()
        return f"{own} (valore proposto dal gestore; limite del Piano: {of_plan})"
    return limit.text + f" ({limit.detail})" * bool(limit.detail)
