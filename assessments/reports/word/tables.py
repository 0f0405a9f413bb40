"""The blocks that Word sets as tables."""

from collections.abc import Sequence
from itertools import pairwise

from assessments.presentation.notation import symbol_runs
from assessments.presentation.working import Line
from assessments.reports import blocks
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
from assessments.reports.word.widths import widths_pct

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


def _line(line: Line) -> Row:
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
