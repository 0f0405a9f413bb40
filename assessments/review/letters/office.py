"""The Regione's letters and its decision."""

from collections.abc import Iterator

from assessments.reports.blocks import Block, Bullets, Heading, Letter, Paragraph, Signature
from assessments.review.letters.frame import Letterhead, day_text
from assessments.review.letters.subject import change_recital, estimate_of, subject_of
from polveri.dates import dated, elided

_OPINIONS = {
    "favourable": "favorevole",
    "conditional": "favorevole con prescrizioni",
    "unfavourable": "non favorevole",
}


def request(head: Letterhead) -> Letter:
    return head.office_letter("Richiesta di integrazioni", _request(head))


def _request(head: Letterhead) -> Iterator[Block]:
    yield Paragraph(
        f"Per proseguire l’istruttoria dell’{subject_of(head)} sono necessari i "
        "chiarimenti e le integrazioni seguenti."
    )
    if head.act.text:
        yield Paragraph(head.act.text)
    for remark in head.act.data["remarks"]:
        yield Heading(2, remark["label"] or "Richiesta di carattere generale", remark["number"])
        yield Paragraph(remark["text"])
    yield Heading(2, "Modalità e termini")
    terms = "La presente richiesta non sospende ulteriormente i termini del procedimento."
    if len(head.all_of("requested")) == 1 and (until := head.deadlines.suspended_until):
        terms = (
            "Ai sensi dell’art. 2, comma 7, della L. 241/1990 i termini del procedimento sono "
            f"sospesi fino al ricevimento delle integrazioni, e comunque non oltre "
            f"{dated('il', until)}."
        )
    yield Paragraph(
        "Ogni richiesta è riportata in Polveri accanto al dato cui si riferisce. Le risposte e la "
        f"nuova versione della relazione vanno trasmesse anche tramite il SUAP. {terms}"
    )
    yield _signature(head)


def notice(head: Letterhead) -> Letter:
    reply = head.deadlines.reply
    assert reply
    body: list[Block] = [
        Paragraph(
            "Ai sensi dell’art. 10-bis della L. 241/1990 si comunicano i motivi che ostano "
            f"all’accoglimento dell’{subject_of(head)}."
        ),
        Heading(2, "Motivi ostativi"),
        Paragraph(head.act.text),
        *_opinion(head),
        Heading(2, "Osservazioni"),
        Paragraph(
            f"Entro {head.terms['reply_days']} giorni, ossia entro {dated('il', reply)}, il "
            "proponente può presentare osservazioni scritte, eventualmente corredate da documenti."
        ),
        _signature(head),
    ]
    return head.office_letter("Comunicazione dei motivi ostativi", body)


def decision(head: Letterhead) -> Letter:
    outcome = "accoglimento" if head.act.verb == "approved" else "diniego"
    return head.office_letter(f"Provvedimento di {outcome}", _decision(head))


def _decision(head: Letterhead) -> Iterator[Block]:
    act = head.act
    yield Heading(2, "Premesse")
    yield Bullets(list(_recitals(head)))
    yield from _opinion(head)
    if act.text:
        yield Heading(2, "Motivazione")
        yield Paragraph(act.text)
    yield Heading(2, "Dispositivo")
    if act.verb == "approved":
        yield Paragraph(
            f"L’{subject_of(head)} è accolta, con validità fino "
            f"{dated('al', act.data['valid_until'])}, nel rispetto delle prescrizioni seguenti."
        )
        yield Bullets(act.data["conditions"], numbered=True)
    else:
        yield Paragraph(f"L’{subject_of(head)} è respinta, per i motivi sopra esposti.")
    yield Paragraph(
        "Contro il provvedimento è ammesso ricorso all’autorità giudiziaria competente nei termini "
        "di legge."
    )
    yield _signature(head)


def _recitals(head: Letterhead) -> Iterator[str]:
    yield "Visti il D.Lgs. 152/2006, Parte Quinta, e la L. 241/1990;"
    yield f"vista l’{head.application} {dated('del', head.deadlines.started_on)};"
    steps = {
        "requested": "vista la richiesta di integrazioni del {};",
        "answered": "viste le integrazioni ricevute il {};",
        "warned": "vista la comunicazione dei motivi ostativi del {};",
        "replied": "viste le osservazioni del proponente del {};",
    }
    yield from (elided(steps[act.verb].format(day_text(act.day))) for act in head.all_of(*steps))
    yield from change_recital(head)
    yield (
        f"esaminata la versione {head.version} della relazione tecnica (impronta SHA-256 "
        f"{head.act.data['report_sha256']}), che {estimate_of(head)}"
        + ("." if head.opinion else ";")
    )
    if not head.opinion:
        yield "dato atto che su tale versione ARPAT non ha espresso parere."


def _opinion(head: Letterhead) -> Iterator[Block]:
    if opinion := head.opinion:
        yield Heading(2, "Parere di ARPAT")
        outcome = _OPINIONS[opinion.data["outcome"]]
        yield Paragraph(f"Parere {outcome}, espresso {dated('il', opinion.day)}.\n{opinion.text}")


def _signature(head: Letterhead) -> Signature:
    return Signature([("Il responsabile del procedimento", head.act.actor_name)])
