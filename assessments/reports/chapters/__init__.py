"""The report's content, in Italian, in the order of the guideline's twelve steps."""

from assessments.presentation.municipalities import municipality_name
from assessments.reports.blocks import (
    NO_PICTURES,
    Block,
    Contents,
    Facts,
    Heading,
    Pictures,
    Report,
    Seal,
)
from assessments.reports.chapters import (
    cartography,
    closing,
    comparison,
    edition,
    sheet,
    site,
    sources,
    stacks,
    summary,
)
from assessments.reports.chapters.context import Context, clipped, emissions_name
from assessments.services.assessment import Assessment


def describe(
    assessment: Assessment, pictures: Pictures = NO_PICTURES, seal: Seal | None = None
) -> Report:
    context = Context(assessment, pictures)
    dossier = context.dossier
    of_dust = (
        site.schedule,
        site.layout,
        site.flows,
        sources.calculations,
        comparison.receptors,
        comparison.groups,
        stacks.stacks,
        sheet.summary_sheet,
    )
    chapters = (
        site.activity,
        *((stacks.stacks, cartography.cartography) if dossier.has_only_stacks else of_dust),
        closing.practices,
        closing.findings,
        closing.method,
        closing.attachments,
        closing.signature,
    )
    body = [*summary.summary(context), Heading(1, "Indice", new_page=True), Contents()]
    body += [block for chapter in chapters for block in chapter(context)]
    mark = f"codice {seal.code}" if seal else f"dati {context.sha256[:12]}"
    return Report(
        kind=f"Valutazione delle {emissions_name(dossier)}",
        title=dossier.title,
        author=dossier.applicant.technician or dossier.applicant.name,
        legal_basis=_legal_basis(context),
        cover=[*_cover(context), seal] if seal else _cover(context),
        body=body,
        running_head="BOZZA · " * context.is_draft + clipped(dossier.title, 90),
        running_foot=f"{clipped(dossier.applicant.name, 60)} · {mark}",
        dossier_file=context.dossier_file,
        carried=edition.embedded(context),
    )


def _legal_basis(context: Context) -> str:
    law = "Relazione tecnica ai fini del D.Lgs. 152/2006, Parte Quinta"
    plan = "il documento tecnico del Piano regionale per la qualità dell’aria ambiente (PRQA)"
    plan += edition.stack_changes(context.edition)
    if context.dossier.has_only_stacks:
        return f"{law}, redatta secondo {plan}"
    return (
        f"{law}, Allegato V, Parte I, redatta secondo le Linee guida ARPAT per la valutazione "
        "delle emissioni di polveri provenienti da attività di produzione, manipolazione, "
        "trasporto, carico o stoccaggio di materiali polverulenti"
        + edition.basis(context)
        + f"; per i camini, secondo {plan}" * bool(context.dossier.stacks)
    )


def _cover(context: Context) -> list[Block]:
    dossier = context.dossier
    rows = [
        ("Proponente", dossier.applicant.name),
        ("Sito", dossier.site.name),
        ("Comune", municipality_name(dossier.site.municipality_code)),
        ("Tecnico incaricato", dossier.applicant.technician),
        ("Destinatari", "Regione Toscana e ARPAT, tramite il SUAP"),
        ("Edizione del metodo", context.writer.pick(context.edition.title)),
    ]
    blocks: list[Block] = [Facts([(label, clipped(value or "", 200)) for label, value in rows])]
    blocks += edition.warning(context)
    return [*blocks, closing.draft_notice(context)] if context.is_draft else blocks
