"""A joint comparison as the text of a request, in Italian. The applicant reads it.

It names no other site, and gives no sum: the applicant would subtract their own share, and from
a few receptors' sums work out each firm's.
"""

from assessments.neighbours.survey import Survey
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.services.neighbours.joint import Joint
from assessments.services.thresholds import Verdict, verdict_of

_SUMS = {
    Verdict.NO_ACTION: "resta al di sotto della soglia inferiore",
    Verdict.MONITORING: "raggiunge la soglia inferiore, senza superare quella superiore",
    Verdict.INCOMPATIBLE: "supera la soglia superiore",
}


def quotation(survey: Survey, joint: Joint) -> str:
    figures, alone, together = survey.figures, joint.alone, joint.together
    writer, receptor = Writer("it", figures.edition), alone.receptor
    assert receptor
    group = f" (gruppo di aree «{alone.group.id}»)" * bool(figures.dossier.groups)
    by_sums = verdict_of(together.lower.value, together.upper.value, surrounded=False)
    sentences = [
        f"Entro {writer.exact(survey.radius_m, 'm')} dal recettore [{receptor.id}] "
        f"«{receptor.name}» risultano altre attività con emissioni diffuse di polveri, autorizzate "
        "o in corso di istruttoria.",
        f"Per il solo sito in esame{group} il rapporto con la soglia inferiore è "
        f"{writer.number(alone.lower.value)} e quello con la soglia superiore "
        f"{writer.number(alone.upper.value)}.",
        f"Considerando anche tali attività, l’emissione complessiva {_SUMS[by_sums]}.",
    ]
    if together.surrounded:
        limit = writer.exact(figures.edition.number("limit.view_angle_deg"), "deg")
        sentences.append(
            f"Nel loro insieme le sorgenti occupano più di {limit} dell’orizzonte del recettore, "
            "per cui le soglie non sono applicabili."
        )
    verdict = verdict_name(together.verdict, writer).lower()
    sentences.append(f"Il confronto congiunto corrisponde all’esito «{verdict}».")
    ask = "Si chiede di tenere conto dell’effetto cumulativo presso il recettore"
    if together.verdict != Verdict.NO_ACTION:
        ask += ", proponendo ulteriori mitigazioni o presentando una valutazione modellistica"
    return f"{' '.join(sentences)}\n{ask}."
