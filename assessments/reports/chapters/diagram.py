"""Step 4's block diagram, on as many sheets as keep its text at full size."""

from collections.abc import Iterator

from assessments.presentation.diagram import NotDrawn, sheets
from assessments.reports.blocks import Block, Figure, Paragraph
from assessments.reports.chapters.context import Context, clipped, listed
from assessments.reports.paper import TEXT_ROOM_MM

_MM_A_POINT = 25.4 / 72
_HEADING_MM = 20  # The first sheet shares its page with the chapter's opening.
_LEGEND = (
    "Ogni freccia riporta portata, mezzo di trasporto e pezzatura. Il bordo "
    "tratteggiato indica una sorgente senza flussi; il triangolo, un bilancio di massa non chiuso."
)


def block_diagram(context: Context) -> Iterator[Block]:
    width, height = TEXT_ROOM_MM
    room = (side / _MM_A_POINT for side in (width, height - _HEADING_MM, height))
    try:
        drawn = sheets(context.assessment, context.writer, *room)
    except NotDrawn as reason:
        yield Paragraph(str(reason))
        return
    for number, sheet in enumerate(drawn, start=1):
        which = f", foglio {number} di {len(drawn)}" if len(drawn) > 1 else ""
        title = f"Schema a blocchi{which}"
        yield Figure(
            sheet.svg,
            sheet.width * _MM_A_POINT,
            sheet.height * _MM_A_POINT,
            alt=f"{title}: {clipped(listed(sheet.areas), 300)}. I flussi sono elencati in tabella.",
            caption=f"{title}. {_LEGEND}" if number == 1 else f"{title}.",
        )
