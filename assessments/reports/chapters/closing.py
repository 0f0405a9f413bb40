"""What follows the calculation: practices, findings, method, attachments and signatures."""

from collections.abc import Iterator

from assessments.presentation.findings import LEVEL_NAMES, finding_message, finding_title
from assessments.presentation.labels import Labels
from assessments.reports.blocks import (
    Block,
    Bullets,
    Column,
    Facts,
    Heading,
    Paragraph,
    Signature,
    Table,
    Together,
)
from assessments.reports.chapters.context import DASH, Context
from assessments.reports.chapters.edition import (
    edition_citation,
    provenance,
    supplement_facts,
)
from assessments.services.findings import Finding
from assessments.services.keys import owner_key, step_of
from assessments.services.schema.statements import (
    ATTACHMENT_KINDS,
    BACKGROUNDS,
    PRACTICES,
    Attachment,
    Practices,
)

FINDINGS_CHAPTER = 15


def draft_notice(context: Context) -> Paragraph:
    notice = "Bozza da non depositare: restano da correggere gli errori elencati al capitolo"
    return Paragraph(f"{notice} {context.chapter(FINDINGS_CHAPTER)}.", "alert")


def practices(context: Context) -> Iterator[Block]:
    stated = context.dossier.practices or Practices()
    yield Heading(1, "Buone pratiche e misure di contenimento", context.chapter(14))
    adopted = [context.writer.choice(each, PRACTICES) for each in stated.adopted]
    if items := [*adopted, *filter(None, [stated.other])]:
        yield Paragraph(
            "Il proponente adotta le seguenti buone pratiche, alle quali il calcolo non "
            "attribuisce alcuna efficienza di abbattimento."
        )
        yield Bullets(items)
    if measures := context.facts(stated, "processing", "transport", "storage", "hazardous"):
        yield Paragraph(
            "Per le voci del D.Lgs. 152/2006, Parte Quinta, Allegato V, Parte I che riguardano il "
            "sito, le misure previste sono le seguenti."
        )
        yield Facts(measures)
    if not (items or measures):
        yield Paragraph("Non sono indicate misure ulteriori rispetto a quelle incluse nel calcolo.")


def findings(context: Context) -> Iterator[Block]:
    writer = context.writer
    yield Heading(1, "Rilievi e risposte del proponente", context.chapter(FINDINGS_CHAPTER))
    if not context.assessment.findings:
        yield Paragraph("I controlli automatici sui dati non hanno prodotto rilievi.")
        return
    yield Paragraph(
        "I rilievi seguenti derivano da controlli automatici sui dati. Le note hanno solo valore "
        "informativo."
    )
    labels = Labels(context.assessment, writer)
    answers = {(answer.code, answer.subject): answer.text for answer in context.dossier.answers}
    rows = [
        [
            f"{writer.gettext(LEVEL_NAMES[each.level])}\n{_subject(context, each)}",
            f"{finding_title(each, writer)}. {finding_message(each, writer)}\n"
            f"Dato interessato: {_input(context, labels, each)}.",
            answers.get((each.code, each.subject))
            or ("Nessuna risposta" if each.level == "warning" else DASH),
        ]
        for each in context.assessment.findings
    ]
    yield Table([Column("Oggetto", 21), Column("Rilievo", 49), Column("Risposta", 30)], rows)


def _input(context: Context, labels: Labels, finding: Finding) -> str:
    """The field, and the chapter that states it."""
    key = finding.key
    owner = owner_key(key)
    if "schedule" in key[:1] + key[2:3] or owner == ("site",):
        chapter = finding.check.step
    else:
        chapter = step_of(owner, labels.owners.get(owner), context.edition)
    is_subject = owner == (f"{finding.check.about}s", finding.subject)
    label = labels.field(key) if is_subject else labels.whole(key)
    if key[0] == "stacks":
        chapter = context.stacks_chapter
    elif context.dossier.has_only_stacks and chapter != 1:
        return label
    return f"{label} (capitolo {chapter})"


def _subject(context: Context, finding: Finding) -> str:
    labels = {
        "source": context.source_labels,
        "area": context.area_names,
        "receptor": context.receptor_labels,
        "stack": {each.id: f"[{each.id}] {each.name}" for each in context.dossier.stacks},
    }
    return labels[finding.check.about][finding.subject] if finding.subject else "Intero sito"


def method(context: Context) -> Iterator[Block]:
    edition, writer = context.edition, context.writer
    yield Heading(1, "Metodo e riferimenti", context.chapter(16))
    yield Facts(
        [
            ("Edizione del metodo", edition_citation(edition)),
            ("Impronta dell’edizione (SHA-256)", edition.fingerprint),
            *supplement_facts(context),
            ("Impronta dei dati (SHA-256)", context.sha256),
        ]
    )
    yield from provenance(context)
    if errata := context.assessment.errata():
        yield Heading(2, "Incongruenze del testo ufficiale che interessano questo calcolo")
        columns = [Column("Dove", 20), Column("Nel testo", 46), Column("Scelta adottata", 34)]
        rows = [[writer.pick(text) for text in (s.where, s.printed, s.ruling)] for s in errata]
        yield Table(columns, rows)


def attachments(context: Context) -> Iterator[Block]:
    yield Heading(1, "Allegati", context.chapter(17))
    rows = [
        [
            each.name,
            ": ".join(filter(None, [_content(context, each), each.description])),
            each.sha256 or DASH,
        ]
        for each in context.dossier.attachments
    ]
    columns = [Column("File", 28), Column("Contenuto", 36), Column("Impronta (SHA-256)", 36)]
    yield Table(columns, rows) if rows else Paragraph("La relazione non ha allegati.")


def _content(context: Context, attachment: Attachment) -> str:
    if placed := attachment.georeference:
        return f"{context.writer.choice(placed.source, BACKGROUNDS)}, sfondo della cartografia"
    return context.writer.choice(attachment.kind, ATTACHMENT_KINDS)


def signature(context: Context) -> Iterator[Block]:
    applicant = context.dossier.applicant
    signers = [
        ("Luogo e data", ""),
        ("Il tecnico incaricato (timbro e firma)", applicant.technician or ""),
    ]
    yield Together([Heading(1, "Sottoscrizione", context.chapter(18)), Signature(signers)])
