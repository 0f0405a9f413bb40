"""A submitted version's report as a Word file. It is made when asked for, and is not a record."""

from assessments.reports import report_docx
from assessments.review.letters import frozen_pictures
from assessments.review.letters.frame import Letterhead
from assessments.review.models import Act
from assessments.review.printing import file_stem


def word_name(submission: Act) -> str:
    return f"relazione-{file_stem(submission)}.docx"


def word_of(submission: Act) -> bytes:
    head = Letterhead(submission)
    return report_docx(head.assessment, frozen_pictures(head.assessment), head.seal)
