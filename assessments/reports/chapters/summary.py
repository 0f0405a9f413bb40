"""The one-page summary. Whatever grows with the dossier is cut to fit."""

from collections import Counter
from collections.abc import Iterator

from assessments.presentation.findings import finding_title
from assessments.presentation.verdicts import CAVEATS, obligation, verdict_name
from assessments.reports.blocks import Bar, BarChart, Block, Heading, Paragraph, VerdictBox
from assessments.reports.chapters import stacks
from assessments.reports.chapters.closing import FINDINGS_CHAPTER, draft_notice
from assessments.reports.chapters.comparison import overview
from assessments.reports.chapters.context import Context, clipped, counted, listed

_BARS, _COMPARISONS = 10, 5


def summary(context: Context) -> Iterator[Block]:
    yield Heading(1, "Sintesi", new_page=True)
    if not context.dossier.has_only_stacks:
        yield from _of_dust(context)
        return
    if context.is_draft:
        yield draft_notice(context)
    yield Paragraph(f"Il sito non ha sorgenti di polveri diffuse. {_findings(context)}")
    yield from stacks.overview(context)


def _of_dust(context: Context) -> Iterator[Block]:
    assessment, writer = context.assessment, context.writer
    verdict = assessment.verdict
    title = f"Esito: {verdict_name(verdict, writer).lower()}"
    yield VerdictBox(verdict, title, obligation(verdict, context.edition, writer))
    if context.is_draft:
        yield draft_notice(context)
    caveats = (finding_title(f, writer).lower() for f in assessment.findings if f.code in CAVEATS)
    if titles := list(dict.fromkeys(caveats)):
        lead = "L’esito va letto tenendo conto di queste condizioni"
        yield Paragraph(f"{lead}: {'; '.join(titles)}.", "alert")
    yield Paragraph(f"{_emission(context)} {_findings(context)}")
    if context.dossier.stacks:
        yield Paragraph(f"{stacks.in_brief(context)} L’esito riguarda le sole polveri diffuse.")

    yield Heading(2, "Confronto con le soglie")
    worst_first = assessment.worst_first()
    yield overview(context, worst_first[:_COMPARISONS])
    if len(worst_first) > _COMPARISONS:
        shown = f"Sono riportati i {_COMPARISONS} confronti più gravosi su {len(worst_first)}"
        yield Paragraph(f"{shown}; gli altri sono al capitolo 11.", "small")
    if assessment.total.pm10_g_h:
        yield Heading(2, "Sorgenti in ordine di emissione")
        yield _chart(context)


def _emission(context: Context) -> str:
    total, writer = context.assessment.total, context.writer
    text = (
        "L’emissione media oraria di PM10 dell’insieme delle aree è di "
        f"{writer.amount(total.pm10_g_h, 'g/h')}, "
        f"pari a {writer.amount(total.annual['pm10'].value, 't/year')}"
    )
    if total.unmitigated.value > total.pm10_g_h:
        bare = writer.amount(total.unmitigated.value, "g/h")
        text += f"; senza abbattimenti e mitigazioni sarebbe di {bare}"
    sources = counted(len(context.dossier.sources), "sorgente", "sorgenti")
    areas = counted(len(context.dossier.areas), "area", "aree")
    if len(groups := context.dossier.groups) > 1:
        areas += f", confrontate con le soglie in {len(groups)} gruppi separati (capitolo 12)"
    return f"{text}. La stima comprende {sources} in {areas}."


def _findings(context: Context) -> str:
    levels = Counter(finding.level for finding in context.assessment.findings)
    words = {
        "error": ("errore", "errori"),
        "warning": ("avvertenza", "avvertenze"),
        "note": ("nota", "note"),
    }
    if not levels:
        return "I controlli automatici non hanno prodotto rilievi."
    found = listed([counted(count, *words[level]) for level, count in levels.items()])
    return (
        f"I controlli automatici segnalano {found} (capitolo {context.chapter(FINDINGS_CHAPTER)})."
    )


def _chart(context: Context) -> BarChart:
    total, writer = context.assessment.total, context.writer
    emitting = sorted((e for e in total.emissions if e.pm10_g_h), key=lambda e: -e.pm10_g_h)
    shown = emitting if len(emitting) <= _BARS else emitting[: _BARS - 1]
    groups = [(clipped(context.source_labels[each.source.id], 46), [each]) for each in shown]
    if rest := emitting[len(shown) :]:
        groups.append((f"Altre {len(rest)} sorgenti", rest))
    values = [sum(each.pm10_g_h for each in members) for _, members in groups]
    bars = [
        Bar(
            label,
            value / max(values),
            writer.number(value, "g/h"),
            writer.amount(sum(map(total.share_pct, members)), "%", 2),
        )
        for (label, members), value in zip(groups, values, strict=True)
    ]
    return BarChart(("Sorgente", "PM10 (g/h)", "Quota"), bars)
