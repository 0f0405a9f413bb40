"""The report's tables as HTML."""

from collections.abc import Callable, Iterable, Sequence
from xml.etree.ElementTree import Element

from assessments.presentation.notation import symbol_runs
from assessments.presentation.working import WorkingLine
from assessments.reports import blocks
from assessments.reports.pdf.elements import inline, tag
from polveri.numbers import NBSP


def _table(css: str, head: Sequence[Element], rows: Iterable[Element], **more: str) -> Element:
    thead = [tag("thead", tag("tr", *head))] if head else []
    return tag("table", *thead, tag("tbody", *rows), css=css, **more)


def facts_html(facts: blocks.Facts) -> Element | None:
    rows = [
        tag("tr", tag("th", label, scope="row"), tag("td", *inline(value)))
        for label, value in facts.rows
        if value
    ]
    return _table("facts", [], rows) if rows else None


def table_html(table: blocks.Table) -> Element:
    classes = ["number" if column.numeric else "" for column in table.columns]

    def row(cells: Sequence[blocks.Text], css: str = "") -> Element:
        pairs = zip(cells, classes, strict=True)
        return tag("tr", *(tag("td", *inline(text), css=name) for text, name in pairs), css=css)

    width = sum(column.width_pct for column in table.columns)
    head = [
        tag("th", column.title, css=name, style=f"width: {100 * column.width_pct / width:.1f}%")
        for name, column in zip(classes, table.columns, strict=True)
    ]
    rows = [*map(row, table.rows), *([row(table.total, "total")] if table.total else [])]
    return _table("grid", head, rows, style=f"width: {width}%")


def chart_html(chart: blocks.BarChart) -> Element:
    def row(bar: blocks.Bar) -> Element:
        length = f"border-left-width: {max(0.2, 68 * bar.length):.2f}mm"
        drawn = tag("div", bar.value, css="bar", style=length)
        return tag("tr", tag("td", bar.label), tag("td", drawn), tag("td", bar.share, css="number"))

    label, value, share = chart.titles
    head = [
        tag("th", label, style="width: 42%"),
        tag("th", value),
        tag("th", share, css="number", style="width: 9%"),
    ]
    return _table("grid chart", head, map(row, chart.bars))


def calculation_html(calculation: blocks.Calculation, image_of: Callable[[str], str]) -> Element:
    head = []
    if calculation.titles:
        label, formula, values = calculation.titles
        head = [tag("th", label), tag("th", formula, css="formula"), tag("th", values)]
    return _table("calculation", head, (_line(line, image_of) for line in calculation.lines))


def _line(line: WorkingLine, image_of: Callable[[str], str]) -> Element:
    formula = inline(symbol_runs(line.symbol))
    if line.mathml:
        spoken = f"{line.label}, formula: {line.spoken}"
        formula = [tag("img", src=image_of(line.mathml), alt=spoken, role="Formula")]
    label = line.label + (" (PTS)" if line.pollutant == "PTS" else "")
    reference = line.reference.replace(" ", NBSP) if len(line.reference) < 20 else line.reference
    return tag(
        "tr",
        tag("th", f"{label} · {reference}", scope="row"),
        tag("td", *formula, css="formula"),
        tag("td", *inline(line.runs), tag("b", line.result)),
    )
