"""The report's tables as HTML, and the pieces that all its HTML is made of."""

from collections.abc import Iterable, Sequence

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from assessments.presentation.markup import runs_html
from assessments.reports import blocks


def joined(parts: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(parts))


def tag(name: str, content: SafeString, classes: str = "") -> SafeString:
    return format_html('<{0} class="{1}">{2}</{0}>', name, classes, content)


def text_html(text: blocks.Text) -> SafeString:
    return escape(text) if isinstance(text, str) else runs_html(text)


def facts_html(facts: blocks.Facts) -> SafeString:
    rows = [(label, text_html(value)) for label, value in facts.rows if value]
    html = format_html_join("", '<tr><th scope="row">{}</th><td>{}</td></tr>', rows)
    return tag("table", html, "facts") if rows else html


def table_html(table: blocks.Table) -> SafeString:
    classes = ["number" if column.numeric else "" for column in table.columns]

    def row(cells: Sequence[blocks.Text], name: str = "") -> SafeString:
        pairs = zip(classes, map(text_html, cells), strict=True)
        return tag("tr", format_html_join("", '<td class="{}">{}</td>', pairs), name)

    width = sum(column.width_pct for column in table.columns)
    head = format_html_join(
        "",
        '<th class="{}" style="width: {}%">{}</th>',
        (
            (name, f"{100 * c.width_pct / width:.1f}", c.title)
            for name, c in zip(classes, table.columns, strict=True)
        ),
    )
    body = joined([*map(row, table.rows), *([row(table.total, "total")] if table.total else [])])
    html = '<table class="grid" style="width: {}%"><thead><tr>{}</tr></thead>{}</table>'
    return format_html(html, width, head, body)


def chart_html(chart: blocks.BarChart) -> SafeString:
    rows = format_html_join(
        "",
        '<tr><td>{}</td><td><div class="bar" style="border-left-width: {}mm">{}</div></td>'
        '<td class="number">{}</td></tr>',
        (
            (b.label, f"{max(0.2, 68 * b.length):.2f}", text_html(b.value), b.share)
            for b in chart.bars
        ),
    )
    return format_html(
        '<table class="grid chart"><thead><tr><th style="width: 42%">{}</th><th>{}</th>'
        '<th class="number" style="width: 9%">{}</th></tr></thead>{}</table>',
        *chart.titles,
        rows,
    )
