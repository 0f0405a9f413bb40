"""Which queue a dossier's report belongs in. A wrong guess only costs the short queue's limit."""

from assessments.services.figures import Figures
from polveri.jobs.models import Job

# So many sources take some 7 s. A comparison's terms and the stacks count as so many sources.
SHORT_PDF, SHORT_WORD = 200, 2000
_A_TERM, _A_STACK = 0.2, 3


def queue_for(figures: Figures, most: int) -> Job.Queue:
    terms = sum(len(each.terms) for each in figures.comparisons)
    size = len(figures.emissions) + _A_TERM * terms + _A_STACK * len(figures.ducted.stacks)
    return Job.Queue.SHORT if size <= most else Job.Queue.LONG
