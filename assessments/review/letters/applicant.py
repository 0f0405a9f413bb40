"""The papers that go with a submission."""

from collections.abc import Iterator

from django.utils import timezone

from assessments.exchange.embedded import FILE_NAMES
from assessments.presentation.provenance import KIND_NAMES
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Block, Column, Heading, Letter, Paragraph, Signature, Table
from assessments.review.letters.frame import Letterhead
from assessments.review.letters.subject import stacks_of
from assessments.review.models import Paper
from assessments.review.vault import sha256
from assessments.review.versions import frozen_files
from factors.supplements import KINDS
from polveri.dates import dated


def receipt(head: Letterhead) -> Letter:
    act, version, assessment = head.act, head.version, head.assessment
    writer, when = Writer("it", assessment.edition), timezone.localtime(act.at)
    report = act.papers.get(kind=Paper.Kind.REPORT)
    frozen = frozen_files(version)
    files = [
        [report.name, report.sha256],
        ["dossier.json (dati di ingresso)", version.dossier_sha256],
        ["edition.json (edizione del metodo)", version.edition_sha256],
        *(
            [f"{name} ({writer.gettext(KIND_NAMES[kind]).lower()})", sha256(frozen[name])]
            for kind, name in FILE_NAMES.items()
            if kind in KINDS and name in frozen
        ),
        ["result.json (risultati)", version.result_sha256],
        *(
            [f"{each.name} (allegato)", each.sha256 or ""]
            for each in assessment.dossier.attachments
        ),
    ]
    dust = (
        f" L’emissione stimata di PM10 è di {writer.amount(version.pm10_g_h, 'g/h')}, con esito "
        f"«{verdict_name(assessment.verdict, writer).lower()}»."
    )
    body: list[Block] = [
        Paragraph(
            f"{dated('Il', act.day)} alle ore {when:%H:%M} {act.actor_name} ha presentato la "
            f"versione {version} della pratica, che da quel momento non è più modificabile."
            + dust * (not assessment.dossier.has_only_stacks)
            + f" La pratica comprende {stacks_of(head)}." * bool(assessment.dossier.stacks)
        ),
        Table([Column("Documento", 32), Column("Impronta (SHA-256)", 68)], files),
        Paragraph(
            "La ricevuta non sostituisce il deposito dell’istanza: la relazione va firmata "
            "digitalmente e trasmessa, con gli allegati, tramite il SUAP.",
            "alert",
        ),
    ]
    return head.letter("Polveri", "Ricevuta di presentazione", body)


def answers(head: Letterhead) -> Letter:
    applicant = head.assessment.dossier.applicant
    return head.letter(applicant.name, "Risposta alla richiesta di integrazioni", _answers(head))


def _answers(head: Letterhead) -> Iterator[Block]:
    request = head.all_of("requested")[-1]
    yield Paragraph(
        f"Si riscontra, punto per punto, la richiesta di integrazioni {dated('del', request.day)}."
        f" La versione {head.version} della relazione sostituisce la versione {request.version}."
    )
    for remark in head.act.data["remarks"]:
        yield Heading(2, remark["label"] or "Richiesta di carattere generale", remark["number"])
        yield Paragraph(f"Richiesta: {remark['text']}", "small")
        yield Paragraph(remark["answer"])
    technician = head.assessment.dossier.applicant.technician or ""
    yield Signature([("Il tecnico incaricato (timbro e firma)", technician)])
