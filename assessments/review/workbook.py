"""A submitted version as a workbook, in which its figures can be audited."""

from assessments.review.models import Act
from assessments.review.printing import file_stem
from assessments.review.versions import assessment_of


def workbook_name(submission: Act) -> str:
    return f"calcolo-{file_stem(submission)}.xlsx"


def workbook_of(submission: Act, language: str) -> bytes:
    from assessments.exchange.workbook.out import assessed_workbook

    return assessed_workbook(assessment_of(submission.version), language)
