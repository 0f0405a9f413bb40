"""The report's blocks as HTML. Every text passes through an escape."""

from collections.abc import Callable, Iterable, Sequence

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from assessments.presentation.markup import runs_html
from assessments.presentation.notation import symbol_runs
from assessments.presentation.verdicts import SIGNS
from assessments.presentation.working import Line
from assessments.reports import blocks
from assessments.reports.pdf.qr import qr_figure
from assessments.reports.pdf.tables import (
    chart_html,
    facts_html,
    joined,
    table_html,
    tag,
    text_html,
)
from polveri.numbers import NBSP


class Html:
    """`image_of` gives the address of the picture of a formula's MathML, or of a figure."""

    def __init__(
        self, paper: blocks.Report | blocks.Letter, image_of: Callable[[str | blocks.Figure], str]
    ) -> None:
        self._paper, self._image_of = paper, image_of

    def document(self) -> str:
        paper = self._paper
        if isinstance(paper, blocks.Letter):
            author, kind, front = paper.sender, paper.title, self._letterhead(paper)
        else:
            author, kind, front = paper.author, paper.kind, self._cover(paper)
        return format_html(
            '<!doctype html><html lang="it"><meta charset="utf-8"><title>{title}</title>'
            '<meta name="author" content="{author}"><meta name="description" content="{kind}">'
            '<meta name="generator" content="Polveri"><body data-head="{head}" data-foot="{foot}">'
            "{front}{body}",
            title=paper.title,
            author=author,
            kind=kind,
            head=paper.running_head,
            foot=paper.running_foot,
            front=front,
            body=self._all(paper.body),
        )

    def _letterhead(self, letter: blocks.Letter) -> SafeString:
        return format_html(
            '<div class="letterhead">{}<p class="sender">{}</p></div><h1 class="subject">{}</h1>',
            self._block(letter.logo) if letter.logo else "",
            letter.sender,
            letter.title,
        )

    def _cover(self, report: blocks.Report) -> SafeString:
        return format_html(
            '<section class="cover"><p class="kind">{}</p><p class="title {}">{}</p>'
            '<p class="basis">{}</p>{}</section>',
            report.kind,
            "long" if len(report.title) > 120 else "",
            report.title,
            report.legal_basis,
            self._all(report.cover),
        )

    def _seal(self, seal: blocks.Seal) -> SafeString:
        qr = qr_figure(seal.link)
        return format_html(
            '<div class="seal">{}<p>{}\nCodice di verifica: <b>{}</b></p>'
            '<p class="small">L’autenticità del documento e l’esistenza di versioni successive si '
            "verificano all’indirizzo {}</p></div>",
            _figure(qr, self._image_of(qr)),
            seal.lead,
            seal.code,
            seal.page,
        )

    def _all(self, items: Iterable[blocks.Block]) -> SafeString:
        return joined(map(self._block, items))

    def _block(self, block: blocks.Block) -> SafeString:
        match block:
            case blocks.Heading():
                return _heading(block)
            case blocks.Paragraph(text, style):
                return format_html('<p class="{}">{}</p>', style, text_html(text))
            case blocks.Seal():
                return self._seal(block)
            case blocks.Bullets(items, numbered):
                return tag(
                    "ol" if numbered else "ul", joined(tag("li", text_html(item)) for item in items)
                )
            case blocks.Facts():
                return facts_html(block)
            case blocks.Table():
                return table_html(block)
            case blocks.Calculation():
                return self._calculation(block)
            case blocks.Outcome(verdict, title, text):
                html = '<div class="outcome {}"><p class="name">{} {}</p><p>{}</p></div>'
                return format_html(html, verdict.value, SIGNS[verdict], title, text)
            case blocks.BarChart():
                return chart_html(block)
            case blocks.Figure():
                return _figure(block, self._image_of(block))
            case blocks.Contents():
                return _contents(self._paper.body)
            case blocks.Signature(signers):
                places = format_html_join("", '<p class="sign">{}\n{}</p>', signers)
                return tag("div", places, "signatures")
            case blocks.Together(inner):
                return tag("section", self._all(inner), "together")

    def _calculation(self, calculation: blocks.Calculation) -> SafeString:
        # A tagged table needs headers: of its columns, or else of its rows.
        rows = [
            self._line(line, "td" if calculation.titles else "th") for line in calculation.lines
        ]
        if calculation.titles:
            head = '<thead><tr><th>{}</th><th class="formula">{}</th><th>{}</th></tr></thead>'
            rows.insert(0, format_html(head, *calculation.titles))
        return tag("table", joined(rows), "calculation")

    def _line(self, line: Line, first: str) -> SafeString:
        formula = runs_html(symbol_runs(line.symbol))
        if line.mathml:
            spoken = f"{line.label}, formula: {line.spoken}"
            formula = format_html('<img src="{}" alt="{}">', self._image_of(line.mathml), spoken)
        label = line.label + (" (PTS)" if line.pollutant == "PTS" else "")
        reference = (
            line.reference.replace(" ", NBSP) if len(line.reference) < 20 else line.reference
        )
        return format_html(
            '<tr><{0} scope="row">{1} · {2}</{0}>'
            '<td class="formula">{3}</td><td>{4}<b>{5}</b></td></tr>',
            first,
            label,
            reference,
            formula,
            runs_html(line.runs),
            line.result,
        )


def _heading(heading: blocks.Heading) -> SafeString:
    return format_html(
        '<h{0} {1} class="{2}">{3}</h{0}>',
        heading.level,
        format_html('id="{}"', _anchor(heading)) if heading.level == 1 else "",
        "new-page" if heading.new_page else "",
        _numbered(heading),
    )


def _anchor(heading: blocks.Heading) -> str:
    return f"chapter-{heading.number or heading.text}"


def _numbered(heading: blocks.Heading) -> str:
    return f"{heading.number}. {heading.text}" if heading.number else heading.text


def _contents(body: Sequence[blocks.Block]) -> SafeString:
    flat = [
        b for each in body for b in (each.blocks if isinstance(each, blocks.Together) else [each])
    ]
    own_heading = flat[flat.index(blocks.Contents()) - 1]
    entries = [
        (_anchor(each), _numbered(each))
        for each in flat
        if isinstance(each, blocks.Heading) and each.level == 1 and each is not own_heading
    ]
    return tag("div", format_html_join("", '<p><a href="#{}">{}</a></p>', entries), "contents")


def _figure(figure: blocks.Figure, address: str) -> SafeString:
    sheet = figure.sheet
    return format_html(
        '<div class="figure {}"><img src="{}" alt="{}" style="width: {}mm; height: {}mm">{}</div>',
        f"{sheet.size}-{'landscape' if sheet.landscape else 'upright'}" if sheet else "",
        address,
        figure.alt,
        f"{figure.width_mm:.3f}",
        f"{figure.height_mm:.3f}",
        tag("p", escape(figure.caption), "small") if figure.caption else "",
    )
