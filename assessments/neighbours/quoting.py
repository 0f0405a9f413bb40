"""A joint comparison as the text of a request, in Italian. The applicant reads it.

It names no other site. With one other firm it gives no sum either: the applicant would subtract
their own share, and have that firm's.
"""

from assessments.neighbours.survey import Survey, firm_of
from assessments.presentation.search import folded
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.services.neighbours.joint import Joint
from assessments.services.thresholds import Verdict, verdict_of

_FIRMS_FOR_SUMS = 2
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
        f"Considerando anche tali attività, l’emissione complessiva {_SUMS[by_sums]}"
        f"{_sums(survey, joint, writer)}.",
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


def _sums(survey: Survey, joint: Joint, writer: Writer) -> str:
    joined, together = {share.site for share in joint.shares}, joint.together
    firms = {firm_of(each.site) for each in survey.neighbours if each.site.key in joined}
    if len(firms - {folded(survey.figures.dossier.applicant.name)}) < _FIRMS_FOR_SUMS:
        return ""
    return (
        f": le somme dei rapporti sono {'almeno ' * joint.lacks_areas}"
        f"{writer.number(together.lower.value)} e {writer.number(together.upper.value)}, con un "
        f"angolo di vista complessivo di {'almeno ' * (not joint.is_angle_whole)}"
        f"{writer.amount(together.view_angle_deg, 'deg')}"
    )
