"""A case’s stacks against those of the approved version."""

from assessments.presentation.stacks.change import change_part
from assessments.presentation.stacks.parts import Part
from assessments.presentation.writer import Writer
from assessments.review.models import Case
from assessments.review.versions import assessment_of
from assessments.services.figures import Figures


def against_the_permit(case: Case | None, figures: Figures, writer: Writer) -> Part | None:
    """None for a first application, and where neither version has a stack."""
    if not (case and case.based_on):
        return None
    title = writer.gettext("Against the approved version {version}", version=case.based_on)
    return change_part(assessment_of(case.based_on), figures, title, writer)
