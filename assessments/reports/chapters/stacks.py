"""The chapter on stacks: the summary of emission points, then each one’s checks."""

from collections.abc import Iterator
from dataclasses import replace

from assessments.presentation.inputs import Inputs
from assessments.presentation.stacks import summary
from assessments.presentation.stacks.checklist import checklist_part
from assessments.presentation.stacks.duties import impact_part
from assessments.presentation.stacks.names import stack_label
from assessments.presentation.stacks.parts import Part
from assessments.reports.blocks import (
    Block,
    Calculation,
    Column,
    Facts,
    Figure,
    Heading,
    Paragraph,
    Table,
    Together,
)
from assessments.reports.chapters.context import Context, counted, listed
from assessments.reports.chapters.edition import stack_changes
from assessments.reports.stack_parts import stack_parts

_NAMED_AT_MOST = 10
# The summary has the others.
_STATED = ("plant", "category", "equipment", "geometry", "outlet", "oxygen_pct", "thermal_input_MW")


def in_brief(context: Context) -> str:
    ducted = context.assessment.ducted
    failing = [each.stack.id for each in ducted.stacks if not each.complies]
    text = f"Il sito ha {counted(len(ducted.stacks), 'camino', 'camini')}"
    text += f" (capitolo {context.stacks_chapter}): le verifiche di limiti, altezza e sbocco "
    if not failing:
        text += "sono soddisfatte."
    else:
        which = listed(failing) if len(failing) <= _NAMED_AT_MOST else f"{len(failing)} di essi"
        text += f"non sono tutte soddisfatte per {which}."
    return text + " È dovuta la valutazione dell’impatto sull’atmosfera." * ducted.impact_required


def overview(context: Context) -> Iterator[Block]:
    yield Paragraph(in_brief(context))
    part = summary.outcomes_part(context.assessment.ducted, context.writer)
    del part.rows[_NAMED_AT_MOST:]
    yield _table(part)


def stacks(context: Context) -> Iterator[Block]:
    ducted, writer = context.assessment.ducted, context.writer
    if not ducted.stacks:
        return
    yield Heading(1, "Emissioni convogliate", context.stacks_chapter)
    yield Paragraph(
        "Le verifiche seguono i paragrafi da 2 a 5 e gli Allegati 1 e 2 del documento tecnico del "
        "PRQA, ai quali rinviano i riferimenti di questo capitolo"
        f"{stack_changes(context.edition)}. Il flusso di massa è il "
        "prodotto della portata massima per la concentrazione proposta."
    )
    yield Heading(2, "Quadro riassuntivo delle emissioni")
    for make in (summary.points_part, summary.pollutants_part, summary.outcomes_part):
        if (part := make(ducted, writer)).rows:
            yield _table(part)
    inputs = Inputs(context.assessment, writer)
    for result in ducted.stacks:
        yield Heading(2, f"Camino {stack_label(result.stack)}")
        stated = inputs.of(("stacks", result.stack.id))
        facts = [(each.label, each.value) for each in stated if each.key[2] in _STATED]
        general = [("Limiti applicati", "quelli generali dell’Allegato 1")]
        yield Facts(facts if result.stack.category else general + facts)
        for part, figure in stack_parts(result, context.edition.stack_rules, writer):
            yield from _blocks(replace(part, title=f"[{result.stack.id}] {part.title}"), figure)
    yield from _blocks(impact_part(ducted, writer))
    yield from _blocks(checklist_part(context.assessment, writer))


def _blocks(part: Part, figure: Figure | None = None) -> Iterator[Block]:
    said = [
        Paragraph(each.text, "alert" if each.state == "error" else "plain") for each in part.lead
    ]
    opening: list[Block] = [Heading(2, part.title), *said]
    yield from [Together([*opening, figure])] if figure else opening
    if part.rows:
        yield _table(part)
    yield from (Paragraph(note, "small") for note in part.notes)
    if part.lines:
        yield Calculation(part.lines)


def _table(part: Part) -> Table:
    rows = [["\n".join(filter(None, cell[:2])) for cell in row] for row in part.rows]
    return Table([Column(*title) for title in part.titles], rows)
