"""What a letter says of the emissions that a case is about."""

from collections.abc import Iterator

from assessments.presentation.stacks.change import change_part
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.reports.chapters.context import counted, emissions_name, listed
from assessments.review.letters.frame import Letterhead
from assessments.review.versions import assessment_of


def subject_of(head: Letterhead) -> str:
    return f"{head.application} relativa alle {emissions_name(head.assessment.dossier)}"


def stacks_of(head: Letterhead) -> str:
    codes = [each.id for each in head.assessment.dossier.stacks]
    return f"{counted(len(codes), 'punto', 'punti')} di emissione convogliata ({listed(codes)})"


def estimate_of(head: Letterhead) -> str:
    """It follows “la relazione, che”."""
    assessment, said = head.assessment, []
    writer = Writer("it", assessment.edition)
    if not assessment.dossier.has_only_stacks:
        said.append(
            f"stima un’emissione di PM10 di {writer.amount(head.version.pm10_g_h, 'g/h')}, con "
            f"esito «{verdict_name(assessment.verdict, writer).lower()}» rispetto alle soglie del "
            f"metodo ({assessment.edition.act})"
        )
    if assessment.dossier.stacks:
        said.append(f"descrive {stacks_of(head)}")
    return ", e ".join(said)


def change_recital(head: Letterhead) -> Iterator[str]:
    approved, now = head.act.case.based_on, head.assessment
    part = approved and change_part(assessment_of(approved), now, "", Writer("it", now.edition))
    if part:
        met = (row for row in part.rows if row[-1].state)
        rules = "; ".join(f"{r[0].text}, {r[0].detail}: {r[2].text.lower()}" for r in met)
        yield (
            f"rilevato che, rispetto alla versione {approved} approvata, la modifica delle "
            f"emissioni convogliate {'è' if rules else 'non è'} sostanziale secondo i criteri del "
            "§2 del documento tecnico del PRQA" + f" ({rules})" * bool(rules) + ";"
        )
