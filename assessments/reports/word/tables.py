"""The blocks that Word sets as tables."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise

from PIL import ImageFont

from assessments.presentation.notation import symbol_runs
from assessments.presentation.working import WorkingLine
from assessments.reports import blocks
from assessments.reports.blocks import Table, Text
from assessments.reports.fonts import FONTS
from assessments.reports.paper import TEXT_ROOM_MM
from assessments.reports.word.equations import equation
from assessments.reports.word.markup import (
    KEEP_WITH_NEXT,
    border,
    paragraph,
    run,
    runs,
    shading,
    twips,
)
from assessments.reports.word.styles import BLUE

_EM_MM, _MARGINS_MM, _BOLD = 9 * 25.4 / 72, 3.6, 1.16
_MEASURED_AT = 100
_LONGEST = 14  # A longer word may break: it would take the other columns' room.

Row = Sequence[str]  # The paragraphs of each cell.
GAP = paragraph("Gap")
# Word cuts off a row that is taller than a page, unless it may break.
_UNBROKEN_XML = 2_500
_LAST_ROWS, _BAR_PCT = 3, 36


def facts_xml(facts: blocks.Facts) -> str:
    rows = [(_cell(label, "Label"), _cell(value)) for label, value in facts.rows if value]
    return _table((34, 66), rows) if rows else ""


def table_xml(table: blocks.Table) -> str:
    numeric = [False, *(column.numeric for column in table.columns)]
    styles = [
        "Number" if own else "AfterNumber" if last else "Cell" for last, own in pairwise(numeric)
    ]

    def row(cells: Sequence[blocks.Text], properties: str = "") -> Row:
        return [_cell(text, style, properties) for text, style in zip(cells, styles, strict=True)]

    body = [*table.rows, table.total] if table.total else table.rows
    # Neither the first rows nor the last stand alone on a page.
    held = {0, *range(len(body) - _LAST_ROWS, len(body) - 1)} - {len(body) - 1}
    rows = [row(cells, KEEP_WITH_NEXT * (at in held)) for at, cells in enumerate(body)]
    head = row([column.title for column in table.columns], KEEP_WITH_NEXT)
    return _table(widths_pct(table), rows, head, has_total=bool(table.total))


def calculation_xml(calculation: blocks.Calculation) -> str:
    head = [_cell(title, "Cell", KEEP_WITH_NEXT) for title in calculation.titles or ()]
    rows = [_line(line) for line in calculation.lines]
    return _table((26, 43, 31), rows, head, align="center") if rows else ""


def _line(line: WorkingLine) -> Row:
    formula = equation(line.mathml) if line.mathml else runs(symbol_runs(line.symbol))
    label = line.label + (" (PTS)" if line.pollutant == "PTS" else "")
    return (
        _cell(f"{label} · {line.reference}", "Label"),
        paragraph("Cell", formula),
        paragraph("Cell", runs(line.runs) + run(line.result, "strong")),
    )


def chart_xml(chart: blocks.BarChart) -> str:
    """A bar is a shaded paragraph, which its indent shortens."""
    room_mm = TEXT_ROOM_MM[0] * _BAR_PCT / 100 - 3
    rows = []
    for bar in chart.bars:
        indent = f'<w:ind w:right="{twips(room_mm - max(0.3, room_mm * bar.length))}"/>'
        drawn = paragraph("Cell", "", shading(BLUE) + indent)
        rows.append(
            (_cell(bar.label), _cell(bar.value, "Number"), drawn, _cell(bar.share, "Number"))
        )
    label, value, share = chart.titles
    titles = ((label, "Cell"), (value, "Number"), ("", "Cell"), (share, "Number"))
    head = [_cell(title, style, KEEP_WITH_NEXT) for title, style in titles]
    return _table((42, 13, _BAR_PCT, 9), rows, head, style="Unruled", align="center")


def signature_xml(signature: blocks.Signature) -> str:
    rule = f"<w:pBdr>{border('bottom', '17242F', 0.5)}</w:pBdr>"
    line = paragraph("BodyText", "", f'{rule}<w:spacing w:before="900"/><w:ind w:right="400"/>')
    places = [_cell(f"{role}\n{name}", "BodyText") + line for role, name in signature.signers]
    return _table([100 / max(2, len(places))] * len(places), [places], style="Unruled")


def _cell(text: blocks.Text, style: str = "Cell", properties: str = "") -> str:
    return paragraph(style, runs(text), properties)


def _table(
    widths: Sequence[float],
    rows: Sequence[Row],
    head: Row = (),
    *,
    has_total: bool = False,
    style: str = "Ruled",
    align: str = "top",
) -> str:
    """`widths` are per cent of the text's, so that the table fits any page it is pasted into."""
    shares = [f'w:w="{round(50 * pct)}" w:type="pct"' for pct in (*widths, sum(widths))]

    def row(cells: Row, align: str, repeated: bool = False) -> str:
        is_short = sum(len(cell) for cell in cells if "<m:oMath>" not in cell) < _UNBROKEN_XML
        properties = "<w:cantSplit/>" * is_short + "<w:tblHeader/>" * repeated
        content = "".join(
            f'<w:tc><w:tcPr><w:tcW {share}/><w:vAlign w:val="{align}"/></w:tcPr>{cell}</w:tc>'
            for share, cell in zip(shares, cells, strict=False)
        )
        return f"<w:tr><w:trPr>{properties}</w:trPr>{content}</w:tr>"

    grid = (f'<w:gridCol w:w="{twips(TEXT_ROOM_MM[0] * pct / 100)}"/>' for pct in widths)
    mask = 0x20 * bool(head) + 0x40 * has_total  # The same two flags, for older readers.
    look = f'w:val="{mask:04X}" w:firstRow="{bool(head):d}" w:lastRow="{has_total:d}"'
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW {shares[-1]}/>'
        f'<w:tblLayout w:type="fixed"/><w:tblLook {look}/></w:tblPr>'
        f"<w:tblGrid>{''.join(grid)}</w:tblGrid>{row(head, 'bottom', True) if head else ''}"
        f"{''.join(row(cells, align) for cells in rows)}</w:tbl>{GAP}"
    )


def widths_pct(table: Table) -> list[float]:
    """The declared widths. One that is too narrow takes from those with room to spare."""
    declared = [column.width_pct for column in table.columns]
    total: Sequence[Text] = table.total or [""] * len(declared)
    needed = [
        _pct(max(_BOLD * _ems([column.title, total[at]]), _ems(row[at] for row in table.rows)))
        for at, column in enumerate(table.columns)
    ]
    spare = [own - least for own, least in zip(declared, needed, strict=True)]
    lacking, free = -sum(min(each, 0) for each in spare), sum(max(each, 0) for each in spare)
    moved = min(lacking, free)
    return [
        own - (moved and each * moved / (free if each > 0 else lacking))
        for own, each in zip(declared, spare, strict=True)
    ]


def _pct(ems: float) -> float:
    return 100 * (ems * _EM_MM + _MARGINS_MM) / TEXT_ROOM_MM[0]


def _ems(cells: Iterable[Text]) -> float:
    """Of the widest word. A space that does not break is part of one."""
    texts = (each if isinstance(each, str) else "".join(run[0] for run in each) for each in cells)
    words = {word for text in texts for word in text.replace("\n", " ").split(" ")}
    return max((sum(map(_char_ems, word[:_LONGEST])) for word in words), default=0)


@cache
def _char_ems(char: str) -> float:
    """The font refuses to measure some of what is not printed."""
    return _font().getlength(char if char.isprintable() else " ") / _MEASURED_AT


@cache
def _font() -> ImageFont.FreeTypeFont:
    """DejaVu Sans stands in where Calibri is missing, and is the widest that does."""
    # Pillow's other engine is there only where the system has FriBiDi, and measures differently.
    return ImageFont.truetype(FONTS["symbols"], _MEASURED_AT, layout_engine=ImageFont.Layout.BASIC)
